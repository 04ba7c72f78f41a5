import { defineConfig } from 'vitest/config';

// For all that tests the packed package. The scripts pick one of the two folders.
export default defineConfig({
  test: {
    include: ['test/{package,browser}/*.test.ts'],
    globalSetup: 'test/package/pack.ts',
    fileParallelism: false,
    testTimeout: 240_000,
    hookTimeout: 500_000,
  },
});
