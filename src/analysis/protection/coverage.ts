import { islandBuses, members } from "../../grid/topology";
import { Elimination } from "../exact/elimination";
import { reduce } from "../modular";
import type { Demand } from "./demands";
import type { Market } from "./market";

/**
 * What it takes for PMUs to leave no attack at all: each bus is seen by one, or has a protected equation to itself.
 *
 * That is so only in an island where fixing the goals fixes every difference of angles, and where some goal is still
 * open. Such an island needs a PMU, which fixes one angle and so all of them, and rows of full rank can be matched
 * with the buses. Elsewhere nothing is demanded, and the attacks that the search finds must do.
 */
export function coverageOf(market: Market, openGoals: number[]): Demand[] {
  if (market.wares !== "pmus") return [];
  const { rows, held, system } = market;
  const { islandOf, busesOf } = islandBuses(system.network);
  const unseen = new Elimination(rows, held.concat(openGoals)).randomNullVector();
  const islands = new Set(openGoals.map((row) => islandOf[rows.bus[rows.first[row]]]));
  return [...islands]
    .map((island) => [...members(busesOf, island)])
    .filter((buses) => buses.every((bus) => reduce(unseen[bus] - unseen[buses[0]]) === 0))
    .flat()
    .map((bus) => {
      const near = [...members(rows.rowsAt, bus)];
      return { among: market.stopping(near), least: 1, equations: near.filter((row) => rows.cost[row] === Infinity) };
    });
}
