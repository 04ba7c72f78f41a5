// Headless Chromium, and servers on loopback for it to visit.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { preview } from 'vite';

export const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};
export const LOOPBACK = { host: '127.0.0.1', port: 0 };

export function launch() {
  const folders = process.env.PATH.split(delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error('There is no chromium on PATH. Install it, or set CHROMIUM to its path.');
  return chromium.launch({ executablePath, args: ['--disable-quic', '--enable-unsafe-swiftshader'] });
}

export const addressOf = (server) => `http://127.0.0.1:${server.httpServer.address().port}/`;

/** A folder of static files, under `base`. */
export function serveFolder(outDir, headers = {}, base = '/') {
  return preview({ configFile: false, logLevel: 'error', base, build: { outDir }, preview: { ...LOOPBACK, headers } });
}

/** Opens a page. `faults` collects console errors, uncaught exceptions and requests to other hosts, which are not sent. */
export async function visit(browser, url, options = {}) {
  const context = await browser.newContext(options);
  const { origin } = new URL(url);
  const faults = [];
  await context.route(
    (target) => target.origin !== origin,
    (route) => {
      faults.push(`request to ${route.request().url()}`);
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.setDefaultTimeout(120_000);
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.goto(url);
  return { page, faults, close: () => context.close() };
}
