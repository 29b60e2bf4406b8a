import { summarise, type Bounds } from "../analysis/bounds";

const WINDOW_MS = 10_000;
const LEAST_SHARE = 0.01;
/** By then it rests even without the essentials, which some grids never yield. */
const PATIENCE_MS = 120_000;

/**
 * Says when going on adds little: the last ten seconds of work proved under one meter in a hundred. It waits for the
 * essentials, which are the weakest index and an attack on every meter that may have one.
 */
export function restRule() {
  const history: { ms: number; proven: number }[] = [];
  return (bounds: Bounds, ms: number) => {
    const { meters, proven, lower, index } = summarise(bounds);
    history.push({ ms, proven });
    const then = history.findLast((past) => past.ms <= ms - WINDOW_MS);
    if (!then || proven - then.proven >= LEAST_SHARE * meters) return false;
    const lacksAttack = bounds.index.some((known, meter) => known === Infinity && bounds.lower[meter] < Infinity);
    return (lower >= index && !lacksAttack) || ms >= PATIENCE_MS;
  };
}
