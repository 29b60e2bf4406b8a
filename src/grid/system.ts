import type { Grid } from "./grid";
import { memoised } from "./memoised";
import { ABSENT, PRESENT, presentMeters, PROTECTED, type Metering } from "./meters";
import { flowMeter, FROM_END, lineOf, numberingOf } from "./numbering";
import { memoisedUnnamed } from "./rename";
import { defaultSites, type Attacker, type Sites } from "./sites";
import { starPlaces } from "./stars";

/** The part of a grid that H depends on, in flat arrays that cross threads cheaply. */
export interface Network {
  busCount: number;
  baseMva: number;
  from: Int32Array;
  to: Int32Array;
  x: Float64Array;
  tap: Float64Array;
  /** By bus: |load + shunt| + |generation|, in MW. Left out if the grid has no loads, which shows nothing. */
  power?: Float64Array;
  /** The places at star points, where no meter can sit. */
  starPlaces?: ReadonlySet<number>;
}

/** A measurement system: all that an analysis needs. */
export interface System extends Metering {
  network: Network;
  sites: Sites;
  attacker: Attacker;
  /** The user's own meters, if zero-injection buses are trusted. `state` has a protected one at each such bus. */
  ownState?: Uint8Array;
}

export { memoised };

export const networkOf = memoisedUnnamed((grid: Grid): Network => {
  const { buses, lines } = grid;
  const [from, to] = [new Int32Array(lines.length), new Int32Array(lines.length)];
  const [x, tap] = [new Float64Array(lines.length), new Float64Array(lines.length)];
  lines.forEach((line, at) => {
    from[at] = line.from;
    to[at] = line.to;
    x[at] = line.x;
    tap[at] = line.tap;
  });
  const power = buses.some(({ load }) => load !== 0)
    ? Float64Array.from(buses, ({ load, shunt, generation }) => Math.abs(load + shunt) + Math.abs(generation))
    : undefined;
  return { busCount: buses.length, baseMva: grid.baseMva, from, to, x, tap, power, starPlaces: starPlaces(grid) };
});

export const canHoldMeter = ({ starPlaces }: Network, meter: number) => !starPlaces?.has(meter);

/** The meters to list and count. A star point's equation is a row of H like theirs, but no meter. */
export const listedMeters = ({ network, state }: System) =>
  presentMeters(state).filter((meter) => canHoldMeter(network, meter));

/**
 * Whatever `metering` says, a star point has no meters, and its injection is a protected equation. With
 * `zeroInjection`, every other zero-injection bus counts as a protected injection meter.
 */
export function systemOf(grid: Grid, metering: Metering, zeroInjection = false, attacker: Attacker = "meters"): System {
  const network = networkOf(grid);
  const numbering = numberingOf(grid);
  const state = metering.state.slice();
  for (const place of network.starPlaces ?? []) state[place] = ABSENT;
  grid.buses.forEach((bus, at) => {
    if (bus.star || (zeroInjection && bus.zeroInjection)) state[numbering.injection(at)] = PROTECTED;
  });
  const sites = metering.sites ?? defaultSites(grid);
  return { ...metering, state, network, sites, attacker, ...(zeroInjection && { ownState: metering.state }) };
}

/** The site where a meter sits. */
export function siteOf({ network, sites }: System, meter: number) {
  const bus = numberingOf(network).busOf(meter);
  return sites.of[
    bus >= 0 ? bus : (meter === flowMeter(lineOf(meter), FROM_END) ? network.from : network.to)[lineOf(meter)]
  ];
}

/** What an attacker must take to falsify a meter, and pays for once: the meter itself, or its site. */
export const assetOf = (system: System, meter: number) => (system.attacker === "sites" ? siteOf(system, meter) : meter);

export const hasPhasors = memoised(({ network, state }: System) =>
  [PRESENT, PROTECTED].some((kind) => state.includes(kind, numberingOf(network).firstPhasor)),
);

/** No meter has a number this high. Most systems have no phasors, and need not loop over their places. */
export const placesInUse = (system: System) =>
  hasPhasors(system) ? system.state.length : numberingOf(system.network).firstPhasor;

/** Whether it is the paper's own problem: each asset is one flow or injection meter. */
export const isPlain = (system: System) => system.attacker === "meters" && !hasPhasors(system);
