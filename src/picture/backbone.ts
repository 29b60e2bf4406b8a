import { interpolateLab, rollup } from "d3";
import type { Grid } from "../grid/grid";
import { memoised, networkOf } from "../grid/system";
import { topologyOf } from "../grid/topology";
import type { Frame } from "./frame";
import type { Palette } from "./palette";

/** The lines in three tiers, from 0 for the backbone. */
export interface Backbone {
  tierOf: Uint8Array;
  /** What each tier is. One that is empty, or needs no key, has no name. */
  names: (string | undefined)[];
  byVoltage: boolean;
}

export const TIERS = [0, 1, 2];
/** Of all lines, the most that may be in the first tier, and in the first two, unless one voltage alone has more. */
const SHARES = [0.14, 0.4];

export const backboneOf = memoised((grid: Grid) => byVoltage(grid) ?? byRoutes(grid));

function byVoltage({ buses, lines }: Grid): Backbone | undefined {
  // A transformer is drawn with its lower side, so that the backbone grows no whiskers.
  const voltages = lines.map(({ from, to }) => Math.round(Math.min(buses[from].kv, buses[to].kv)));
  const counts = rollup(voltages, (same) => same.length, Number);
  const levels = [...counts.keys()].filter((kv) => kv > 0).sort((a, b) => b - a);
  if (levels.length < 2) return undefined;
  const tiers: number[][] = [[], [], []];
  let [tier, above] = [0, 0];
  for (const kv of levels) {
    // A few lines of the highest voltage are no backbone yet, and voltages near each other belong together.
    const isApart = tiers[tier].length > 0 && kv < 0.8 * tiers[tier].at(-1)!;
    const isFull = above > 0.01 * lines.length || above + counts.get(kv)! > SHARES[tier] * lines.length;
    if (tier < 2 && isApart && isFull) tier = above + counts.get(kv)! > 0.8 * lines.length ? 2 : tier + 1;
    tiers[tier].push(kv);
    above += counts.get(kv)!;
  }
  if (tiers[0].length === levels.length) return undefined;
  const tierAt = new Map(tiers.flatMap((own, at) => own.map((kv) => [kv, at])));
  return {
    tierOf: Uint8Array.from(voltages, (kv) => tierAt.get(kv) ?? 2),
    names: tiers.map((own, at) => {
      if (own.length < 2) return own.length === 0 ? undefined : `${own[0]} kV`;
      return at === 2 ? `≤ ${own[0]} kV` : `${own.at(-1)}–${own[0]} kV`;
    }),
    byVoltage: true,
  };
}

const ROOTS = 16;

/** Without voltages, the backbone is the lines that the most shortest routes take, from a few buses to all. */
function byRoutes(grid: Grid): Backbone {
  const { busOf, endsAt } = topologyOf(networkOf(grid)).lines;
  const count = grid.buses.length;
  const traffic = new Float64Array(grid.lines.length);
  const [queue, cameBy, beyond] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  for (let root = 0; root < ROOTS && count > 0; root++) {
    beyond.fill(0);
    queue[0] = Math.floor((root * count) / ROOTS);
    beyond[queue[0]] = 1;
    let reached = 1;
    for (let next = 0; next < reached; next++) {
      for (let at = endsAt.first[queue[next]]; at < endsAt.first[queue[next] + 1]; at++) {
        const far = busOf[endsAt.items[at] ^ 1];
        if (beyond[far] > 0) continue;
        beyond[far] = 1;
        cameBy[far] = endsAt.items[at];
        queue[reached++] = far;
      }
    }
    for (let next = reached - 1; next > 0; next--) {
      const bus = queue[next];
      beyond[busOf[cameBy[bus]]] += beyond[bus];
      // The root is damped, or the lines beside each starting bus would count as busy.
      traffic[cameBy[bus] >> 1] += Math.sqrt(beyond[bus]);
    }
  }
  const sorted = traffic.toSorted();
  const [first, second] = [0.95, 0.8].map((share) => sorted[Math.floor(share * sorted.length)]);
  const tierOf = Uint8Array.from(traffic, (routes) => (routes > first ? 0 : routes > second ? 1 : 2));
  return { tierOf, names: ["main routes"], byVoltage: false };
}

/** From 0 where the grid is a haze behind its backbone, to 1 where its meters get marks. */
export const nearness = ({ unit }: Frame) => Math.max(0, Math.min(1, (unit - 10) / 12));

export const blend = (from: string, to: string, share: number) => interpolateLab(from, to)(share);

/** Near by, only voltages earn a wider line. A small grid is drawn plain. */
export const shownBackbone = ({ figure, detail }: Frame) => {
  const backbone = figure.isSmall ? undefined : backboneOf(figure.grid);
  return detail === "dots" || backbone?.byVoltage ? backbone : undefined;
};

export function tierInk(frame: Frame, tier: number, { paper, faint, line }: Palette) {
  if (frame.detail !== "dots") return { stroke: line, width: [2.3, 1.6, 0.9][tier] * frame.lineWidth };
  // The denser the grid, the thinner and paler its lines, or they would merge and outshine the pins.
  const room = Math.min(1, frame.unit / 8);
  const strokes = [
    blend(faint, line, 0.1 + 0.9 * room),
    blend(paper, faint, 0.65 + 0.35 * room),
    blend(paper, faint, 0.4 + 0.2 * room + 0.4 * nearness(frame)),
  ];
  return { stroke: strokes[tier], width: [2.1, 1.2, 0.7][tier] * (0.4 + 0.6 * room) * frame.type };
}
