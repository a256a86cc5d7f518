import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/chromium';

export default defineConfig({
  testDir: 'e2e',
  outputDir: '../../../target/browser-tests',
  reporter: 'list',
  forbidOnly: true,
  retries: 0,
  workers: 1,
  // Generous, since only a failing test waits this long.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: (process.env.MILLRACE_URL ?? 'http://127.0.0.1:8080').replace(/\/?$/, '/'),
    viewport: { width: 1280, height: 800 },
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions,
  },
});
