// A simulation in a worker: stopped part of the way, saved, and finished in another worker.
import { createWorkerSimulation, restoreWorkerSimulation } from 'tanktread/worker';

const spec = { domain: { size: 6, cells: 32 }, bodies: [{ capillary: 0.05 }], time: { end: 4 } };

const controller = new AbortController();
const first = await createWorkerSimulation(spec, { onSample: ({ time }) => time >= 1 && controller.abort() });
await first.advanceTo(4, { signal: controller.signal });
console.log(`stopped at t = ${(await first.sample()).time.toFixed(2)}`);

const second = await restoreWorkerSimulation(await first.checkpoint());
await first.dispose();
await second.advanceTo(4);
const { status, samples } = await second.result();
console.log(`${status} with D = ${samples.at(-1).bodies[0].deformation.toFixed(4)}`);
await second.dispose();
