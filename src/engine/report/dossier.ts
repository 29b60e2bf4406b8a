import type { Attack } from "../../analysis/attack";
import type { Bounds } from "../../analysis/bounds";
import { before } from "../../analysis/clock";
import { isWeaklyChecked } from "../../analysis/harm/lone-lie";
import { redundancyOf } from "../../analysis/harm/redundancy";
import type { Spots } from "../../analysis/harm/spots";
import type { Method } from "../../analysis/methods";
import { observabilityOf, type Observability } from "../../analysis/observability";
import type { Assessment } from "../../formats/change-text";
import type { PlanSummary } from "../../formats/plan-text";
import type { Grid, Positions } from "../../grid/grid";
import { listedMeters, type System } from "../../grid/system";
import { members } from "../../grid/topology";
import { ceilingOf, type Ceiling } from "../ceiling";

/** A plan, or else an earlier state, with what it changed. */
export interface Comparison {
  title: string;
  plan?: PlanSummary;
  /** Whether the rest of the report shows the state before or after. */
  shown: "before" | "after";
  other?: Assessment;
}

/** What the page has on screen, or the command has worked out. */
export interface Results {
  grid: Grid;
  positions: Positions;
  system: System;
  zeroInjection: boolean;
  /** In per cent. */
  tolerance: number;
  method: Method;
  bounds: Bounds;
  spots: Spots;
  /** What was left out or assumed in reading the files. */
  notices: string[];
  comparison?: Comparison;
}

export interface Featured {
  spot: number;
  /** It is not among the cheapest, and is shown for its reach. */
  dearer: boolean;
  attack?: Attack;
  ceiling?: Ceiling;
}

/** All that a report says. What there was no time for is left out. */
export interface Dossier extends Results {
  /** As 2026-12-31. */
  date: string;
  featured: Featured[];
  observability?: Observability;
  redundancy?: Float64Array;
}

const MOST_CHEAPEST = 6;
const MUCH_FARTHER = 1.5;

/** The first spots, and of any that reach much farther, the cheapest and the farthest-reaching. */
export function featuredIn({ count, full }: Spots): Featured[] {
  const all = [...Array(count).keys()];
  const first = all.slice(0, MOST_CHEAPEST);
  const best = Math.max(...first.map((spot) => full[spot]));
  const farther = all.filter((spot) => full[spot] > MUCH_FARTHER * best);
  const farthest = farther.toSorted((a, b) => full[b] - full[a]);
  const chosen = new Set([...first, ...farther.slice(0, 1), ...farthest.slice(0, 1)]);
  return Array.from(chosen, (spot) => ({ spot, dearer: spot >= MOST_CHEAPEST }));
}

/** Works out what only a report needs. */
export async function dossierOf(
  results: Results,
  attackOn: (meter: number) => Attack | undefined,
  deadline = Infinity,
): Promise<Dossier> {
  const { system, spots } = results;
  const observability = before(deadline, () => observabilityOf(system));
  const redundancy = before(deadline, () => redundancyOf(system));
  const featured = featuredIn(spots);
  for (const one of featured) {
    const line = spots.line[one.spot];
    // A search that is still running may have found a cheaper attack than the spot's since.
    const attack = attackOn(spots.meter[one.spot]);
    if (attack?.meters.join() === members(spots.meters, one.spot).join()) one.attack = attack;
    if (line >= 0 && performance.now() < deadline) one.ceiling = await ceilingOf(system, line, deadline);
  }
  return { ...results, date: new Date().toLocaleDateString("sv"), featured, observability, redundancy };
}

/** The least checked first. */
export const weakMeters = ({ system, redundancy }: Dossier) =>
  redundancy
    ? listedMeters(system)
        .filter((meter) => isWeaklyChecked(system.state, redundancy, meter))
        .sort((a, b) => redundancy[a] - redundancy[b])
    : [];
