import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need system packages or the registry, and have scripts of their own.
    exclude: ['test/browser/**', 'test/package/**', 'test/system/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
  },
});
