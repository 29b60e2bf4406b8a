import { listedBounds } from "../analysis/bounds";
import type { Assessment } from "../formats/change-text";
import type { System } from "../grid/system";
import { AttackBook } from "./attack-book";
import { GRACE_MS, type Limits } from "./drive";
import { solve, type Solution } from "./solve";

/** The indices and weak spots of a system that is only being considered. `between` can ask for them as they stand. */
export async function assess(system: System, limits: Limits, between?: (sofar: () => Promise<Assessment>) => unknown) {
  const { signal, deadline = Infinity } = limits;
  const book = new AttackBook(system, "exact");
  const assessed = async (solution: Solution) => {
    const bounds = await book.catchUp(solution, { signal, deadline: deadline + GRACE_MS });
    return { bounds: listedBounds(system.network, bounds), spots: book.spots(bounds) };
  };
  const pause = async (solution: Solution) => void (solution.done || (await between?.(() => assessed(solution))));
  return assessed(await solve(system, { ...limits, between: pause }));
}
