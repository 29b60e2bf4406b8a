import { useMemo, useState } from "react";
import { meterName } from "../../grid/names";
import { listOf, plural } from "../../grid/words";
import { useResults } from "../../store/results";
import { useGrid, useSystem } from "../../store/work";
import { Lane } from "../../workers/lane";
import type { Spotlight } from "../../picture/spotlight";
import { useSpotlight } from "../drawing/stage";
import { useJob } from "../use-job";

const lane = new Lane(70);

/** The smallest set of meters, with this one, whose loss loses observability. */
export function CriticalTuple({ meter }: { meter: number }) {
  const grid = useGrid();
  const system = useSystem();
  const critical = useResults((results) => results.observability?.critical[meter]);
  const [open, setOpen] = useState(false);
  const { output, error } = useJob(
    lane,
    "tuple",
    useMemo(() => (open ? { system, meter } : undefined), [open, system, meter]),
  );

  const spotlight = useMemo((): Spotlight | undefined => {
    if (!output) return undefined;
    const { meters, lower } = output;
    const name = meterName(grid, meter);
    if (meters.length === 0) return { caption: `The meter on ${name} reads no line, so losing it changes nothing.` };
    const lost = meters.length === 1 ? `${name} alone` : `${name} and ${plural(meters.length - 1, "other meter")}`;
    const proof =
      lower < meters.length
        ? `; a set of ${lower} is not ruled out`
        : meters.length > 1
          ? "; no smaller set with it does"
          : "";
    const caption = `Losing ${lost} leaves part of the grid unobservable${proof}.`;
    return { caption, target: meter, rings: [{ meters, tone: "danger", key: "critical tuple" }] };
  }, [output, grid, meter]);
  useSpotlight(spotlight);

  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{critical ? "Critical: it cannot be lost" : "What if it is lost? Its critical tuple"}</summary>
      <p>
        {error ?? spotlight?.caption ?? "Searching…"}{" "}
        {output &&
          output.meters.length > 1 &&
          `The set is ${listOf(
            output.meters.map((other) => meterName(grid, other)),
            16,
          )}.`}
      </p>
    </details>
  );
}
