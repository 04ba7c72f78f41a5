// The folder of one run: deciding whether to start or to resume, and setting it up. docs/output-files.md has the layout.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import type { Case } from '../../case/schema';
import { InputError, TanktreadError } from '../../errors';
import { createSimulation, plan, restoreSimulation } from '../../node';
import type { Options, Plan, Result, Simulation } from '../../simulation/types';
import { groupsOf, packMeshes, readCase, type Files } from '../case-file';
import { firstDifference, keyOf, withKey } from '../settings';
import { readIfThere, readJson, remove, removePartials, writeWhole } from './disk';
import { Manifest, type Intent } from './manifest';
import { NAMES, Recorder, type Cadence } from './recorder';

/** Counts of files in a run, from which the default cadence follows. */
const FRAMES = { surfaces: 100, fields: 10 };

const manifest = new Manifest<Cadence>(
  'run',
  1,
  [...Object.values(NAMES), 'surfaces', 'surfaces.pvd', 'fields', 'fields.pvd'],
  ({ surfacesEvery, fieldsEvery }) => Number.isInteger(surfacesEvery) && Number.isInteger(fieldsEvery),
);

const AFRESH = 'Put the right file back, or start again with --overwrite or another --out.';

export interface FolderOptions extends Intent, Partial<Cadence> {
  frames?: typeof FRAMES;
}

/** Starts or restores the simulation of a locked folder. Nothing in the folder changes until that has succeeded. */
export async function openRun(folder: string, spec: Case, planned: Plan, wishes: FolderOptions, options: Options) {
  const earlier = manifest.claim(folder, wishes);
  const files: Files = {};
  const packed = await packMeshes(spec, files);
  const resuming = earlier && wishes.resume && Object.values(NAMES).some((name) => existsSync(join(folder, name)));
  const simulation = resuming
    ? await resume(folder, packed, { ...options, files })
    : await createSimulation(packed, { ...options, files });

  try {
    const { end, sampleEvery = end } = groupsOf(planned).time;
    const every = (kind: 'surfaces' | 'fields') => {
      const frames = (wishes.frames ?? FRAMES)[kind];
      const usual = frames && Math.max(1, Math.round(end / sampleEvery / frames));
      return wishes[`${kind}Every`] ?? (resuming ? earlier[`${kind}Every`] : usual);
    };
    const cadence = { surfacesEvery: every('surfaces'), fieldsEvery: every('fields') };
    // In this order, a kill in between never leaves one case's checkpoint beside another case.
    if (!resuming) for (const name of Object.values(NAMES)) remove(join(folder, name));
    manifest.write(folder, cadence);
    removePartials(folder);
    for (const [name, bytes] of Object.entries(files)) writeWhole(join(folder, name), bytes);
    writeWhole(join(folder, NAMES.case), stringify(simulation.result().case, { aliasDuplicateObjects: false }));
    return { simulation, recorder: new Recorder(folder, simulation, planned, cadence) };
  } catch (error) {
    await simulation.dispose();
    throw error;
  }
}

async function resume(folder: string, spec: Case, options: Options): Promise<Simulation> {
  const before = await readCase(join(folder, NAMES.case));
  // The default follows time.end, which may have been extended.
  const sampleEvery = spec.time.sampleEvery ?? keyOf(before, 'time.sampleEvery') ?? null;
  const continued = withKey(spec, 'time.sampleEvery', sampleEvery);
  const wanted = await plan(continued, options);
  const free = spec.time.sampleEvery === undefined ? ['time.end', 'time.sampleEvery'] : ['time.end'];
  const rest = (one: unknown) => free.reduce((left, key) => withKey(left, key, null), one);
  const differs = (other: unknown) => firstDifference(rest(other), rest(wanted.case));

  const change = differs(before);
  if (change) {
    const what = change.key.includes('.shape.file') ? `the mesh of ${change.key} is not the same` : change.words;
    const advice = 'Only time.end may change. Undo the change, or run the new case with another --out';
    throw new InputError('changed-case', change.key, `Cannot resume ${folder}: ${what}. ${advice}.`);
  }

  const path = join(folder, NAMES.checkpoint);
  const unusable = (code: string, why: string) => {
    return new InputError(code, path, `Cannot resume from ${path}. ${why} Nothing in ${folder} was changed.`);
  };
  const bytes = readIfThere(path);
  if (!bytes) {
    const status = readJson<Result>(join(folder, NAMES.result))?.status;
    if (status === 'finished' || status === 'stopped') throw unusable('missing-checkpoint', `It is missing. ${AFRESH}`);
    return createSimulation(continued, options);
  }
  const { end } = groupsOf(wanted).time;
  const simulation = await restoreSimulation(bytes, { ...options, end }).catch((error) => {
    throw error instanceof TanktreadError && error.code.includes('checkpoint')
      ? unusable(error.code, error.message)
      : error;
  });
  const stranger = differs(simulation.result().case);
  if (!stranger) return simulation;
  await simulation.dispose();
  throw unusable('foreign-checkpoint', `It is of another case: ${stranger.words}. ${AFRESH}`);
}
