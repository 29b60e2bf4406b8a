import type { System } from "../grid/system";
import { islandsOf, members } from "../grid/topology";
import { rowsOf } from "./exact/rows";
import { eliminationOf } from "./exact/structure";

export interface Observability {
  /** The fewest more meters that would determine the state: 0 when these do, up to one reference angle per island. */
  missing: number;
  /** The lines whose flows the meters do not determine. */
  unobservableLines: number[];
  /** By bus. Within one observable island, every difference of angles is determined. */
  islandOf: Int32Array;
  islandCount: number;
  /** By meter: 1 if losing it leaves less determined. */
  critical: Uint8Array;
}

export function observabilityOf(system: System): Observability {
  const { network } = system;
  const rows = rowsOf(system);
  const elimination = eliminationOf(rows);
  const unseen = elimination.randomNullVector();
  const isObservable = (line: number) => unseen[network.from[line]] === unseen[network.to[line]];
  const { islandOf, count } = islandsOf(network, isObservable);

  const critical = new Uint8Array(system.state.length);
  elimination.randomDependency().forEach((weight, row) => {
    if (weight === 0 && !elimination.rounded.has(row) && members(rows.metersOf, row).length === 1)
      critical[members(rows.metersOf, row)[0]] = 1;
  });
  return {
    missing: network.busCount - islandsOf(network).count - elimination.pivots.length,
    unobservableLines: [...network.from.keys()].filter((line) => !isObservable(line)),
    islandOf,
    islandCount: count,
    critical,
  };
}

/** The system whose attacks are this one's critical tuples: losing some meters hides what falsifying them would. */
export const tupleSystem = (system: System): System => ({
  ...system,
  state: system.state.map((state) => Math.min(state, 1)),
  cost: system.cost.map(() => 1),
});
