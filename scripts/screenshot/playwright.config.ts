import { defineConfig } from '@playwright/test'

export default defineConfig({ testMatch: 'window.ts', timeout: 0, expect: { timeout: 1_800_000 }, reporter: 'list' })
