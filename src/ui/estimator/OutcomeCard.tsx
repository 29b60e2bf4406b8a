import { Ban, BellOff, BellRing } from "lucide-react";
import type { Test } from "../../analysis/estimation/detection";
import type { Grid } from "../../grid/grid";
import { plural } from "../../grid/words";
import { suspectsText, type Outcome } from "./outcome";
import { formatPower, NO_AC_STATE } from "./words";

interface Props {
  grid: Grid;
  title: string;
  /** Left out if no AC state gives the reading. */
  outcome?: Outcome;
  chosen: boolean;
  onChoose: () => void;
}

export function OutcomeCard({ grid, title, outcome, chosen, onChoose }: Props) {
  const [Icon, word] = !outcome
    ? [Ban, "Too large"]
    : !outcome.estimate.converged
      ? [Ban, "No fit"]
      : outcome.alarm
        ? [BellRing, "Alarm"]
        : [BellOff, "No alarm"];
  return (
    <label className="card outcome" data-alarm={outcome?.estimate.converged && outcome.alarm}>
      <span className="check">
        <input type="radio" name="outcome" aria-label={title} checked={chosen} onChange={onChoose} />
        <strong>{title}</strong>
      </span>
      <strong className="verdict">
        <Icon aria-hidden />
        {word}
      </strong>
      {outcome && <Gauge name="χ²" test={outcome.verdict.chiSquare} />}
      {outcome && <Gauge name="Largest residual" test={outcome.verdict.largest} />}
      <small>{outcome ? upshot(grid, outcome) : NO_AC_STATE}</small>
    </label>
  );
}

function upshot(grid: Grid, { estimate, alarm, verdict, shift, falselySafe, falselyOverloaded }: Outcome) {
  if (!estimate.converged) return "It did not converge, so this proves little.";
  if (verdict.largest.alarm) return `It blames ${suspectsText(grid, verdict)}.`;
  if (shift === 0) return "No flow moves noticeably.";
  const say = (verb: string, lines: number[]) =>
    !alarm && lines.length > 0 ? `\n${verb} ${plural(lines.length, "overload")}.` : "";
  const overloads = say("Hides", falselySafe) + say("Fakes", falselyOverloaded);
  const error = `${formatPower(shift)}\u00a0MW`;
  return overloads ? `Up to ${error} off.${overloads}` : `Flows are off by up to ${error}.`;
}

/** The limit is at the middle of the bar. */
function Gauge({ name, test: { value, limit, alarm } }: { name: string; test: Test }) {
  const places = value.toFixed(1) === limit.toFixed(1) ? 2 : 1;
  const figure = (number: number) => (number === Infinity ? "∞" : number.toFixed(number < 1000 ? places : 0));
  return (
    <span className="gauge" data-alarm={alarm}>
      <small>{name}</small>
      <span>
        <strong>{figure(value)}</strong> <small>{`${alarm ? ">" : "<"} ${figure(limit)}`}</small>
      </span>
      <span className="track">
        <span style={{ width: `${Math.min(100, (50 * value) / limit)}%` }} />
      </span>
    </span>
  );
}
