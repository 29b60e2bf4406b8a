import type { BusRecord } from "./build";

/** No bus counts as zero-injection, for the reason given. A star point needs no evidence. */
export function doubtZeroInjection(buses: BusRecord[], reason: string): string[] {
  const doubted = buses.filter((bus) => bus.zeroInjection && !bus.star);
  for (const bus of doubted) bus.zeroInjection = false;
  const matters = doubted.some((bus) => !bus.isolated && !bus.generator && !bus.reference && !bus.load);
  return matters ? [`${reason}, so no bus counts as zero-injection.`] : [];
}

/**
 * An empty bus is evidence of zero injection only in a file that lists both loads and generators. One that lacks
 * either kind describes just the network. Returns the notices.
 */
export function requireEvidence(buses: BusRecord[], hasLoads = buses.some((bus) => !bus.isolated && bus.load)) {
  if (!hasLoads) return doubtZeroInjection(buses, "The file has no loads");
  const hasSources = buses.some((bus) => !bus.isolated && (bus.generator || bus.generation));
  return hasSources ? [] : doubtZeroInjection(buses, "The file has no generators");
}
