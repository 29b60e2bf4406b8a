import { useMemo } from "react";
import type { Move } from "../../analysis/protection/additions";
import { PRESENT } from "../../grid/meters";
import { meterName } from "../../grid/names";
import { formatIndex, formatRange, listOf, plural } from "../../grid/words";
import { changeMeter, changeMeters } from "../../store/edits";
import { useSelectedMeter } from "../../store/results";
import { hover } from "../../store/view";
import { useGrid, useSystem } from "../../store/work";
import { Lane } from "../../workers/lane";
import type { Spotlight } from "../../picture/spotlight";
import { useSpotlight } from "../drawing/stage";
import { useJob } from "../use-job";
import { planLane } from "./PlanView";

const lane = new Lane(300);

export function AddMeters() {
  const grid = useGrid();
  const system = useSystem();
  const meter = useSelectedMeter();
  const { output: needed, error } = useJob(
    lane,
    "observe",
    useMemo(() => ({ system }), [system]),
  );
  useSpotlight(
    useMemo((): Spotlight | undefined => {
      if (!needed?.length) return undefined;
      const caption = `With ${plural(needed.length, "new meter")} the grid is observable, and fewer will not do.`;
      return { caption, rings: [{ meters: needed, tone: "attack", key: "to add" }] };
    }, [needed]),
  );
  return (
    <>
      <h3>To make the grid observable</h3>
      {!needed?.length ? (
        <p>{error ?? (needed ? "It already is: the meters determine every flow." : "Checking…")}</p>
      ) : (
        <>
          <p>
            Add{" "}
            {listOf(
              needed.map((one) => meterName(grid, one)),
              8,
            )}
            .
          </p>
          <button
            className="button primary"
            onClick={() => changeMeters("add meters for observability", needed, { state: PRESENT })}
          >
            Add {plural(needed.length, "meter")}
          </button>
        </>
      )}
      <hr />
      <h3>To strengthen {meter === undefined ? "one meter" : meterName(grid, meter)}</h3>
      {meter !== undefined && system.state[meter] === PRESENT ? (
        <BestMoves meter={meter} />
      ) : (
        <p>Select a meter that is not protected, with the Inspect tool.</p>
      )}
    </>
  );
}

function BestMoves({ meter }: { meter: number }) {
  const grid = useGrid();
  const system = useSystem();
  const {
    update: moves,
    running,
    error,
  } = useJob(
    planLane,
    "moves",
    useMemo(() => ({ system, meter }), [system, meter]),
  );
  if (error || !moves) return <p>{error ?? "Trying each single step…"}</p>;
  if (moves.index === Infinity) return <p>No attack on it is known, so there is nothing to raise.</p>;

  const row = (kind: string, move?: Move) => (
    <tr onPointerEnter={() => hover(move?.meter)} onPointerLeave={() => hover(undefined)}>
      <th>
        <small>{kind}</small>
        <br />
        {move ? meterName(grid, move.meter) : running ? "…" : "none helps"}
      </th>
      <td>{move && <strong>{`${formatIndex(moves.index)} → ${formatRange(move.lower, move.index)}`}</strong>}</td>
      <td>
        {move && (
          <button
            className="button"
            aria-label={`${move.state === PRESENT ? "Add" : "Protect"} ${meterName(grid, move.meter)}`}
            onClick={() => changeMeter(move.meter, { state: move.state })}
          >
            {move.state === PRESENT ? "Add" : "Protect"}
          </button>
        )}
      </td>
    </tr>
  );
  return (
    <>
      <table className="figures" aria-label="The best single steps" aria-busy={running}>
        <tbody>
          {row("Protect this reading, at any meter that takes it", moves.own)}
          {row("If you cannot: the best other reading to protect", moves.protection)}
          {row("The best new power meter", moves.addition)}
        </tbody>
      </table>
      {(running || !moves.proven) && (
        <small>
          {running ? "Still trying others…" : "Some searches ran out of time, so a better step is not ruled out."}
        </small>
      )}
    </>
  );
}
