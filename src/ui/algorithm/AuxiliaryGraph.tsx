import { useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Trace } from "../../analysis/cut/trace";
import { numberingOf, placeOf } from "../../grid/numbering";
import { formatIndex, plural } from "../../grid/words";
import { hover, useView } from "../../store/view";
import { useSystem, useWork } from "../../store/work";
import { towards } from "../../picture/frame";
import { auxiliaryView, busOfNode, flowOn, type Arc, type Size } from "./auxiliary-view";

const radiusOf = (node: number) => (node % 3 === 0 ? 14 : 9);
export const letterOf = (node: number) => "vwz"[node % 3];

interface Props {
  trace: Trace;
  source: number;
  sink: number;
  /** How many paths have been sent. Past the last, the cut is shown. */
  step: number;
}

export function AuxiliaryGraph({ trace, source, sink, step }: Props) {
  const { grid, positions } = useWork((work) => work.scenario);
  const system = useSystem();
  const hovered = useView((view) => view.hovered);
  const svg = useRef<SVGSVGElement>(null);
  const [box, setBox] = useState<Size>([560, 300]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => {
        if (width > 0 && height > 0) setBox([width, height]);
      },
    );
    observer.observe(svg.current!);
    return () => observer.disconnect();
  }, []);
  const { buses, nodes, arcs, axes, sides, size } = useMemo(
    () => auxiliaryView(system, positions, trace, source, sink, box),
    [system, positions, trace, source, sink, box],
  );
  const pointed = hovered === undefined ? undefined : placeOf(grid, hovered);
  const showsCut = step > trace.paths.length && trace.cost < Infinity;
  const withSource = (node: number) => trace.enclosed.has(node) === trace.holdsSource;

  const drawArc = (arc: Arc) => {
    const { tail, head, cost, twoWay } = arc;
    const flow = flowOn(arc, trace.paths.slice(0, step));
    const isCut = showsCut && withSource(tail) !== withSource(head) && (twoWay || withSource(tail));
    const onPath = flowOn(arc, trace.paths.slice(step - 1, step)) !== 0;
    const [[ax, ay], [bx, by]] = flow < 0 ? [nodes.get(head)!, nodes.get(tail)!] : [nodes.get(tail)!, nodes.get(head)!];
    const short = 1 - (radiusOf(flow < 0 ? tail : head) + 1) / Math.hypot(bx - ax, by - ay);
    const ends = [tail, head].map(busOfNode);
    const isPointed =
      pointed !== undefined && ends.includes(pointed.bus) && ends.includes(pointed.toBus ?? pointed.bus);
    const state = isCut ? "cut" : onPath ? "path" : flow !== 0 && !showsCut ? "used" : "idle";
    const label = flow !== 0 && !showsCut ? `${formatIndex(Math.abs(flow))}/${formatIndex(cost)}` : formatIndex(cost);
    const isLink = ends[0] !== ends[1] && !twoWay;
    // A bus's own arcs are short, so their labels sit beside them.
    const [dx, dy] = twoWay ? [0, 0] : towards([0, 0], axes.get(ends[0])! + Math.PI / 2, 12);
    return (
      <g key={`${tail} ${head}`} className={`arc ${state}`} data-link={isLink} data-pointed={isPointed}>
        <line
          x1={ax}
          y1={ay}
          x2={ax + short * (bx - ax)}
          y2={ay + short * (by - ay)}
          markerEnd={twoWay && (flow === 0 || showsCut) ? undefined : `url(#${state}-arrow)`}
        />
        {!isLink && (
          <text x={(ax + bx) / 2 + dx} y={(ay + by) / 2 + dy}>
            {label}
          </text>
        )}
      </g>
    );
  };

  const part = buses.length < grid.buses.length ? `the ${plural(buses.length, "bus")} nearest the cut` : "every bus";
  return (
    <figure className="auxiliary">
      <svg
        ref={svg}
        viewBox={`0 0 ${size.join(" ")}`}
        role="img"
        aria-label={`The solver’s graph, for ${part}`}
        onPointerLeave={() => hover(undefined)}
      >
        {["idle", "used", "path", "cut"].map((state) => (
          <marker
            key={state}
            id={`${state}-arrow`}
            className={state}
            viewBox="0 0 8 8"
            refX="7"
            refY="4"
            markerWidth="8"
            markerHeight="8"
            markerUnits="userSpaceOnUse"
            orient="auto"
          >
            <path d="M0 0.5L8 4 0 7.5z" />
          </marker>
        ))}
        {arcs.toSorted((a, b) => b.cost - a.cost || 0).map(drawArc)}
        {[...nodes].map(([node, [x, y]]) => {
          const bus = busOfNode(node);
          const role = node % 3 > 0 ? "" : bus === source ? "source" : bus === sink ? "sink" : "";
          return (
            <g
              key={node}
              className="node"
              transform={`translate(${x} ${y})`}
              data-side={showsCut && trace.enclosed.has(node)}
              data-pointed={pointed?.bus === bus}
              onPointerEnter={() => hover(numberingOf(grid).injection(bus))}
            >
              <circle r={radiusOf(node)} />
              <text>
                {letterOf(node)}
                {node % 3 === 0 && <tspan dy="3">{grid.buses[bus].id}</tspan>}
              </text>
              {role && (
                <text className="role" transform={`translate(${towards([0, 0], sides.get(bus)!, 36).join(" ")})`}>
                  {role}
                </text>
              )}
            </g>
          );
        })}
      </svg>
      <figcaption>
        <small>
          The solver’s graph (the paper’s “auxiliary graph”){buses.length < grid.buses.length && `, for ${part}`}. Each
          v is a bus. Links cost a line’s meters, and the arrows of helpers w and z the bus’s own. Dotted arrows cannot
          be cut. {showsCut ? "Red is cut, and blue is on the shifted side." : step > 0 && "“1/4” is 1 used of 4."}
        </small>
      </figcaption>
    </figure>
  );
}
