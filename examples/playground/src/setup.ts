// What the visitor has chosen, and the link that holds it.
import { parseCase, type Case } from 'tanktread';
import { PRESETS, type Preset } from './presets';

export interface Setup {
  preset: Preset;
  spec: Case;
  /** Dropped meshes, by name. */
  files: Record<string, Uint8Array>;
}

type Tree = Record<string, unknown>;

/** The controls and the read-outs are dimensionless, so the case has to be. */
export function readCase(text: string): Case {
  const spec = parseCase(text);
  if (!('units' in spec)) return spec;
  throw new Error('The playground takes dimensionless cases. `npx tanktread plan` gives the groups of a case in SI.');
}

export function presetSetup(preset: Preset): Setup {
  return { preset, spec: readCase(preset.text), files: {} };
}

export function valueAt(spec: Case, key: string): unknown {
  return key.split('.').reduce<unknown>((part, name) => (part as Tree | undefined)?.[name], spec);
}

/** A copy with new values at dotted keys; `undefined` removes one. */
export function withValues(spec: Case, values: Record<string, unknown>): Case {
  const copy = structuredClone(spec);
  for (const [key, value] of Object.entries(values)) {
    const names = key.split('.');
    const last = names.pop()!;
    let parent = copy as Tree;
    for (const name of names) {
      if (typeof parent[name] !== 'object' || parent[name] === null) parent[name] = {};
      parent = parent[name] as Tree;
    }
    if (value === undefined) delete parent[last];
    else parent[last] = value;
  }
  return copy;
}

/** In the fragment, which a browser sends to no server. An unchanged preset is just its name. */
export function toFragment({ preset, spec }: Setup): string {
  const fields = new URLSearchParams({ preset: preset.id });
  if (JSON.stringify(spec) !== JSON.stringify(presetSetup(preset).spec)) fields.set('case', JSON.stringify(spec));
  return `#${fields}`;
}

export function fromFragment(fragment: string): { preset: Preset; text: string | null } {
  const fields = new URLSearchParams(fragment.slice(1));
  return { preset: PRESETS.find(({ id }) => id === fields.get('preset')) ?? PRESETS[0], text: fields.get('case') };
}
