// A capsule in a browser worker. Serve this folder with `npx vite`, or give this file to any bundler.
import { createWorkerSimulation } from 'tanktread/worker';

const show = (id, text) => (document.getElementById(id).textContent = text);
const spec = { domain: { size: 6, cells: 32 }, bodies: [{ capillary: 0.05 }], time: { end: 2 } };

const simulation = await createWorkerSimulation(spec, {
  onSample: ({ time, bodies }) => show('progress', `t = ${time.toFixed(2)}, D = ${bodies[0].deformation.toFixed(4)}`),
});
await simulation.advanceTo(spec.time.end);
const { status, threads } = await simulation.result();
show('result', `${status}; threads: ${threads}`);
await simulation.dispose();
