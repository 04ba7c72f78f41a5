// A capsule in shear flow, with its deformation printed as it is sampled.
import { simulate } from 'tanktread';

const spec = { domain: { size: 6, cells: 32 }, bodies: [{ capillary: 0.05 }], time: { end: 2, sampleEvery: 0.25 } };

const result = await simulate(spec, {
  onSample: ({ time, bodies }) => console.log(`t = ${time.toFixed(2)}   D = ${bodies[0].deformation.toFixed(4)}`),
});
console.log(`${result.status} in ${result.steps} steps, on ${result.threads} threads`);
