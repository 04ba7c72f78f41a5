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
