// What `npm start` runs: a capsule in shear flow, beside the published result (Li 2021, table 2.2).
import { simulate } from 'tanktread';

const result = await simulate({
  domain: { size: 2 * Math.PI, cells: 120 },
  bodies: [{ kind: 'capsule', law: 'skalak', capillary: 0.3, subdivisions: 4 }],
  time: { end: 4.17 },
});
if (result.error) throw new Error(result.error.message);

const { deformation, angle } = result.samples.at(-1).bodies[0];
console.log(`Skalak capsule at Ca 0.3, 120³ cells, 5120 triangles, t = 4.17

              tanktread   Li (2021)
deformation   ${deformation.toFixed(4)}      0.4345
angle         ${angle.toFixed(2)}°      23.5°

${result.steps} steps in ${result.seconds.toFixed(1)} s on the ${result.engine} engine (${result.backend}, ${result.threads} threads)`);
