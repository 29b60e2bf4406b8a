import { TriangleAlert } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import type { Attack } from "../../analysis/attack";
import { isWeaklyChecked } from "../../analysis/harm/lone-lie";
import { megawatts, reachOf } from "../../analysis/harm/reach";
import { formatMw, reachText } from "../../formats/spot-text";
import { edit } from "../../store/edits";
import { useResults } from "../../store/results";
import { useGrid, useSystem, useTolerance, useWork } from "../../store/work";
import { Lane } from "../../workers/lane";
import { useJob } from "../use-job";
import { loneLieText } from "./columns";

const lane = new Lane(500);
/** On a large grid the ceiling waits, so as not to compete with drawing what a click has changed. */
const SETTLE_MS = 400;

/** What the selected attack can hide, and what others could on the same line. */
export function Harm({ attack }: { attack: Attack }) {
  const [grid, { network }, tolerance] = [useGrid(), useSystem(), useTolerance()];
  const trusted = useWork((work) => work.scenario.zeroInjection);
  const reach = useMemo(
    () => reachOf(network, attack.angles, (bus) => grid.buses[bus].zeroInjection),
    [grid, network, attack],
  );
  const canTrust = reach.full === 0 && !trusted && grid.buses[reach.limit]?.zeroInjection;
  return (
    <p className="harm" data-testid="harm">
      {reachText(grid, reach, tolerance)}{" "}
      {canTrust && (
        <button className="link" onClick={() => edit("trust zero-injection buses", { zeroInjection: true })}>
          Trust zero-injection buses.
        </button>
      )}{" "}
      {reach.line >= 0 && network.power && <Ceiling line={reach.line} />}
    </p>
  );
}

function Ceiling({ line }: { line: number }) {
  const [system, tolerance] = [useSystem(), useTolerance()];
  const wanted = useMemo(() => ({ system, line }), [system, line]);
  const [due, setDue] = useState<typeof wanted>();
  useEffect(() => {
    const timer = setTimeout(() => setDue(wanted), wanted.system.network.busCount > 1000 ? SETTLE_MS : 0);
    return () => clearTimeout(timer);
  }, [wanted]);
  const { output, error } = useJob(lane, "ceiling", due === wanted ? wanted : undefined);
  const figure = output ? `${output.exact ? "" : "at most "}${formatMw(megawatts(output.full, tolerance))} MW.` : "…";
  return (
    <span className="ceiling">
      {error
        ? `The line’s ceiling is not known: ${error}.`
        : `The line’s ceiling, with every unprotected meter: ${figure}`}
    </span>
  );
}

/** A high index must not reassure where one false reading would pass. */
export function LoneLie({ meter }: { meter: number }) {
  const system = useSystem();
  const redundancy = useResults((results) => results.redundancy);
  return (
    redundancy &&
    isWeaklyChecked(system.state, redundancy, meter) && (
      <p className="weakly">
        <TriangleAlert aria-hidden /> Weakly checked: with noise of 1 MW, {loneLieText(system, redundancy, meter)}.
      </p>
    )
  );
}
