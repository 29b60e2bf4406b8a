import type { Highs } from "highs";
import type { System } from "../grid/system";
import { BigM } from "./big-m";
import { summarise, type Bounds } from "./bounds";
import { Search } from "./exact/search";
import type { Method } from "./methods";
import type { Solver } from "./solver";

/** What carries a method on from its cuts, if anything needs to. */
export async function solverFor(
  method: Method,
  system: System,
  cuts: Bounds,
  loadHighs: () => Promise<Highs>,
): Promise<Solver | undefined> {
  const { meters, proven } = summarise(cuts);
  if (method === "big-m") return new BigM(await loadHighs(), system, cuts);
  return method === "exact" && proven < meters ? new Search(system, cuts) : undefined;
}
