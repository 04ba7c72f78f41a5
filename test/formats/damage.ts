// Ways to save and to spoil a file, for the tests of every parser.
import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../sdk/errors';

const utf16 = (text) => Buffer.from(text, 'utf16le');

/** Each turns text into bytes that must read the same. */
export const savings = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16 BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 LE': utf16,
  'UTF-16 BE': (text) => utf16(text).swap16(),
  'UTF-32': (text) => new Uint8Array(Uint32Array.from(`\ufeff${text}`, (c) => c.codePointAt(0)).buffer),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'no final line end': (text) => Buffer.from(text.trimEnd()),
  'a DOS end mark': (text) => Buffer.from(`${text}\x1a`),
  'no-break spaces': (text) => Buffer.from(text.replaceAll(' ', '\u00a0')),
};

const INSERTS = [
  '-',
  '0',
  '9999999999',
  '1e999',
  'nan',
  '.5',
  ',',
  '\n',
  '\t',
  ' ',
  '#',
  '[',
  '{',
  '*a',
  '&a ',
  '"',
  ': ',
  '\0',
];

/** The bytes, after a few cuts, changes, insertions and repeats. */
export function damaged(bytes) {
  const at = fc.noBias(fc.nat(bytes.length));
  const splice = (start, length, insert) => (b) =>
    Buffer.concat([b.subarray(0, start), insert, b.subarray(start + length)]);
  const edit = fc.oneof(
    at.map((end) => (b) => b.subarray(0, end)),
    fc.tuple(at, fc.nat(255)).map(([i, byte]) => splice(i, 1, Buffer.of(byte))),
    fc.tuple(at, fc.nat(9)).map(([i, digit]) => splice(i, 1, Buffer.from(`${digit}`))),
    fc.tuple(at, fc.nat(30)).map(([i, length]) => splice(i, length, Buffer.of())),
    fc.tuple(at, fc.constantFrom(...INSERTS)).map(([i, text]) => splice(i, 0, Buffer.from(text))),
    fc.tuple(at, at).map(([i, from]) => splice(i, 0, bytes.subarray(from, from + 30))),
  );
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce((b, apply) => apply(b), bytes));
}

/** What `read` returns, or the InputError that it throws. Any other error fails the test. */
export function outcome(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function expectRefusal(read, code, message) {
  const error = outcome(read);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(error.code).toBe(code);
  return error;
}
