import { BellOff, BellRing } from "lucide-react";
import type { Test } from "../../analysis/estimation/detection";
import type { Grid } from "../../grid/grid";
import { capitalised } from "../../grid/words";
import { formatPower, misjudgedText, suspectsText, type Outcome } from "./outcome";

interface Props {
  grid: Grid;
  title: string;
  outcome: Outcome;
  chosen: boolean;
  onChoose: () => void;
}

export function OutcomeCard({ grid, title, outcome, chosen, onChoose }: Props) {
  const { alarm, verdict, shift } = outcome;
  const misjudged = alarm ? "" : misjudgedText(grid, outcome);
  return (
    <label className="card outcome" data-alarm={alarm}>
      <span className="check">
        <input type="radio" name="outcome" aria-label={title} checked={chosen} onChange={onChoose} />
        <strong>{title}</strong>
      </span>
      <strong className="verdict">
        {alarm ? <BellRing aria-hidden /> : <BellOff aria-hidden />}
        {alarm ? "Alarm" : "No alarm"}
      </strong>
      <Gauge name="χ²" test={verdict.chiSquare} />
      <Gauge name="Largest residual" test={verdict.largest} />
      <small>
        {verdict.largest.alarm && `It blames ${suspectsText(grid, verdict)}. `}
        {shift > 0 ? `Estimated flows move by up to ${formatPower(shift)} MW. ` : "No estimated flow moves noticeably."}
        {misjudged && `${capitalised(misjudged)}.`}
      </small>
    </label>
  );
}

/** The limit is at the middle of the bar. */
function Gauge({ name, test: { value, limit, alarm } }: { name: string; test: Test }) {
  const figure = (number: number) => (number === Infinity ? "∞" : number.toFixed(number < 1000 ? 1 : 0));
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
