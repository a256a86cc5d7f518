import { defineConfig } from '@playwright/test';
import tests from '../playwright.config';

/** Measurements, which print figures and are no part of the tests. */
export default defineConfig({
  ...tests,
  testDir: '.',
  testMatch: '*.bench.ts',
  outputDir: `../${tests.outputDir}`,
});
