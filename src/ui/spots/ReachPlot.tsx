import { scaleSqrt, scaleSymlog } from "d3";
import { useMemo, type MouseEvent } from "react";
import { formatMw, whereText } from "../../formats/spot-text";
import { formatIndex } from "../../grid/words";
import { useSelectedMeter } from "../../store/results";
import { inspect, useView } from "../../store/view";
import { spaced } from "../parts/ticks";
import type { Known, Rows } from "./rows";
import { pointAt } from "./Table";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [384, 96, 34, 30, 7, 17];
const NEAR = 14;

const pathOf = (spots: number[], at: (spot: number) => number[]) =>
  spots.map((spot) => `M${at(spot).join(" ")}h0`).join("");

function plotOf({ shown, values: { cost, reach } }: Rows) {
  const byCost = shown.toSorted();
  const costs = [...new Set(Array.from(byCost, cost))];
  const most = byCost.reduce((most, spot) => (reach(spot) < Infinity ? Math.max(most, reach(spot)) : most), 0) || 1;
  const x = scaleSymlog([costs[0], costs.at(-1)!], [LEFT + 10, WIDTH - RIGHT]).constant(costs.find(Boolean) ?? 1);
  const y = scaleSqrt([0, most], [HEIGHT - BOTTOM - 3, TOP]).clamp(true);
  const at = (spot: number) => [x(cost(spot)), y(reach(spot))];

  // Spots come by cost and then by reach, so one that beats all before it is as far as its cost can go.
  const [dots, frontier]: number[][] = [[], []];
  const taken = new Set<number>();
  for (const spot of byCost) {
    const [across, down] = at(spot);
    if (frontier.length === 0 || reach(spot) > reach(frontier.at(-1)!)) frontier.push(spot);
    else if (taken.size < taken.add(1000 * Math.round(across) + Math.round(down)).size) dots.push(spot);
  }
  const rounds = [0, ...[1e4, 5000, 1000, 500, 100, 50, 10, 5, 1, 0.1].filter((mw) => mw <= most)];
  return { x, y, at, dots, frontier, xTicks: spaced(costs, x, 26), yTicks: spaced(rounds, y, 17) };
}

/** Cost against reach. What is cheap and far-reaching is at the top left. */
export function ReachPlot({ known, rows }: { known: Known; rows: Rows }) {
  const { x, y, at, dots, frontier, xTicks, yTicks } = useMemo(() => plotOf(rows), [rows]);
  const listed = (meter?: number) => [rows.rowOf(meter ?? -1)].filter((spot) => rows.shown.includes(spot));
  const [selected, hovered] = [listed(useSelectedMeter()), listed(useView((view) => view.hovered))];
  const [dotPath, frontierPath] = useMemo(
    () => [dots, frontier].map((spots) => pathOf(spots, at)),
    [dots, frontier, at],
  );

  const meterNear = ({ currentTarget, clientX, clientY }: MouseEvent) => {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    const [across, down] = [clientX - left, clientY - top].map((pixels) => (pixels * WIDTH) / width);
    const gap = (spot: number) => Math.hypot(at(spot)[0] - across, at(spot)[1] - down);
    const nearest = [...frontier, ...dots].reduce((a, b) => (gap(b) < gap(a) ? b : a));
    return gap(nearest) < NEAR ? rows.meter(nearest) : undefined;
  };
  const [named] = [...hovered, ...selected];
  const isLeft = named !== undefined && at(named)[0] < WIDTH / 2;
  return (
    <svg
      className="reach-plot"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label="Each weak spot’s reach against its cost"
      onPointerMove={(event) => meterNear(event) !== useView.getState().hovered && pointAt(meterNear(event))}
      onPointerLeave={() => pointAt(undefined)}
      onClick={(event) => meterNear(event) !== undefined && inspect(meterNear(event)!)}
    >
      {yTicks.map((mw) => (
        <g key={mw} transform={`translate(0 ${y(mw)})`}>
          <line x1={LEFT} x2={WIDTH} />
          <text x={LEFT - 5} y="3.5" textAnchor="end">
            {formatMw(mw).replace(/\.0$/, "")}
          </text>
        </g>
      ))}
      {xTicks.map((cost) => (
        <text key={cost} x={x(cost)} y={HEIGHT - 3} textAnchor="middle">
          {formatIndex(Number(cost.toPrecision(3)))}
        </text>
      ))}
      <text x={LEFT - 5} y={HEIGHT - 3} textAnchor="end">
        cost
      </text>
      <path className="dots" d={dotPath} />
      <path className="frontier" d={frontierPath} />
      {[...new Set([...selected, ...hovered])].map((spot) => (
        <g key={spot} className="chosen">
          <circle cx={at(spot)[0]} cy={at(spot)[1]} r="6" />
          <path d={pathOf([spot], at)} />
        </g>
      ))}
      {named !== undefined && (
        <text
          className="name"
          x={at(named)[0] + (isLeft ? 10 : -10)}
          y={at(named)[1] + 3.5}
          textAnchor={isLeft ? "start" : "end"}
        >
          {whereText(known.grid, known.spots!, named).slice(0, 30)}
        </text>
      )}
    </svg>
  );
}
