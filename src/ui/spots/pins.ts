import { useMemo } from "react";
import { useResults } from "../../store/results";

const MOST_PINS = 5;

/** The spots at the top of the list, which the map numbers from 1. */
export function usePins(): number[] {
  const spots = useResults((results) => results.spots);
  return useMemo(() => [...Array(Math.min(MOST_PINS, spots?.count ?? 0)).keys()], [spots]);
}
