import { defineConfig } from '@playwright/test'

export default defineConfig({
  testMatch: '*.bench.ts',
  workers: 1,
  timeout: 0,
  expect: { timeout: 600_000 },
  reporter: 'list',
})
