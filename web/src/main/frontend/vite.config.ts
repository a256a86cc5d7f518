import { defineConfig } from 'vitest/config';

/** The server puts a fresh value in its place in each response. */
const NONCE = 'STYLE-NONCE';

const server = process.env.MILLRACE_URL ?? 'http://127.0.0.1:8080';
const proxy = { '^/(api|auth|hooks|health|metrics|openapi)': { target: server } };

export default defineConfig({
  base: './',
  html: { cspNonce: NONCE },
  build: {
    outDir: '../../../target/console',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    license: { fileName: 'licenses.json' },
    rolldownOptions: {
      onLog(level, log, report) {
        // Libraries mark their files with "use client", which means nothing without server rendering.
        if (log.code !== 'MODULE_LEVEL_DIRECTIVE') report(level, log);
      },
    },
  },
  server: { host: '127.0.0.1', strictPort: true, proxy },
  preview: {
    // As strict as the server's, so that a preview shows what that would refuse.
    headers: {
      'Content-Security-Policy': `default-src 'self'; img-src 'self' data:; style-src 'self' 'nonce-${NONCE}'`,
    },
  },
  test: {
    include: ['src/**/*.test.{ts,tsx}'],
    pool: 'threads',
    isolate: false,
    testTimeout: 120_000,
  },
});
