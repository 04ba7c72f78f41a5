// The table of SIMD kernels against their references.
import { byId, element, rounded, write } from './dom';
import type { Report, Timing } from './kernel-timer';
import { showProblem } from './problems';
import type { Setup } from './setup';

/** The speed-up whose bar fills its cell, on a logarithmic scale. */
const FULL_BAR = 1000;

export function timeKernels({ spec, files }: Setup): void {
  const button = byId('time-kernels');
  if (button.ariaDisabled === 'true') return;
  button.ariaDisabled = 'true';
  byId('kernel-rows').replaceChildren();
  write('kernels-problem', '');
  write('verdict', 'Timing…');

  const timings: Timing[] = [];
  const worker = new Worker(new URL('./kernel-timer.ts', import.meta.url), { type: 'module' });
  const finish = (verdict: string, problem?: string) => {
    worker.terminate();
    button.ariaDisabled = null;
    write('verdict', verdict);
    if (problem) showProblem(problem, 'kernels');
  };
  worker.onerror = () => finish('', 'The worker that times the kernels could not be loaded. Reload the page.');
  worker.onmessage = ({ data }: MessageEvent<Report>) => {
    if ('error' in data) return finish('', data.error);
    timings.push(data.timing);
    byId('timings').hidden = false;
    byId('kernel-rows').append(row(data.timing));
    if (data.remaining === 0) finish(verdictOn(timings), timings.find(({ mismatch }) => mismatch)?.mismatch);
  };
  worker.postMessage({ spec, files });
}

function verdictOn(timings: Timing[]): string {
  const gains = timings.map(({ wasm, reference }) => reference / wasm).sort((a, b) => a - b);
  const agreeing = timings.filter(({ mismatch }) => !mismatch).length;
  const median = rounded(gains[Math.floor(gains.length / 2)], 2);
  return `${agreeing} of ${timings.length} agree. The median speed-up is ${median}×.`;
}

function row({ name, wasm, reference, mismatch }: Timing): HTMLElement {
  const gain = element('td', { className: 'gain' }, `${rounded(reference / wasm, 2)}×`);
  gain.style.setProperty('--share', `${(100 * Math.log(Math.max(1, reference / wasm))) / Math.log(FULL_BAR)}%`);
  const agreement = mismatch ? 'no' : 'yes';
  return element(
    'tr',
    {},
    element('td', {}, name),
    ...[wasm, reference].map((time) => element('td', {}, String(rounded(1000 * time, 2)))),
    gain,
    element('td', { className: agreement }, agreement),
  );
}
