import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { parseCase } from '../../sdk/formats/case';
import { referenceFiles } from './reference';

it('keeps the JSON Schema and the page of keys current', async () => {
  for (const [path, text] of await referenceFiles()) {
    expect(readFileSync(path, 'utf8') === text, `${path} is out of date: run "npm run schema"`).toBe(true);
  }
});

it('has a JSON Schema that takes every example, and not an unknown key', () => {
  const schema = JSON.parse(readFileSync('docs/case.schema.json', 'utf8'));
  const [physical, dimensionless] = [schema.then, schema.else].map((form) =>
    z.fromJSONSchema(form, { defaultTarget: 'draft-7' }),
  );
  for (const name of readdirSync('examples/cases').filter((file) => file.endsWith('.yaml'))) {
    const spec = parseCase(readFileSync(`examples/cases/${name}`), name);
    const form = spec.units ? physical : dimensionless;
    expect(form.safeParse(spec).error, name).toBeUndefined();
    expect(form.safeParse({ ...spec, time: { end: 1, ends: 1 } }).success).toBe(false);
  }
});
