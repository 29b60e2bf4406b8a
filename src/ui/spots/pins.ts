import { useMemo } from "react";
import { useResults } from "../../store/results";
import { useKnown, useRows } from "./rows";

export const MOST_PINS = 5;

/** The spots at the top of the list, which the map numbers from 1. */
export function usePins(): number[] {
  const known = useKnown();
  const rows = useRows(known, "spots");
  const isCurrent = useResults((results) => results.spots === known?.spots);
  const count = useResults((results) => results.spots?.count ?? 0);
  const top = isCurrent ? (rows?.shown ?? []) : [...Array(Math.min(count, MOST_PINS)).keys()];
  const key = top.slice(0, MOST_PINS).join();
  return useMemo(() => key.split(",").filter(Boolean).map(Number), [key]);
}
