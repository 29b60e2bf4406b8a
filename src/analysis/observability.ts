import type { System } from "../grid/system";
import { anchoredIslands, islandBuses, islandsOf, members } from "../grid/topology";
import { rowsOf } from "./exact/rows";
import { eliminationOf } from "./exact/structure";
import { reduce, times } from "./modular";

export interface Observability {
  /** The fewest more meters that would determine the state: 0 when these do, up to one angle in each island that has none measured. */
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

  const references = islandBuses(network).count - anchoredIslands(system).size;
  return {
    missing: network.busCount - references - elimination.pivots.length,
    unobservableLines: [...network.from.keys()].filter((line) => !isObservable(line)),
    islandOf,
    islandCount: count,
    critical: criticalMeters(system),
  };
}

/** Losing a meter loses the rows that it alone reads. The rest replace those if the dependencies tell them all apart. */
function criticalMeters(system: System) {
  const rows = rowsOf(system);
  const elimination = eliminationOf(rows);
  const alone = new Map<number, number[]>();
  for (let row = 0; row < rows.count; row++) {
    if (members(rows.metersOf, row).length > 1 || elimination.rounded.has(row)) continue;
    const [meter] = members(rows.metersOf, row);
    if (!alone.get(meter)?.push(row)) alone.set(meter, [row]);
  }
  const critical = new Uint8Array(system.state.length);
  const dependencies: Float64Array[] = [];
  for (const [meter, own] of alone) {
    while (dependencies.length < own.length) dependencies.push(elimination.randomDependency());
    if (isSingular(own.map((row) => own.map((_, at) => dependencies[at][row])))) critical[meter] = 1;
  }
  return critical;
}

function isSingular([first, ...rest]: number[][]): boolean {
  if (!first) return false;
  const at = first.findIndex((entry) => entry !== 0);
  const without = (row: number[]) =>
    row.map((entry, column) => reduce(times(entry, first[at]) - times(first[column], row[at])));
  return at < 0 || isSingular(rest.map(without));
}

/** The system whose attacks are this one's critical tuples: losing some meters hides what falsifying them would. */
export const tupleSystem = (system: System): System => ({
  ...system,
  attacker: "meters",
  state: system.state.map((state) => Math.min(state, 1)),
  cost: system.cost.map(() => 1),
});
