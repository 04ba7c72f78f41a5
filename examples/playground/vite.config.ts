import { defineConfig } from 'vite';

/** These let the page share memory between threads. Without them it runs on one. */
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  // Relative links, so that the build works from any folder of any static host.
  base: './',
  server: { headers },
  preview: { headers },
  worker: { format: 'es' },
  build: { chunkSizeWarningLimit: 3000 },
});
