// What crosses between a program and its worker. Structured cloning alone would drop an error's class and fields,
// refuse a signal, and copy every array.
import * as errors from '../errors';
import type { Sample } from '../simulation/types';

/** The signal in an argument's options, which the worker replaces by one of its own. */
export interface SignalStub {
  argument: number;
  id: number;
  aborted: boolean;
}

export interface Request {
  method: string;
  args: unknown[];
  signal?: SignalStub;
}

interface PackedError {
  thrown: unknown;
  /** Those of one of our classes, its name among them. */
  fields?: { name: string };
}

export type Reply = { value: unknown } | PackedError;

/** Sent unasked, on the same port as the replies, so that a call's samples arrive before it settles. */
export interface Notice {
  sample: Sample;
}

export interface Service {
  /** Runs `createSimulation` or `restoreSimulation`. The value is the names of the simulation's methods. */
  open(request: Request, wantsSamples: boolean): Promise<Reply>;
  call(request: Request): Promise<Reply>;
  abort(id: number): void;
  /** The caller's `onSample` threw: stops the call in progress at its next sample, as it would in one thread. */
  interrupt(): void;
}

export function packError(thrown: unknown): PackedError {
  return { thrown, fields: thrown instanceof errors.TanktreadError ? { ...thrown } : undefined };
}

export function unpackError({ thrown, fields }: PackedError): unknown {
  if (!fields) return thrown;
  const { prototype } = Object.entries(errors).find(([name]) => name === fields.name)?.[1] ?? errors.TanktreadError;
  return Object.assign(Object.setPrototypeOf(thrown, prototype), fields);
}

/** The buffers of all the typed arrays in a value. A simulation hands out only copies, so they can be given away. */
export function buffersOf(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer instanceof ArrayBuffer) found.add(value.buffer);
  } else if (typeof value === 'object' && value !== null) {
    for (const part of Object.values(value)) buffersOf(part, found);
  }
  return found;
}
