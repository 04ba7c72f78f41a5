// Needs VTK's Python modules: Debian's python3-vtk9, or another Python named by VTK_PYTHON.
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { desk } from '../cli/support';

const PYTHON = process.env.VTK_PYTHON ?? '/usr/bin/python3';

async function readWithVtk(spec) {
  const { cli, exec } = desk(spec);
  const run = await cli('run case.json --out out --json --threads 1 --surfaces-every 1 --fields-every 2');
  expect(run.code, run.stderr).toBe(0);
  const { code, stdout, stderr } = await exec(PYTHON, [resolve('test/system/read_series.py'), 'out']).ended;
  expect(code, stderr).toBe(0);
  const { frames, messages } = JSON.parse(stdout);
  expect(messages).toBe('');
  return { frames, result: JSON.parse(run.stdout) };
}

/** The mean, over the nodes, of one component of the field as VTK interpolates it, less the surface's own value. */
function meanMisfit({ probed, pointData }, name, component) {
  expect(new Set(probed.vtkValidPointMask.flat())).toEqual(new Set([1]));
  const misfits = probed[name].map((value, node) => value[component] - pointData[name][node][component]);
  return {
    mean: Math.abs(misfits.reduce((a, b) => a + b) / misfits.length),
    largest: Math.max(...misfits.map(Math.abs)),
  };
}

// Off centre in a box with three different edges, so that any swap or shift of axes shows. The body crosses a side.
const CROSSING = {
  domain: { size: [6, 7, 5], cells: 42 },
  bodies: [{ capillary: 0.1, center: [1, 1.5, 0.4] }],
  time: { end: 3.4, sampleEvery: 1.7 },
};
const FLAT = {
  dimensions: 2,
  domain: { size: [6, 7], cells: 42 },
  bodies: [{ capillary: 0.05, center: [1, 1.5] }],
  time: CROSSING.time,
};

test.each([
  ['in 3D', CROSSING],
  ['in 2D', FLAT],
  ['on the lattice, in f64', { ...FLAT, precision: 'f64', flow: { engine: 'lbm', reynolds: 0.5 } }],
  ['on multigrid', { ...FLAT, domain: { size: [6, 8], cells: 48 }, flow: { engine: 'multigrid' } }],
])('%s, the surface moves with the field around it', async (_, spec) => {
  const { frames, result } = await readWithVtk(spec);
  expect(frames.map(({ time }) => time)).toEqual([0, 1.7, 3.4]);
  const [last, { bodies }] = [frames[2], result.samples[2]];
  const spacing = 1 / 6;
  expect(bodies[0].center[0]).toBeGreaterThan(3);
  expect(last.box.slice(0, 2)).toEqual([-3, 3].map((x) => expect.closeTo(x - (Math.sign(x) * spacing) / 2, 5)));
  expect(last.cellData.majorTension).toHaveLength(last.cells);
  expect(last.pointData.tension).toHaveLength(last.points.length);
  if (!spec.dimensions) expect(last.volume).toBeCloseTo(bodies[0].volume, 6);

  // Half a cell in y would shift the mean u by half a cell, as the shear rate is 1.
  expect(meanMisfit(last, 'velocity', 0).mean).toBeLessThan(0.1 * spacing);
  for (const component of [0, 1, 2]) expect(meanMisfit(last, 'velocity', component).largest).toBeLessThan(0.08);
});

test('the potential on the grid meets that on each of two surfaces', async () => {
  const drop = { kind: 'drop', capillary: 0.1, conductivityRatio: 1.5 };
  const { frames } = await readWithVtk({
    domain: { size: [8, 6, 4], cells: 36 },
    bodies: [
      { ...drop, center: [-2, 0.7, 0] },
      { ...drop, center: [2, -0.5, 0.3] },
    ],
    field: { mason: 1 },
    time: { end: 0.2, sampleEvery: 0.1 },
  });
  expect(frames.map(({ body }) => body)).toEqual([0, 1, 0, 1, 0, 1]);
  for (const frame of frames.slice(-2)) {
    expect(meanMisfit(frame, 'potential', 0).largest).toBeLessThan(0.03);
    expect(frame.probed.electricField[0]).toHaveLength(3);
  }
});

test('a vesicle, whose mesh changes from frame to frame, has its volume and a tension at each node', async () => {
  const { frames, result } = await readWithVtk({
    domain: { size: 5, cells: 40 },
    bodies: [{ kind: 'vesicle', reducedVolume: 0.95, capillary: 10 }],
    time: { end: 0.2, sampleEvery: 0.1 },
  });
  expect(frames[2].volume / result.samples[2].bodies[0].volume).toBeCloseTo(1, 1);
  expect(frames[2].pointData.tension).toHaveLength(frames[2].points.length);
});

test('a case in SI lines up in micrometres and seconds', async () => {
  const { frames } = await readWithVtk({
    units: 'SI',
    fluid: { viscosity: '10 mPa s' },
    flow: { shearRate: '250 1/s' },
    domain: { size: '24 um', cells: 36 },
    bodies: [{ radius: '4 um', elasticModulus: '100 uN/m', center: ['0 um', '2 um', '0 um'] }],
    time: { end: '2 ms', sampleEvery: '1 ms' },
  });
  expect(frames.map(({ time }) => time)).toEqual([0, 0.001, 0.002]);
  expect(frames[2].volume).toBeCloseTo((4 / 3) * Math.PI * 4 ** 3, 1);
  const speeds = frames[2].pointData.velocity_um_per_s.map(([u]) => u);
  expect(speeds.reduce((a, b) => a + b) / speeds.length / (250 * 2)).toBeCloseTo(1, 1);
  expect(meanMisfit(frames[2], 'velocity_um_per_s', 0).largest).toBeLessThan(0.08 * 250 * 4);
});
