// The two lists as data: what is known of each row, and which rows show in what order.
import { useDeferredValue, useEffect, useMemo, useState } from "react";
import { changeOf, isSolved, statusOf, type Bounds } from "../../analysis/bounds";
import { isWeaklyChecked } from "../../analysis/harm/lone-lie";
import { megawatts } from "../../analysis/harm/reach";
import type { Spots } from "../../analysis/harm/spots";
import { shareOfRating, voltageOf } from "../../formats/spot-text";
import type { Grid } from "../../grid/grid";
import { PROTECTED } from "../../grid/meters";
import { labelText } from "../../grid/names";
import { placeOf } from "../../grid/numbering";
import { siteOf, type System } from "../../grid/system";
import { groupByValue, members } from "../../grid/topology";
import { useBaseline } from "../../store/baseline";
import { useListing, type Listing, type Sort } from "../../store/listing";
import { useResults } from "../../store/results";
import { useGrid, useSystem, useTolerance } from "../../store/work";
import { matcher, type Facts } from "./filter";

/** All that the lists are made from. */
export interface Known {
  grid: Grid;
  system: System;
  bounds: Bounds;
  tolerance: number;
  spots?: Spots;
  redundancy?: Float64Array;
  critical?: Uint8Array;
  before?: Bounds;
}

export interface Rows extends Facts {
  /** Those that pass the filter, in order. */
  shown: Int32Array;
  total: number;
  /** The meter that choosing a row selects, and the row that stands for a meter, or -1. */
  meter(row: number): number;
  rowOf(meter: number): number;
  /** The meters that marking a row marks. */
  meters: (row: number) => number[];
}

const [MANY_PLACES, LATE_MS] = [5000, 120];

/** Sorting a long list cannot be interrupted, so until there are new spots it lets an edit be drawn first. */
function useLate(latest?: Known) {
  const [late, setLate] = useState(latest);
  const isLong = latest !== undefined && latest.system.state.length > MANY_PLACES;
  useEffect(() => {
    const timer = setTimeout(() => setLate(isLong ? latest : undefined), LATE_MS);
    return () => clearTimeout(timer);
  }, [latest, isLong]);
  return isLong && late?.grid === latest.grid && late.spots === latest.spots ? late : latest;
}

/** The drawing comes first, and the lists follow. */
export function useKnown(): Known | undefined {
  const [grid, system, tolerance] = [useGrid(), useSystem(), useTolerance()];
  const bounds = useResults((results) => results.bounds);
  const spots = useResults((results) => results.spots);
  const redundancy = useResults((results) => results.redundancy);
  const critical = useResults((results) => results.observability?.critical);
  const before = useBaseline(({ baseline }) => baseline?.bounds);
  const latest = useMemo(
    () => bounds && { grid, system, bounds, tolerance, spots, redundancy, critical, before },
    [grid, system, bounds, tolerance, spots, redundancy, critical, before],
  );
  const deferred = useDeferredValue(useLate(latest));
  return latest && deferred?.grid === grid ? deferred : undefined;
}

export function tagsOf({ system: { state }, bounds, redundancy, critical, before }: Known, meter: number) {
  const tags: string[] = [state[meter] === PROTECTED ? "protected" : statusOf(bounds, meter)];
  if (critical?.[meter]) tags.push("critical");
  if (redundancy && isWeaklyChecked(state, redundancy, meter)) tags.push("weakly checked");
  if (before && changeOf(before, bounds, meter) !== 0) tags.push(changeOf(before, bounds, meter) > 0 ? "rose" : "fell");
  return tags;
}

type Unordered = Omit<Rows, "shown" | "total"> & { all: number[] };

function spotRows(known: Known): Unordered {
  const { grid, system, spots, tolerance } = known;
  const reach = (spot: number) => megawatts(spots!.full[spot], tolerance);
  const meters = (spot: number) => [...members(spots!.meters, spot)];
  return {
    all: [...Array(spots?.count ?? 0).keys()],
    meter: (spot) => spots!.meter[spot],
    rowOf: (meter) => spots?.spotOf[meter] ?? -1,
    meters,
    bus: (spot) => spots!.bus[spot],
    buses: (spot) => [spots!.bus[spot], ...meters(spot).map((meter) => placeOf(grid, meter).bus)],
    siteAt: (bus) => system.sites.name[system.sites.of[bus]],
    labels: (spot) => (system.labels ? meters(spot).map((meter) => labelText(system, meter)) : []),
    line: (spot) => spots!.line[spot],
    tags: (spot) =>
      meters(spot).flatMap((meter) =>
        spots!.spotOf[meter] === spot ? [placeOf(grid, meter).kind, ...tagsOf(known, meter)] : [],
      ),
    values: {
      index: (spot) => spots!.lower[spot],
      cost: (spot) => spots!.cost[spot],
      reach,
      rating: (spot) => 100 * shareOfRating(grid, spots!.line[spot], reach(spot)),
      kv: (spot) => voltageOf(grid, spots!.line[spot]) || NaN,
    },
  };
}

function meterRows(known: Known): Unordered {
  const { grid, system, bounds, spots } = known;
  const ofSpot = spotRows(known);
  const through = (value: (spot: number) => number) => (meter: number) =>
    ofSpot.rowOf(meter) < 0 ? NaN : value(ofSpot.rowOf(meter));
  const solved = Int32Array.from(bounds.index.keys()).filter((meter) => isSolved(bounds, meter));
  // Spots are numbered by cost and then by reach, so among equal indices this puts the farthest-reaching first.
  const byReach = sortedBy(solved, (meter) => spots?.spotOf[meter] ?? 0);
  return {
    all: [...sortedBy(byReach, (meter) => bounds.index[meter])],
    meter: (meter) => meter,
    rowOf: (meter) => meter,
    meters: (meter) => [meter],
    bus: (meter) => placeOf(grid, meter).bus,
    buses: (meter) => [placeOf(grid, meter).bus, placeOf(grid, meter).toBus ?? placeOf(grid, meter).bus],
    siteAt: ofSpot.siteAt,
    labels: (meter) => (system.labels ? [labelText(system, meter)] : []),
    line: (meter) => placeOf(grid, meter).line ?? -1,
    tags: (meter) => [placeOf(grid, meter).kind, ...tagsOf(known, meter)],
    values: {
      index: (meter) => bounds.lower[meter],
      cost: (meter) => (system.attacker === "sites" ? system.sites.cost[siteOf(system, meter)] : system.cost[meter]),
      reach: through(ofSpot.values.reach),
      rating: through(ofSpot.values.rating),
      kv: (meter) => grid.buses[placeOf(grid, meter).bus].kv || NaN,
    },
  };
}

/** A stable sort, with what is not known last. */
function sortedBy(rows: Int32Array, keyOf: (row: number) => number) {
  const keys = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) {
    const key = keyOf(rows[at]);
    keys[at] = Number.isNaN(key) ? Infinity : key + 0;
  }
  return groupByValue(keys).items.map((at) => rows[at]);
}

export function rowsOf(known: Known, of: Listing["of"], query: string, sort?: Sort): Rows {
  const { all, ...rows } = (of === "spots" ? spotRows : meterRows)(known);
  const matches = matcher(known.grid, query, rows);
  const kept = Int32Array.from(matches ? all.filter(matches) : all);
  const keys: Partial<Record<string, (row: number) => number>> = {
    ...rows.values,
    where: (row) => known.grid.buses[rows.bus(row)].id,
  };
  const key = sort && keys[sort.by];
  const shown = key ? sortedBy(kept, sort.descending ? (row) => -key(row) : key) : kept;
  return { ...rows, shown, total: all.length };
}

/** The list on show, or else the spots as they would be listed. */
export function useRows(known: Known | undefined, of: Listing["of"]) {
  const query = useDeferredValue(useListing((listing) => listing.query));
  const sort = useListing((listing) => (listing.of === of ? listing.sort : undefined));
  return useMemo(() => known && rowsOf(known, of, query, sort), [known, of, query, sort]);
}
