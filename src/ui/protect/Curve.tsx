import { curveStepAfter, line, scaleLinear } from "d3";
import type { Plan } from "../../analysis/protection/planner";
import { formatIndex } from "../../grid/words";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [380, 130, 30, 14, 22, 20];

interface Props {
  /** The cheapest plan for each level. */
  points: Plan[];
  summit?: Plan;
  /** The plan for the user's own budget. */
  answer: Plan;
  shown: Plan;
  /** Called without a plan for the answer. */
  onPick: (plan?: Plan) => void;
}

/** The weakest index that each budget buys. */
export function Curve({ points, summit, answer, shown, onPick }: Props) {
  const all = [
    ...points.concat(summit ?? []).filter(({ cost, level }) => cost !== answer.cost || level !== answer.level),
    answer,
  ].sort((a, b) => a.cost - b.cost);
  const levels = all.map(({ level }) => level).filter(Number.isFinite);
  const x = scaleLinear([0, all.at(-1)!.cost || 1], [LEFT, WIDTH - RIGHT]);
  const finite = scaleLinear([0, Math.max(1, ...levels)], [HEIGHT - BOTTOM, TOP + 18]);
  const y = (level: number) => (level === Infinity ? TOP + 2 : finite(level));
  const steps = line<Plan>(
    ({ cost }) => x(cost),
    ({ level }) => y(level),
  ).curve(curveStepAfter);

  return (
    <div className="curve" role="group" aria-label="Weakest index against budget">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
        <text x="0" y="10" textAnchor="start">
          Weakest index by budget. Click a point.{summit && " Dotted: not proven best."}
        </text>
        {[...finite.ticks(3), Infinity].map((level) => (
          <g key={level} transform={`translate(0 ${y(level)})`}>
            <line x1={LEFT} x2={WIDTH - RIGHT} />
            <text x={LEFT - 10} y="4" textAnchor="end">
              {formatIndex(level)}
            </text>
          </g>
        ))}
        {x.ticks(Math.min(6, Math.ceil(x.domain()[1]))).map((cost) => (
          <text key={cost} x={x(cost)} y={HEIGHT - 3} textAnchor="middle">
            {formatIndex(cost)}
          </text>
        ))}
        <path d={steps(all) ?? ""} strokeDasharray="2 4" />
        <path d={steps(points) ?? ""} />
      </svg>
      {all.map((plan) => {
        const label = `${plan === answer ? "Your budget: " : ""}${plan.cost} buys index ${formatIndex(plan.level)}`;
        return (
          <button
            key={`${plan.cost} ${plan.level}`}
            aria-label={label}
            title={label}
            aria-pressed={plan.cost === shown.cost && plan.level === shown.level}
            style={{ left: `${(100 * x(plan.cost)) / WIDTH}%`, top: `${(100 * y(plan.level)) / HEIGHT}%` }}
            onClick={() => onPick(plan === answer ? undefined : plan)}
          />
        );
      })}
    </div>
  );
}
