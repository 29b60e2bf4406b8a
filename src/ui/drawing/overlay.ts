import { useMemo } from "react";
import { changeOf } from "../../analysis/bounds";
import { isWeaklyChecked } from "../../analysis/harm/lone-lie";
import { canHoldMeter } from "../../grid/system";
import { pinsOf } from "../../picture/pins";
import type { Flag, Spotlight } from "../../picture/spotlight";
import { useBaseline } from "../../store/baseline";
import { useMarks } from "../../store/marks";
import { useResults } from "../../store/results";
import { useSystem } from "../../store/work";
import { usePins } from "../spots/pins";

/** Most grids have no flags, and are not painted again for an empty list that is new. */
const NONE: number[] = [];

function metersWhere(count: number, test: (meter: number) => boolean) {
  const meters = [];
  for (let meter = 0; meter < count; meter++) if (test(meter)) meters.push(meter);
  return meters.length > 0 ? meters : NONE;
}

/** What lies on the map whichever attack is selected. */
export function useOverlay(): Pick<Spotlight, "pins" | "flags"> {
  const { state, network } = useSystem();
  const spots = useResults((results) => results.spots);
  const redundancy = useResults((results) => results.redundancy);
  const before = useBaseline(({ baseline }) => baseline?.bounds);
  const bounds = useResults((results) => before && results.bounds);
  const marked = useMarks((marks) => marks.marked);
  const top = usePins();

  const weak = useMemo(() => {
    if (!redundancy) return NONE;
    return metersWhere(state.length, (at) => isWeaklyChecked(state, redundancy, at) && canHoldMeter(network, at));
  }, [state, network, redundancy]);
  const [rose, fell] = useMemo(
    () =>
      [1, -1].map((change) =>
        before && bounds ? metersWhere(bounds.index.length, (at) => changeOf(before, bounds, at) === change) : NONE,
      ),
    [before, bounds],
  );
  return {
    pins: useMemo(() => spots && pinsOf(spots, top), [spots, top]),
    flags: useMemo(
      (): Flag[] => [
        { kind: "marked", meters: [...marked] },
        { kind: "rose", meters: rose },
        { kind: "fell", meters: fell },
        { kind: "weak", meters: weak },
      ],
      [marked, rose, fell, weak],
    ),
  };
}
