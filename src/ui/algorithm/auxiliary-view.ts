import { forceCollide, forceSimulation, forceX, forceY, greatest, scaleLinear, extent } from "d3";
import { attackCosts } from "../../analysis/costs";
import { v, w, z } from "../../analysis/cut/auxiliary";
import { costGraphOf } from "../../analysis/cut/cost-graph";
import type { Trace } from "../../analysis/cut/trace";
import type { Positions } from "../../grid/grid";
import type { System } from "../../grid/system";
import { members, topologyOf } from "../../grid/topology";

export type Size = [width: number, height: number];

const MOST_BUSES = 9;
/** How far w and z sit from their v. */
const ARM = 43;
/** What a bus, its helpers and their labels need, in the picture's units. */
const [AREA_OF_BUS, LEAST_WIDTH, LEAST_HEIGHT] = [18_000, 390, 190];

export interface Arc {
  tail: number;
  head: number;
  cost: number;
  /** A line's two arcs are drawn as one. */
  twoWay?: boolean;
}

export const busOfNode = (node: number) => Math.floor(node / 3);

/** All of a small grid. Of a larger one, the buses that the solver's work touches, the nearest first. */
function busesShown(system: System, trace: Trace, source: number, sink: number) {
  const { busOf, endsAt } = topologyOf(system.network).corridors;
  if (system.network.busCount <= MOST_BUSES) return [...Array(system.network.busCount).keys()];
  const neighbours = (bus: number) => Array.from(members(endsAt, bus), (end) => busOf[end ^ 1]);
  const { angles } = trace.attack;
  const atCut = [...angles.keys()].flatMap((bus) =>
    neighbours(bus).flatMap((far) => (angles.has(far) ? [] : [bus, far])),
  );
  const onPaths = trace.paths.flatMap(({ nodes }) => nodes.map(busOfNode));
  const wanted = new Set([source, sink, ...atCut, ...onPaths]);
  if (wanted.size < 4) for (const bus of [...neighbours(source), ...neighbours(sink)].slice(0, 6)) wanted.add(bus);
  return [...wanted].slice(0, MOST_BUSES);
}

/** The picture has the shape of its box, and is shrunk only as far as its buses need. */
function sizeIn([width, room]: Size, buses: number): Size {
  // A few buses stretched any taller would no longer look like their grid.
  const height = Math.min(room, Math.max(0.7, buses / MOST_BUSES) * width);
  const zoom = Math.min(
    1.25,
    width / LEAST_WIDTH,
    height / LEAST_HEIGHT,
    Math.sqrt((width * height) / (buses * AREA_OF_BUS)),
  );
  return [width / zoom, height / zoom];
}

/** Keeps the buses roughly as they lie on the drawing, with room for three nodes each. */
function placed(buses: number[], positions: Positions, [width, height]: Size) {
  const [marginX, marginY] = [ARM + 14, ARM + 12];
  const axis = (offset: number, margin: number, length: number) =>
    scaleLinear(extent(buses, (bus) => positions[2 * bus + offset]) as number[], [margin, length - margin]);
  const [across, down] = [axis(0, marginX, width), axis(1, marginY, height)];
  const points = buses.map((bus) => ({ x: across(positions[2 * bus]), y: down(positions[2 * bus + 1]) }));
  const homes = points.map((point) => ({ ...point }));
  const simulation = forceSimulation(points)
    .force(
      "x",
      forceX((_, at) => homes[at].x),
    )
    .force(
      "y",
      forceY((_, at) => homes[at].y),
    )
    .force("apart", forceCollide(62))
    .stop();
  for (let tick = 0; tick < 120; tick++) {
    simulation.tick();
    for (const point of points) {
      point.x = Math.max(marginX, Math.min(width - marginX, point.x));
      point.y = Math.max(marginY, Math.min(height - marginY, point.y));
    }
  }
  return points;
}

/** The line through a bus, for its w and z, that lies furthest from its own lines. */
function clearestAxis(directions: number[]) {
  const axes = Array.from({ length: 12 }, (_, at) => ((at - 3) * Math.PI) / 12);
  return greatest(axes, (axis) => Math.min(1, ...directions.map((direction) => Math.abs(Math.sin(axis - direction)))))!;
}

/** The direction furthest from all those taken. */
function clearestSide(taken: number[]) {
  const sides = Array.from({ length: 24 }, (_, at) => (at * Math.PI) / 12);
  return greatest(sides, (side) => -Math.max(...taken.map((direction) => Math.cos(side - direction))))!;
}

/** The part of the auxiliary graph to draw: where each node is, and the arcs among them. */
export function auxiliaryView(
  system: System,
  positions: Positions,
  trace: Trace,
  source: number,
  sink: number,
  box: Size,
) {
  const { edgeCost, inCost } = costGraphOf(system);
  const { scale } = attackCosts(system);
  const { busOf, endsAt } = topologyOf(system.network).corridors;
  const buses = busesShown(system, trace, source, sink);
  const nodes = new Map<number, [x: number, y: number]>();
  const arcs: Arc[] = [];
  const axes = new Map<number, number>();
  const sides = new Map<number, number>();
  const size = sizeIn(box, buses.length);
  placed(buses, positions, size).forEach(({ x, y }, at, points) => {
    const bus = buses[at];
    const neighbours = Array.from(members(endsAt, bus), (end) => points[buses.indexOf(busOf[end ^ 1])]).filter(Boolean);
    const directions = neighbours.map((point) => Math.atan2(point.y - y, point.x - x));
    const axis = clearestAxis(directions);
    axes.set(bus, axis);
    sides.set(bus, clearestSide([...directions, axis, axis + Math.PI]));
    const [dx, dy] = [ARM * Math.cos(axis), ARM * Math.sin(axis)];
    nodes.set(v(bus), [x, y]);
    // The solver leaves out the w and z of a bus that costs nothing, and so does the picture.
    if (inCost[bus] > 0) {
      nodes.set(w(bus), [x - dx, y - dy]).set(z(bus), [x + dx, y + dy]);
      arcs.push(
        { tail: w(bus), head: v(bus), cost: inCost[bus] / scale },
        { tail: v(bus), head: z(bus), cost: inCost[bus] / scale },
      );
    }
    for (const end of members(endsAt, bus)) {
      const far = busOf[end ^ 1];
      if (!buses.includes(far)) continue;
      if (bus < far) arcs.push({ tail: v(bus), head: v(far), cost: edgeCost[end >> 1] / scale, twoWay: true });
      if (inCost[bus] > 0)
        arcs.push({ tail: v(far), head: w(bus), cost: Infinity }, { tail: z(bus), head: v(far), cost: Infinity });
    }
  });
  return { buses, nodes, arcs, axes, sides, size };
}

/** The net flow from tail to head after some paths. */
export function flowOn({ tail, head }: Arc, paths: Trace["paths"]) {
  let flow = 0;
  for (const { nodes, amount } of paths) {
    const at = nodes.indexOf(tail);
    if (at >= 0 && nodes[at + 1] === head) flow += amount;
    if (at >= 0 && nodes[at - 1] === head) flow -= amount;
  }
  return flow;
}
