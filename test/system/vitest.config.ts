import { defineConfig } from 'vitest/config';

// The Slurm test submits jobs, so it runs only inside slurm.sh, on the cluster that the script starts.
const slurm = 'test/system/slurm.test.ts';

export default defineConfig({
  test: {
    ...(process.env.TANKTREAD_TEST_CLUSTER
      ? { include: [slurm] }
      : { include: ['test/system/*.test.ts'], exclude: [slurm] }),
    testTimeout: 300_000,
    hookTimeout: 120_000,
    isolate: false,
  },
});
