import type { Grid } from "../grid/grid";
import { flowMeters, lineOf, numberingOf, placeOf } from "../grid/numbering";
import { networkOf } from "../grid/system";
import { members, topologyOf } from "../grid/topology";
import { formatCount } from "../grid/words";
import { boundsOf, translate } from "../layout/geometry";
import { MOST_BUSES, seat } from "./close-up-layout";
import { figureOf } from "./figure";
import { Frame } from "./frame";
import { gridPicture } from "./grid-scene";
import { scaleFor, type Colouring } from "./meter-marks";
import { heldBuses } from "./phasor-marks";
import type { Scene } from "./scene";
import { busesLit, type Note, type Spotlight } from "./spotlight";
import { spotlightScene } from "./spotlight-scene";

/** A few buses of a grid as a little grid of their own, with its own numbers for buses and meters. */
export interface CloseUp {
  frame: Frame;
  colouring: Colouring;
  /** Has no background. */
  scene: Scene;
  /** The whole grid's number for each of its buses, and for each of its meters. */
  buses: number[];
  meters: number[];
  /** What it leaves out of a large attack. Empty if nothing. */
  summary: string;
}

/** The size of a typical line as the marks see it: the least that gives them numbers, and the most that they need. */
const [LEAST_UNIT, LARGEST_UNIT] = [78, 110];
const MARGIN = 45;
/** The height of a close-up whose buses stand in one row. */
export const ONE_ROW = 104;
/** The height that notes on meters need above and below the buses. */
const NOTE_ROWS = 68;

/**
 * What a spotlight picks out (for an attack, `attackMarks` and a `target`), laid out afresh. 300 by 220 is enough.
 * A `tight` one is only as high as it needs to be.
 */
export function closeUp(
  grid: Grid,
  whole: Colouring,
  spotlight: Spotlight,
  width: number,
  height: number,
  tight = false,
): CloseUp {
  const buses = busesToShow(grid, spotlight);
  const { busOf, endsAt } = topologyOf(networkOf(grid)).lines;
  const ends = buses.map((bus) => [...members(endsAt, bus)]);
  const isInside = (end: number) => buses.includes(busOf[end ^ 1]);
  const lines = [...new Set(ends.flat().filter(isInside).map(lineOf))];
  const part: Grid = {
    ...grid,
    buses: buses.map((bus) => grid.buses[bus]),
    lines: lines.map((at) => {
      const line = grid.lines[at];
      return { ...line, from: buses.indexOf(line.from), to: buses.indexOf(line.to) };
    }),
    openLines: [],
  };
  const [inPart, inWhole] = [numberingOf(part), numberingOf(grid)];
  const meters = lines.flatMap(flowMeters);
  for (let meter = meters.length; meter < inPart.count; meter++) {
    const kind = inPart.kindOf(meter);
    if (kind !== "flow") meters.push(inWhole.at(kind, buses[inPart.busOf(meter)]));
  }

  const pairs = part.lines.map(({ from, to }): [number, number] => [from, to]);
  const positions = seat(buses.length, pairs, width, height, MARGIN);
  const least = ONE_ROW + (spotlight.notes?.some((note) => "meter" in note) ? NOTE_ROWS : 0);
  const spare = tight ? Math.max(0, Math.round(height - boundsOf(positions).height - least)) : 0;
  translate(positions, 0, -spare / 2);
  const laidOut = figureOf(part, positions);
  const lengthOf = ([a, b]: number[]) =>
    Math.hypot(positions[2 * a] - positions[2 * b], positions[2 * a + 1] - positions[2 * b + 1]);
  const figure = {
    ...laidOut,
    unit: Math.max(LEAST_UNIT, Math.min(LARGEST_UNIT, ...pairs.map(lengthOf))),
    away: ends.map((own) => own.filter((end) => !isInside(end)).length),
  };
  const frame = new Frame(figure, { k: 1, x: 0, y: 0 }, width, height - spare);
  const colouring = {
    ...colouringOf(whole, meters, lines),
    sites: whole.sites && { name: whole.sites.name, of: Int32Array.from(buses, (bus) => whole.sites!.of[bus]) },
    held: within(buses, heldBuses({ numbering: inWhole, lines: topologyOf(networkOf(grid)).lines }, whole.state)),
  };
  const under = gridPicture(frame, colouring);
  const scene = under.scene.concat(spotlightScene(frame, colouring, narrowed(spotlight, buses, lines, meters), under));
  return { frame, colouring, scene, buses, meters, summary: summaryOf(grid, spotlight, buses, meters) };
}

/** The target first, then the falsified meters, the cut lines and the shifted buses, each from the nearest on. */
function busesToShow(grid: Grid, spotlight: Spotlight) {
  const { target, rings = [], lines = [], regions = [] } = spotlight;
  const around = (meter: number) => {
    const { bus, toBus } = placeOf(grid, meter);
    return toBus === undefined ? [bus] : [bus, toBus];
  };
  const lit = busesLit(grid, spotlight);
  const { busOf, endsAt } = topologyOf(networkOf(grid)).lines;
  const first = target === undefined ? [...lit].slice(0, 1) : around(target);
  const order = new Map(first.map((bus) => [bus, 0]));
  for (const bus of order.keys()) {
    for (const end of members(endsAt, bus))
      if (lit.has(busOf[end ^ 1]) && !order.has(busOf[end ^ 1])) order.set(busOf[end ^ 1], order.size);
  }
  const distance = (group: number[]) => Math.max(...group.map((bus) => order.get(bus) ?? lit.size));
  const shown = new Set(first);
  for (const groups of [
    rings.flatMap((ring) => ring.meters.map(around)),
    lines.flatMap((group) => group.lines.map((line) => around(flowMeters(line)[0]))),
    regions.flatMap((region) => region.buses.map((bus) => [bus])),
  ]) {
    if (shown.size === MOST_BUSES) break;
    for (const group of groups.sort((a, b) => distance(a) - distance(b))) {
      const added = group.filter((bus) => !shown.has(bus));
      if (shown.size + added.length <= MOST_BUSES) for (const bus of added) shown.add(bus);
    }
  }
  return [...shown];
}

/** Turns the whole grid's numbers into the part's, and drops those that it has not. */
const within = (part: number[], all: number[] = []) => all.map((one) => part.indexOf(one)).filter((at) => at >= 0);

function colouringOf(whole: Colouring, meters: number[], lines: number[]): Colouring {
  const { state, bounds, observability, palette } = whole;
  const bytes = (all: Uint8Array) => Uint8Array.from(meters, (meter) => all[meter]);
  const reals = (all: Float64Array) => Float64Array.from(meters, (meter) => all[meter]);
  return {
    palette,
    state: bytes(state),
    bounds: bounds && { index: reals(bounds.index), lower: reals(bounds.lower) },
    scale: bounds && scaleFor(whole),
    observability: observability && {
      ...observability,
      critical: bytes(observability.critical),
      unobservableLines: within(lines, observability.unobservableLines),
    },
  };
}

function narrowed(spotlight: Spotlight, buses: number[], lines: number[], meters: number[]): Spotlight {
  const { caption, target, regions, rings, notes, flags } = spotlight;
  return {
    caption,
    target: target === undefined ? undefined : meters.indexOf(target),
    regions: regions?.map((region) => ({ ...region, buses: within(buses, region.buses) })),
    lines: spotlight.lines?.map((group) => ({ ...group, lines: within(lines, group.lines) })),
    rings: rings?.map((ring) => ({ ...ring, meters: within(meters, ring.meters) })),
    flags: flags?.map((flag) => ({ ...flag, meters: within(meters, flag.meters) })),
    notes: notes?.flatMap((note): Note[] => {
      if ("bus" in note) return within(buses, [note.bus]).map((bus) => ({ ...note, bus }));
      if ("line" in note) return within(lines, [note.line]).map((line) => ({ ...note, line }));
      return within(meters, [note.meter]).map((meter) => ({ ...note, meter }));
    }),
  };
}

function summaryOf(grid: Grid, spotlight: Spotlight, buses: number[], meters: number[]) {
  const lit = busesLit(grid, spotlight);
  const shown = within(buses, [...lit]).length;
  const falsified = spotlight.rings?.flatMap((ring) => ring.meters) ?? [];
  const here = within(meters, falsified).length;
  if (shown === lit.size) return "";
  const some = here === falsified.length ? "all its" : `${here} of its ${formatCount(falsified.length)}`;
  return `Shows ${shown} of its ${formatCount(lit.size)} buses, and ${some} meters.`;
}

/** Buses nearer than this on screen hide each other's meters. */
const CROWDED = 44;

/** Whether a spotlight is on one meter's attack, and the map does not show that large enough to read. */
export function needsCloseUp(frame: Frame, spotlight: Spotlight) {
  if (spotlight.target === undefined || !spotlight.rings?.length || frame.figure.isSmall) return false;
  if (frame.detail !== "numbers") return true;
  const points = busesToShow(frame.figure.grid, spotlight).map(frame.bus);
  return points.some(([x, y], at) => points.slice(0, at).some(([u, v]) => Math.hypot(x - u, y - v) < CROWDED));
}
