import type { System } from "../grid/system";

let last: System | undefined;

function same(a: ArrayLike<number>, b: ArrayLike<number>) {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** Every job brings a fresh copy of its system. Swapping in the equal one from before keeps what was memoised on it. */
export function interned(system: System): System {
  const old = last;
  const sameNetwork =
    old?.network.busCount === system.network.busCount &&
    (["from", "to", "x", "tap"] as const).every((key) => same(old.network[key], system.network[key]));
  if (!sameNetwork) return (last = system);
  const sameMeters = (["state", "cost", "protectionCost"] as const).every((key) => same(old[key], system[key]));
  return (last = sameMeters ? old : { ...system, network: old.network });
}
