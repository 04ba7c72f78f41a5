import type { Sample } from 'tanktread';
import { element } from './dom';

/** A row per sample and body, with every measure that the SDK gives; a vector takes three columns. */
function toCsv(samples: Sample[]): string {
  const rows = samples.flatMap(({ time, bodies }) =>
    bodies.map((measures, body) =>
      Object.entries<number | number[]>({ time, body, ...measures }).flatMap(([name, value]) =>
        Array.isArray(value) ? value.map((part, axis) => [name + 'XYZ'[axis], part]) : [[name, value]],
      ),
    ),
  );
  const lines = [rows[0].map(([name]) => name), ...rows.map((row) => row.map(([, value]) => value))];
  return lines.map((line) => `${line.join(',')}\n`).join('');
}

export function downloadCsv(samples: Sample[], name: string): void {
  const href = URL.createObjectURL(new Blob([toCsv(samples)], { type: 'text/csv' }));
  element('a', { href, download: `${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
