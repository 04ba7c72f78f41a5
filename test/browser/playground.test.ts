import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer } from 'vite';
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { simulate } from '../../sdk/node/index';
import { ROOT } from '../package/install';
import { addressOf, launch, LOOPBACK, serveFolder, visit } from './chromium';

const root = join(ROOT, 'examples/playground');
const CAPILLARY = '[id="bodies.0.capillary"]';

let browser;
/** As `npm run playground` serves it. */
let dev;
/** The build, in a folder of a host that sends no isolation headers. */
let site;

beforeAll(async () => {
  const outDir = join(inject('scratch'), 'playground');
  await build({ root, logLevel: 'error', build: { outDir } });
  site = await serveFolder(outDir, {}, '/a/folder/');
  dev = await createServer({ root, logLevel: 'error', cacheDir: `${outDir}-cache`, server: LOOPBACK });
  await dev.listen();
  browser = await launch();
});

afterAll(() => Promise.all([browser?.close(), dev?.close(), site?.close()]));

/** Opens the page for one test, which fails on a console error or a request to another host. */
async function open(fragment = '', options = {}, address = `${addressOf(site)}a/folder/`) {
  const viewport = { width: 920, height: 600 };
  const { page, faults, close } = await visit(browser, address + fragment, { viewport, ...options });
  onTestFinished(async () => {
    await close();
    expect(faults).toEqual([]);
  });
  await settled(page);
  return page;
}

/** Opens it without starting the run. */
const openStill = (fragment = '', options = {}) => open(fragment, { reducedMotion: 'reduce', ...options });

const settled = (page) => page.waitForSelector('#stage[aria-busy="false"]');
const shown = async (page, id) => Number(await page.textContent(`#${id}`));
const problems = (page) => page.locator('.problem:not(:empty)').allTextContents();
const problemAt = async (page, place) =>
  (await page.waitForSelector(`[id="${place}-problem"]:not(:empty)`)).textContent();
const caseOn = async (page) => parse(await page.inputValue('#case'));
const linkTo = (spec) => `#${new URLSearchParams({ case: JSON.stringify(spec) })}`;
const reaches = (page, time) =>
  page.waitForFunction((time) => Number(document.getElementById('time').textContent) >= time, time, { polling: 100 });

async function enter(page, selector, value) {
  await page.fill(selector, value);
  await page.press(selector, 'Enter');
}

async function downloadRows(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  const [names, ...rows] = readFileSync(await download.path(), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(names.map((name, n) => [name, Number(row[n])])));
}

const small = { domain: { size: 5, cells: 24 }, bodies: [{ capillary: 0.05 }], time: { end: 0.5, sampleEvery: 0.1 } };

test('the development server is isolated, and the capsule starts by itself', async () => {
  const page = await open('', {}, addressOf(dev));
  await reaches(page, 1);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  expect(await shown(page, 'deformation')).toBeGreaterThan(0.2);
});

test.each([
  ['Capsule', 'tension'],
  ['Tumbling red cell', 'tension'],
  ['Viscous membrane', 'tension'],
  ['Drop in a field', 'charge'],
  ['Charging vesicle', 'voltage'],
  ['2D capsule', 'tension'],
])('the preset "%s" runs, coloured by %s', async (title, field) => {
  const page = await openStill();
  await page.click(`#presets label:text-is("${title}")`);
  await reaches(page, 0.2);
  await page.click('#run');
  expect(await page.textContent('#title')).toBe(title);
  expect(await page.inputValue('#field')).toBe(field);
  await expect.poll(() => shown(page, 'high'), { timeout: 30_000 }).toBeGreaterThan(0.01);
  const rows = await downloadRows(page);
  expect(Math.abs(rows.at(-1).deformation - rows[0].deformation)).toBeGreaterThan(0.005);
  expect(await problems(page)).toEqual([]);
});

test('a parameter changed mid-run starts the new case, and its link restores it', async () => {
  const page = await open('#preset=capsule-2d', { permissions: ['clipboard-read', 'clipboard-write'] });
  await reaches(page, 1);
  await enter(page, CAPILLARY, '0.01');
  await page.waitForURL(/case=/);
  await reaches(page, 2);
  await page.click('#run');

  const clipboard = (button) => page.click(button).then(() => page.evaluate(() => navigator.clipboard.readText()));
  const spec = parse(await clipboard('#copy-case'));
  expect(spec.bodies[0].capillary).toBe(0.01);
  const { samples } = await simulate({ ...spec, time: { ...spec.time, end: 1 } }, { threads: 1 });
  expect((await downloadRows(page))[10].deformation).toBeCloseTo(samples[10].bodies[0].deformation, 6);

  const restored = await openStill(new URL(await clipboard('#copy-link')).hash);
  await restored.waitForSelector('#status:text-is("Ready")');
  expect(await restored.textContent('#title')).toBe('2D capsule');
  expect(await restored.inputValue(CAPILLARY)).toBe('0.01');
  expect(await caseOn(restored)).toEqual(spec);
});

test('the CSV holds what the same case gives in Node, and Run goes on past the end', async () => {
  const page = await open(linkTo(small));
  await page.waitForSelector('#status:has-text("Finished")');
  const rows = await downloadRows(page);
  const { samples } = await simulate(await caseOn(page), { threads: 1 });
  expect(rows.map(({ time }) => time)).toEqual(samples.map(({ time }) => time));
  samples.forEach(({ bodies }, n) => expect(rows[n].deformation).toBeCloseTo(bodies[0].deformation, 6));
  await page.click('#run');
  await reaches(page, 1);
});

test('it works by keyboard: presets, pause, run, reset and a slider', async () => {
  const page = await openStill();
  const tabTo = async (selector) => {
    for (let n = 0; n < 30 && !(await page.locator(`${selector}:focus`).count()); n++) await page.keyboard.press('Tab');
    expect(await page.locator(`${selector}:focus`).count()).toBe(1);
  };
  await tabTo('#preset-capsule');
  await page.keyboard.press('ArrowLeft');
  await reaches(page, 0.5);
  expect(await page.textContent('#title')).toBe('2D capsule');

  await tabTo('#run');
  await page.keyboard.press('Space');
  await page.waitForSelector('#status:text-is("Paused")');
  await page.keyboard.press('Space');
  await reaches(page, (await shown(page, 'time')) + 0.5);
  await page.keyboard.press('Space');
  await tabTo('#reset');
  await page.keyboard.press('Enter');
  await page.waitForSelector('#status:text-is("Ready")');
  expect(await shown(page, 'time')).toBe(0);

  await tabTo('input[type="range"]');
  await page.keyboard.press('End');
  await page.waitForURL(/case=/);
  expect((await caseOn(page)).bodies[0].capillary).toBe(0.4);
  for (const id of ['case', 'download', 'time-kernels']) await tabTo(`#${id}`);
});

test('bad input is explained beside its control while the run carries on', async () => {
  const page = await open('#preset=capsule-2d');
  await enter(page, CAPILLARY, '-1');
  expect(await problemAt(page, 'bodies.0.capillary')).toMatch(/bodies\.0\.capillary.*-1/);
  await reaches(page, (await shown(page, 'time')) + 0.5);

  await page.fill('#case', 'bodies: [{ "<img src=x>": 1 }]\ntime: { end: 1 }');
  await page.click('#apply');
  expect(await problemAt(page, 'case')).toContain('<img src=x>');
  await enter(page, CAPILLARY, '0.05');
  await page.waitForURL(/case=/);
  expect(await problems(page)).toEqual([]);
});

test('a divergence is explained beside the control that caused it, and another value runs', async () => {
  const page = await open(linkTo({ ...small, time: { end: 100, sampleEvery: 0.5 } }));
  await enter(page, CAPILLARY, '50');
  expect(await problemAt(page, 'bodies.0.capillary')).toMatch(/t = /);
  expect(await page.textContent('#status')).toBe('Stopped');
  await enter(page, CAPILLARY, '0.05');
  await page.waitForSelector('#status:text-is("Running")');
  expect(await problems(page)).toEqual([]);
});

test('a link that is refused falls back on its preset, and says why', async () => {
  const page = await openStill(`${linkTo({ ...small, bodies: [] })}&preset=capsule-2d`);
  await page.waitForSelector('#run-problem:has-text("link was refused")');
  expect((await caseOn(page)).dimensions).toBe(2);
});

test('a dropped mesh runs, and a broken one is refused', async () => {
  const page = await openStill(linkTo(small));
  const drop = (name, text) =>
    page.evaluate(
      ([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, text],
    );
  const mesh = readFileSync(join(ROOT, 'examples/cases/own-mesh.off'), 'utf8');
  await drop('cut.off', mesh.slice(0, mesh.length / 2));
  expect(await problemAt(page, 'mesh')).toContain('cut.off');
  await drop('mine.off', mesh);
  await reaches(page, 0.2);
  expect((await caseOn(page)).bodies[0].shape).toEqual({ file: 'mine.off' });
  await page.click('#mesh-remove');
  await page.waitForSelector('#mesh-remove', { state: 'hidden' });
  expect((await caseOn(page)).bodies[0].shape).toBeUndefined();
});

test('the kernels are timed, and all agree', async () => {
  const page = await openStill(linkTo(small));
  await page.click('#time-kernels');
  await page.waitForSelector('#verdict:has-text("agree")');
  const rows = await page.locator('#kernel-rows tr').count();
  expect(rows).toBeGreaterThan(5);
  expect(await page.textContent('#verdict')).toMatch(`${rows} of ${rows} agree`);
});

test('nothing overflows a phone', async () => {
  const page = await openStill('', { viewport: { width: 340, height: 700 } });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
});
