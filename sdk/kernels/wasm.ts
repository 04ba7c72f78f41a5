// The wasm backend: views become offsets, and the team runs the call.
import type { Arena } from './arena';
import { MAX_ARGUMENTS, STRIDES } from './job';
import { mapKernels, twins, type Kernels } from './kernels';
import type { Team } from './team';

/** A kernel is exported as `name`, or as `name_f32` and `name_f64`; the first serves calls with any Float32Array. */
export function wasmKernels(exported: string[], arena: Arena, team: Team): Kernels {
  const { values, words } = team.call;
  return mapKernels((name) => {
    const [single, double] = ['f32', 'f64'].map((precision) =>
      Math.max(exported.indexOf(name), exported.indexOf(`${name}_${precision}`)),
    );
    if (twins[name].length - 2 > MAX_ARGUMENTS) throw new RangeError(`The kernel ${name} has too many arguments.`);
    return (items, ...rest) => {
      let entry = double;
      for (let n = 0; n < rest.length; n++) {
        const argument = rest[n];
        if (typeof argument === 'number') {
          values[n] = argument;
          words[STRIDES + n] = 0;
          continue;
        }
        if (argument.buffer !== arena.buffer) throw new TypeError(`Argument ${n} of ${name} is not in the arena.`);
        if (argument instanceof Float32Array) entry = single;
        values[n] = argument.byteOffset | 0;
        words[STRIDES + n] = arena.scratchStrides.get(argument) ?? 0;
      }
      if (entry < 0) throw new TypeError(`The kernel ${name} is not compiled for this precision.`);
      team.run(entry, items);
    };
  }, team);
}
