// A worker of the page's own, which times a case's kernels and reports each as it is done.
import { recordKernels, type KernelCall } from 'tanktread/kernels';
import type { Setup } from './setup';

export interface Timing {
  name: string;
  /** Milliseconds a call. */
  wasm: number;
  reference: number;
  /** Why the two differ, if they do. */
  mismatch?: string;
}

export type Report = { timing: Timing; remaining: number } | { error: string };

/** Milliseconds: a batch is long enough for a browser's coarse clock, and a few of them let the compiler warm up. */
const BATCH = 8;
const BUDGET = 50;

/** The time of a call in the median batch. */
function timeOf({ reset }: KernelCall, run: () => void): number {
  const times: number[] = [];
  for (const end = performance.now() + BUDGET; times.length < 3 || performance.now() < end;) {
    let [spent, calls] = [0, 0];
    // Only the call is timed. The clock's rounding goes both ways, so it cancels in the sum.
    for (const stop = performance.now() + BATCH; spent === 0 || performance.now() < stop; calls++) {
      reset();
      const start = performance.now();
      run();
      spent += performance.now() - start;
    }
    times.push(spent / calls);
  }
  return times.sort((a, b) => a - b)[Math.floor(times.length / 2)];
}

function measure(call: KernelCall): Timing {
  const timing = { name: call.name, wasm: timeOf(call, call.wasm), reference: timeOf(call, call.reference) };
  try {
    call.check();
    return timing;
  } catch (error) {
    return { ...timing, mismatch: (error as Error).message };
  }
}

self.onmessage = async ({ data: { spec, files } }: MessageEvent<Pick<Setup, 'spec' | 'files'>>) => {
  const send = (report: Report) => self.postMessage(report);
  try {
    const { calls } = await recordKernels(spec, { files });
    calls.forEach((call, n) => send({ timing: measure(call), remaining: calls.length - n - 1 }));
  } catch (error) {
    send({ error: (error as Error).message });
  }
};
