import type { Component } from 'vue'
import { SCRIBBLES } from '../../../contract/scribbles'
import ScribblePanel from '../scribbles/ScribblePanel.vue'

/** By a depth source's name: controls of its own, shown under its options. */
export const sourcePanels: Readonly<Record<string, Component>> = { [SCRIBBLES]: ScribblePanel }
