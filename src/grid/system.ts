import type { Grid } from "./grid";
import { PROTECTED, type Metering } from "./meters";
import { numberingOf } from "./numbering";

/** The part of a grid that H depends on, in flat arrays that cross threads cheaply. */
export interface Network {
  busCount: number;
  from: Int32Array;
  to: Int32Array;
  x: Float64Array;
  tap: Float64Array;
}

/** A measurement system: all that an analysis needs. */
export interface System extends Metering {
  network: Network;
}

/** Remembers a function's result for as long as its argument lives. */
export function memoised<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

export const networkOf = memoised(({ buses, lines }: Grid): Network => {
  const [from, to] = [new Int32Array(lines.length), new Int32Array(lines.length)];
  const [x, tap] = [new Float64Array(lines.length), new Float64Array(lines.length)];
  lines.forEach((line, at) => {
    from[at] = line.from;
    to[at] = line.to;
    x[at] = line.x;
    tap[at] = line.tap;
  });
  return { busCount: buses.length, from, to, x, tap };
});

/** With `zeroInjection`, each zero-injection bus counts as a protected injection meter. */
export function systemOf(grid: Grid, metering: Metering, zeroInjection = false): System {
  const state = zeroInjection ? metering.state.slice() : metering.state;
  if (zeroInjection) {
    grid.buses.forEach((bus, at) => {
      if (bus.zeroInjection) state[numberingOf(grid).injection(at)] = PROTECTED;
    });
  }
  return { ...metering, state, network: networkOf(grid) };
}
