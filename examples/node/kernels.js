// Times the costliest kernel of a case against its reference, and checks that the two agree.
import { recordKernels } from 'tanktread/kernels';

const spec = { domain: { size: 6, cells: 32 }, bodies: [{ capillary: 0.05 }], time: { end: 1 } };
const { calls, dispose } = await recordKernels(spec);
const [call] = calls;
call.check();

/** The fastest of many runs, in milliseconds: the first ones wait for the compiler. */
function fastest(run) {
  let best = Infinity;
  for (let n = 0; n < 50; n++) {
    call.reset();
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

const [wasm, reference] = [fastest(call.wasm), fastest(call.reference)];
console.log(`${call.name}: ${wasm.toFixed(3)} ms on wasm, ${reference.toFixed(3)} ms on the reference; they agree`);
await dispose();
