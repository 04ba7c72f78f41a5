// The JSON Schema and the page of keys, both made from the schemas that check a case.
import { format, resolveConfig } from 'prettier';
import * as z from 'zod';
import { markdownTable } from '../../bench/figures';
import { caseSchema } from '../../sdk/case/schema';
import { siSchema } from '../../sdk/case/si-schema';

function jsonSchemaOf(schema, title) {
  const forEditors = schema.extend({ $schema: z.string().optional().describe('For editors; it has no effect.') });
  const json = z.toJSONSchema(forEditors, {
    target: 'draft-7',
    io: 'input',
    override: ({ jsonSchema }) => {
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      // A tuple has exactly its items.
      if (Array.isArray(jsonSchema.items)) jsonSchema.minItems = jsonSchema.maxItems = jsonSchema.items.length;
    },
  });
  return { title, ...json, $schema: undefined };
}

const dimensionless = jsonSchemaOf(caseSchema, 'A dimensionless case');
const physical = jsonSchemaOf(siSchema, 'A case in SI');

const alternativesOf = (schema) => (schema.anyOf ? schema.anyOf.flatMap(alternativesOf) : [schema]);

function valuesOf(schema) {
  const alternatives = alternativesOf(schema);
  // A quantity's text stands for its bare number too.
  const isQuantity = alternatives.some(({ title }) => title);
  const listed = alternatives.filter(({ type }) => !(isQuantity && type === 'number'));
  return [...new Set(listed.map(valuesOfOne))].join('; or ');
}

function valuesOfOne(schema) {
  const { type, items, minItems, maxItems } = schema;
  const words = schema.enum ?? (schema.const && [schema.const]);
  if (words) return words.map((word) => `\`${word}\``).join(', ');
  if (type === 'boolean') return '`true`, `false`';
  if (type === 'string') return schema.title?.replace(/"(.*)"/, '`$1`') ?? 'text';
  if (type === 'object') return 'keys';
  if (Array.isArray(items)) return `[${items.map((item) => valuesOf(item).replace(/, such as.*/, '')).join(', ')}]`;
  if (type === 'array') {
    return `list of ${maxItems ? `${minItems} or ${maxItems}` : valuesOf(items)}${maxItems ? ` (${valuesOf(items)})` : ''}`;
  }
  const bounds = Object.entries({ '>': schema.exclusiveMinimum, '≥': schema.minimum, '≤': schema.maximum });
  const range = bounds.filter(([, bound]) => bound !== undefined).map((bound) => bound.join(' '));
  return `${type} ${range.join(', ')}`.trim();
}

const keysOf = (schema) =>
  alternativesOf(schema.items ?? schema).flatMap((one) => Object.entries(one.properties ?? {}));

const rowsOf = (schema, prefix = '') =>
  keysOf(schema).flatMap(([name, key]) => [
    [`\`${prefix}${name}\``, valuesOf(key), key.description ?? ''],
    ...rowsOf(key, `${prefix}${name}.`),
  ]);

function sectionsOf(schema) {
  const keys = keysOf(schema).filter(([name]) => name !== '$schema');
  const table = (rows) => markdownTable(['Key', 'Values', 'Meaning'], rows);
  const plain = keys.filter(([, key]) => keysOf(key).length === 0);
  return [
    `## ${schema.title}`,
    table(rowsOf({ properties: Object.fromEntries(plain) })),
    ...keys
      .filter((entry) => !plain.includes(entry))
      .flatMap(([name, key]) => [
        `### \`${name}\`${schema === physical ? ' in SI' : ''}`,
        [key.description, key.items && 'A list, with these keys for each.'].filter(Boolean).join(' '),
        table(rowsOf(key)),
      ]),
  ];
}

const page = [
  '# Case keys',
  '<!-- Written by `npm run schema` from sdk/case/schema.ts and sdk/case/si-schema.ts. -->',
  `A case is one plain object, or the same in a [YAML or JSON file](input-files.md). It is dimensionless, with lengths in
body radii a, viscosities in the outer fluid's μ and times in t₀, unless it has \`units: SI\` and
[physical keys](si-units.md). An unknown key is an error, and so is one that the kind of body has no use for.`,
  ...sectionsOf(dimensionless),
  ...sectionsOf(physical),
].join('\n\n');

// With `if`, an editor reports faults against the form that the user chose, not against both.
const jsonSchema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'tanktread case',
  type: 'object',
  if: { required: ['units'] },
  then: physical,
  else: dimensionless,
};

/** The contents of each file, by its path from the project's root. */
export async function referenceFiles() {
  const texts = { 'docs/case.schema.json': JSON.stringify(jsonSchema), 'docs/case-keys.md': page };
  const formatted = async ([filepath, text]) => [
    filepath,
    await format(text, { ...(await resolveConfig(filepath)), filepath }),
  ];
  return Promise.all(Object.entries(texts).map(formatted));
}
