/** Anything that a user can cause. The message is a sentence with the cause and the way out. */
export class TanktreadError extends Error {
  override name = 'TanktreadError';
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A case, an option, an argument or a file that cannot be used. `key` is the dotted path or the file at fault. */
export class InputError extends TanktreadError {
  override name = 'InputError';
  constructor(
    code: string,
    readonly key: string,
    message: string,
  ) {
    super(code, message);
  }
}

/** A run that cannot go on. The time loop adds `time`. */
export class DivergedError extends TanktreadError {
  override name = 'DivergedError';
  constructor(
    code: string,
    message: string,
    readonly position?: [number, number, number],
    readonly body?: number,
    readonly time?: number,
  ) {
    super(code, message);
  }
}

/** The `checked` backend found a kernel that disagrees with its reference. */
export class KernelMismatchError extends TanktreadError {
  override name = 'KernelMismatchError';
  constructor(
    readonly kernel: string,
    message: string,
  ) {
    super('kernel-mismatch', message);
  }
}
