import type { Positions } from "../grid/grid";
import { groupBy } from "../grid/topology";
import { corridorsOf, degreeOf, sizeOf, type Adjacency } from "./adjacency";
import { Clutter } from "./clutter";
import { LineIndex } from "./line-index";

const MOST_SWEEPS = 80;
const TRIALS = 8;
const LONGEST_MOVE = 2.5;
const SHORTEST_MOVE = 0.15;
/** In crossings: about how much worse a move may make things at the start. */
const HEAT = 0.3;
/** Per bus. With a smaller budget the start is cooler, as there is no time to undo what heat does. */
const WORK_TO_COOL = 50_000;
/** A hub is costly to try elsewhere, and is already where its lines want it. */
const LARGEST_DEGREE = 16;

/** For moving `count` of a grid's buses: their share of a fixed allowance, and a few sweeps each. */
export const polishBudget = (count: number, busCount: number) => count * (8e6 / busCount + 3000);

/** Moves one bus at a time to lessen the clutter, by simulated annealing. `budget` is in units of `Clutter.work`. */
export function polish(graph: Adjacency, xy: Positions, random: () => number, budget: number, pinned?: Uint8Array) {
  const size = sizeOf(graph);
  const ends = corridorsOf(graph);
  const endsAt = groupBy(ends, size);
  const clutter = new Clutter(graph, ends, xy);
  const heat = HEAT * Math.min(1, budget / size / WORK_TO_COOL);
  const sweeps = Math.min(MOST_SWEEPS, 8 * size);

  for (let sweep = 0; sweep < sweeps && clutter.work < budget; sweep++) {
    const index = new LineIndex(ends, xy);
    // Filing the lines takes time too, and is most of a sweep where few buses are near each other or free to move.
    clutter.work += 20 * ends.length;
    for (let bus = 0; bus < size && clutter.work < budget; bus++) {
      if (pinned?.[bus] || degreeOf(graph, bus) > LARGEST_DEGREE) continue;
      const left = 1 - Math.max(sweep / sweeps, clutter.work / budget);
      const reach = SHORTEST_MOVE + LONGEST_MOVE * Math.min(1, 2 * left) * random();
      clutter.visit(bus, reach, index);
      const [startX, startY] = [xy[2 * bus], xy[2 * bus + 1]];
      const temperature = heat * Math.max(0, 1.25 * left - 0.25);
      let cost = clutter.at(startX, startY);
      for (let trial = 0; trial < TRIALS; trial++) {
        const radius = reach * random();
        const x = startX + radius * (2 * random() - 1);
        const y = startY + radius * (2 * random() - 1);
        const limit = cost - temperature * Math.log(1 - random());
        const next = clutter.at(x, y, limit);
        if (!(next < limit)) continue;
        cost = next;
        xy[2 * bus] = x;
        xy[2 * bus + 1] = y;
      }
      if (xy[2 * bus] === startX) continue;
      for (let at = endsAt.first[bus]; at < endsAt.first[bus + 1]; at++) index.add(endsAt.items[at] >> 1);
    }
  }
}
