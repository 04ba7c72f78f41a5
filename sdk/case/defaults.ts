// Fills in a case's defaults, adding only keys that apply, so that the outcome is itself a valid case.
import type { Precision } from '../kernels/layout';
import { significant } from '../model/numbers';
import type { Engine } from '../model/problem';
import type { BodyCase, Case, WaveformCase } from './schema';

type With<T, K extends keyof T> = T & Required<Pick<T, K>>;

export type FullBody = With<BodyCase, 'kind' | 'shape' | 'center' | 'tilt' | 'fixed' | 'capillary' | 'viscosityRatio'>;

export interface FullCase extends Case {
  dimensions: 2 | 3;
  precision: Precision;
  domain: Required<NonNullable<Case['domain']>>;
  flow: With<NonNullable<Case['flow']>, 'shearRate' | 'reynolds'> & { engine: Engine };
  bodies: FullBody[];
  time: Required<Case['time']>;
}

/** The keys of `defaults` come first, in their order. An `undefined` counts as absent. */
function over<D extends object, G extends object>(defaults: D, given: G | undefined): D & G {
  const defined = (object: object) => Object.entries(object).filter(([, value]) => value !== undefined);
  return Object.fromEntries([...defined(defaults), ...defined(given ?? {})]) as D & G;
}

function fullWaveform(waveform: WaveformCase | undefined): WaveformCase | undefined {
  return waveform && 'period' in waveform ? over({ mean: 0 }, waveform) : waveform;
}

export function withDefaults(spec: Case): FullCase {
  const { dimensions = 3, precision = 'f32', flow = {}, field, time } = spec;
  // The direct engine is the fastest wherever it was measured: see docs/engines.md.
  const engine = !flow.engine || flow.engine === 'auto' ? 'direct' : flow.engine;
  const lattice = engine !== 'direct';
  return {
    dimensions,
    precision,
    domain: over({ size: 8, cells: dimensions === 2 ? 256 : 64 }, spec.domain),
    flow: over(
      { shearRate: 1, reynolds: lattice ? 0.05 : 0, collision: lattice ? ('mrt' as const) : undefined },
      { ...flow, engine, waveform: fullWaveform(flow.waveform) },
    ),
    bodies: spec.bodies.map((body) => fullBody(body, dimensions, field !== undefined)),
    ...(field && { field: over({}, { ...field, waveform: fullWaveform(field.waveform) }) }),
    time: over({ end: time.end, step: 'auto' as const, sampleEvery: significant(time.end / 100, 14) }, time),
  };
}

function fullBody(body: BodyCase, dimensions: number, inField: boolean): FullBody {
  const { kind = 'capsule', shape = kind === 'vesicle' ? 'prolate' : 'sphere' } = body;
  const solid = dimensions === 3;
  const defaults: BodyCase = {
    kind,
    shape,
    center: solid ? [0, 0, 0] : [0, 0],
    tilt: 0,
    fixed: false,
    ...(kind === 'capsule' && {
      law: solid ? 'neo-hookean' : 'hooke',
      modulus: solid ? 'Es' : undefined,
      dilation: body.law === 'skalak' ? 1 : undefined,
      bending: 0,
      restCurvature: body.bending ? (solid && shape === 'sphere' ? 'zero' : 'initial') : undefined,
    }),
    viscosityRatio: 1,
    ...(kind !== 'vesicle' && { shearViscosity: 0, dilatationalViscosity: solid ? 0 : undefined }),
    ...(inField && { conductivityRatio: 1, permittivityRatio: 1, conductance: body.capacitance && 0 }),
  };
  return over(defaults, body) as FullBody;
}
