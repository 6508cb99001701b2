import type { Component } from 'vue'

/** By a depth source's name: controls of its own, shown under its options. */
export const sourcePanels: Readonly<Record<string, Component>> = {}
