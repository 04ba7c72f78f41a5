/** A capsule on a grid so small that a run takes a moment. `body` and `rest` are laid over it. */
export function smallCase({ body = {}, ...rest } = {}) {
  return {
    domain: { size: 4.8, cells: rest.dimensions === 2 ? 40 : 20 },
    bodies: [{ kind: 'capsule', capillary: 0.1, ...body }],
    time: { end: 0.4, sampleEvery: 0.1 },
    ...rest,
  };
}

/** What a promise rejects with; it fails if the promise resolves. */
export function rejection(promise) {
  return promise.then(
    () => Promise.reject(new Error('It was not refused.')),
    (error) => error,
  );
}

/** A result without what depends on the machine. */
export const physics = (result) => ({ ...result, seconds: 0, threads: 0 });

const viscous = { bending: 0.01, viscosityRatio: 3, shearViscosity: 2 };
const lbm = { engine: 'lbm', reynolds: 1 };
const charging = { field: { mason: 1 }, body: { capacitance: 0.1, conductivityRatio: 0.5 } };

/** Changes to `smallCase` that between them use every engine, kind and effect. */
export const MIXES = {
  direct: { body: viscous },
  inertia: { flow: { reynolds: 2, waveform: { mean: 1, amplitude: 0.5, period: 1 } }, body: viscous },
  lbm: { flow: lbm, body: viscous },
  multigrid: { dimensions: 2, flow: { engine: 'multigrid' }, body: viscous },
  drop: { body: { kind: 'drop', shearViscosity: 1 } },
  'drop in 2D on lbm': { dimensions: 2, flow: lbm, body: { kind: 'drop', shearViscosity: 1 } },
  charging,
  'charging in 2D on lbm': { ...charging, dimensions: 2, flow: lbm },
  vesicle: {
    domain: { size: 4.8, cells: 32 },
    field: { mason: 1 },
    body: { kind: 'vesicle', reducedVolume: 0.95, capillary: 10, tilt: 45, capacitance: 0.1 },
  },
};
