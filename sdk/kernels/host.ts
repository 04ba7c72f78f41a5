/** What the SDK needs from Node or from a browser. */
export interface Host {
  /** Threads that can run at once; 1 where memory cannot be shared. */
  cores(): number;
  /** Starts a thread that evaluates `source`, which defines `teammate`, and calls `teammate.serve(message, ready)`. */
  startTeammate(source: string, message: unknown): Promise<Thread>;
  /** Lets the event loop turn once. */
  pause(): Promise<void>;
  /** Reads a whole file, and refuses one above `maxBytes`. Absent where there is no file system. */
  readFile?(path: string, maxBytes: number): Promise<Uint8Array>;
}

export interface Thread {
  terminate(): Promise<void>;
}
