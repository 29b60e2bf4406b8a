import { isPlain, type System } from "../../grid/system";
import { attackCosts } from "../costs";
import { cappedBusCosts, costGraphOf, negativeCorridors } from "./cost-graph";

export interface Guarantee {
  /** Theorem 2: the most by which any cut can pass the true index. At 0, Remark 4 makes every cut exact. */
  errorBound: number;
  /** The buses that add to it: their injection meter costs more than the flow meters of one of their corridors. */
  buses: number[];
  /** Whether some corridor's susceptance is not positive, as the theorem assumes. The bound may then fail. */
  negative: boolean;
}

/** The theorem promises nothing about sites, angle meters or PMUs. */
export function guaranteeOf(system: System): Guarantee | undefined {
  if (!isPlain(system)) return undefined;
  const { inCost } = costGraphOf(system);
  const capped = cappedBusCosts(system);
  const buses = [...capped.keys()].filter((bus) => capped[bus] < inCost[bus]);
  const errorBound = buses.reduce((sum, bus) => sum + inCost[bus] - capped[bus], 0) / attackCosts(system).scale;
  return { errorBound, buses, negative: negativeCorridors(system.network).length > 0 };
}
