import { create } from "zustand";
import { scaleOf, type IndexScale } from "../picture/index-scale";
import { useResults } from "./results";
import { hasOtherAttacker, useWork } from "./work";

/** The colours follow the results of what was opened, and the first edit fixes them, so that they keep their meaning. */
export const useScale = create<{ fixed?: IndexScale }>(() => ({}));

/** Fits the colours to the results again, until the next edit. */
export const fitScale = () => useScale.setState({ fixed: undefined });

/** The one scale for all that is coloured by index. Undefined until there are results. */
export function useIndexScale() {
  const fixed = useScale((scale) => scale.fixed);
  return useResults(({ bounds }) => fixed ?? (bounds && scaleOf(bounds)));
}

// This runs before the solver hears of the edit, so the results are still those from before it.
useWork.subscribe(({ id, scenario }, before) => {
  if (id !== before.id || hasOtherAttacker(scenario, before.scenario)) return fitScale();
  const { bounds, phase } = useResults.getState();
  if (scenario === before.scenario || useScale.getState().fixed || !bounds || phase === "cutting") return;
  if (scaleOf(bounds).values.length > 0) useScale.setState({ fixed: scaleOf(bounds) });
});
