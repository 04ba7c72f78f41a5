// What `tanktread/kernels` exports, for a given host. Kernels' signatures stay private: callers get calls, ready to run.
import type { Case } from './case/schema';
import type { SICase } from './case/si-schema';
import type { Host } from './kernels/host';
import { recordKernels } from './simulation/record';
import type { PlanOptions } from './simulation/types';

/** One call of a kernel, with the arguments that it had in a real step. */
export interface KernelCall {
  /** A label: the set of kernels changes from version to version. */
  name: string;
  /** Runs the SIMD kernel. */
  wasm(): void;
  /** Runs its twin in plain JavaScript. */
  reference(): void;
  /** Puts the arguments back as they were recorded. A kernel that works in place drifts without it. */
  reset(): void;
  /** Runs both from the recorded arguments. @throws KernelMismatchError */
  check(): void;
}

export interface KernelRecording {
  /** The largest call of each kernel that the case uses, the costliest kernel first. */
  calls: KernelCall[];
  dispose(): Promise<void>;
}

export interface KernelApi {
  /** Runs a case for a few steps and records its kernel calls. `threads` is 1 unless it is given. */
  recordKernels(spec: Case | SICase, options?: PlanOptions): Promise<KernelRecording>;
}

export function bindKernelApi(host: Host): KernelApi {
  return {
    async recordKernels(spec, options = {}) {
      const { calls, dispose } = await recordKernels(spec, options, host);
      return {
        calls: calls.map(({ name, wasm, reference, reset, check }) => ({ name, wasm, reference, reset, check })),
        dispose,
      };
    },
  };
}
