import { curveMonotoneX, line, scaleLinear, scaleSqrt } from "d3";
import { inDegrees, isAngle } from "../../analysis/estimation/slots";
import type { Way } from "../../analysis/replay/lie";
import type { Grid } from "../../grid/grid";
import { networkOf } from "../../grid/system";
import type { ChanceCurve } from "../../workers/estimator-jobs";
import { spaced } from "../parts/ticks";
import { formatSize, WAY_NAMES } from "./words";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [384, 122, 34, 6, 21, 18];
const ROUND = [1, 5, 2].flatMap((digit) => [1e5, 1e4, 1000, 100, 10, 1].map((power) => digit * power));

interface Props {
  grid: Grid;
  /** The slot that sizes are measured on. */
  target: number;
  ways: Way[];
  curves: ChanceCurve[];
  shown: Way;
  span: number;
  size: number;
  reach?: number;
  tracing: boolean;
}

/** The chance of an alarm against the lie's size. The axis is a square root's, since a lone lie is caught so soon. */
export function ChancePlot({ grid, target, ways, curves, shown, span, size, reach, tracing }: Props) {
  const x = scaleSqrt([0, span], [LEFT, WIDTH - RIGHT]);
  const y = scaleLinear([0, 1], [HEIGHT - BOTTOM, TOP]);
  const path = line(
    ([size]) => x(size),
    ([, chance]) => y(chance),
  ).curve(curveMonotoneX);
  const inAngle = isAngle(networkOf(grid), target);
  const perUnit = inAngle ? 1 / inDegrees(1) : 1;
  const place = (tick: number) => x(tick * perUnit);
  const ticks = spaced([0, ...ROUND.filter((tick) => place(tick) < WIDTH - 42)], place, 24);
  const sign = size < 0 ? -1 : 1;
  const now = Math.abs(size);

  const chanceNow = ({ points }: ChanceCurve) =>
    points.length > 1 && now <= points.at(-1)![0]
      ? scaleLinear(
          points.map(([size]) => x(size)),
          points.map(([, chance]) => chance),
        )(x(now))
      : undefined;
  const said = curves.flatMap((curve) => {
    const chance = chanceNow(curve);
    return chance === undefined ? [] : `${WAY_NAMES[curve.way]} ${Math.round(100 * chance)}%`;
  });
  return (
    <figure className="chances" aria-busy={tracing}>
      <figcaption>
        <strong>Chance of an alarm</strong>
        {ways.map((way) => (
          <span key={way} data-way={way}>
            {WAY_NAMES[way]}
          </span>
        ))}
      </figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`Chance of an alarm against size. At ${formatSize(grid, target, size)}: ${said.join(", ") || "not yet known"}`}
      >
        {reach !== undefined && <Reach at={x(reach)} text={reachText(reach, formatSize(grid, target, sign * reach))} />}
        {[0, 0.5, 1].map((chance) => (
          <g key={chance} transform={`translate(0 ${y(chance)})`}>
            <line x1={LEFT} x2={WIDTH - RIGHT} />
            <text x={LEFT - 5} y="3.5" textAnchor="end">
              {100 * chance}%
            </text>
          </g>
        ))}
        {ticks.map((tick) => (
          <text key={tick} x={place(tick)} y={HEIGHT - 3} textAnchor="middle">
            {sign * tick < 0 && "−"}
            {tick}
          </text>
        ))}
        <text x={WIDTH - RIGHT} y={HEIGHT - 3} textAnchor="end">
          {inAngle ? "deg" : "MW"}
        </text>
        {now <= span && <line className="now" x1={x(now)} x2={x(now)} y1={TOP} y2={y(0) + 4} />}
        {curves.map((curve) => {
          const { way, points, breaksOff } = curve;
          const [chance, last] = [chanceNow(curve), points.at(-1)];
          return (
            <g key={way} data-way={way} data-shown={way === shown}>
              <path d={path(points) ?? ""} />
              {breaksOff && last && (
                <path d={`M${x(last[0]) - 3} ${y(last[1]) - 3}l6 6m0-6l-6 6`}>
                  <title>No AC state gives a much larger lie</title>
                </path>
              )}
              {chance !== undefined && <circle cx={x(now)} cy={y(chance)} r="3.5" />}
            </g>
          );
        })}
      </svg>
    </figure>
  );
}

const reachText = (reach: number, size: string) =>
  Number.isNaN(reach)
    ? "no loads to judge the reach by"
    : reach === Infinity
      ? "the reach has no limit"
      : `reach ${size}`;

/** Shades the sizes within reach. `at` may be off the plot, or NaN. */
function Reach({ at, text }: { at: number; text: string }) {
  const fits = at <= WIDTH - RIGHT;
  const edge = fits ? at : WIDTH - RIGHT;
  return (
    <g className="reach">
      {at > LEFT && <rect x={LEFT} y={TOP} width={edge - LEFT} height={HEIGHT - BOTTOM - TOP} />}
      {fits && <line x1={at} x2={at} y1={TOP - 4} y2={HEIGHT - BOTTOM} />}
      <text x={edge} y={TOP - 7} textAnchor={edge > WIDTH - 50 ? "end" : edge < LEFT + 30 ? "start" : "middle"}>
        {text}
        {!fits && Number.isFinite(at) && " →"}
      </text>
    </g>
  );
}
