import { ChevronLeft, ChevronRight, SkipBack, SkipForward } from "lucide-react";
import { useCallback, useEffect, useMemo } from "react";
import { shiftAttack, type Finding } from "../../analysis/attack";
import type { Trace } from "../../analysis/cut/trace";
import type { Grid } from "../../grid/grid";
import { linesBetween } from "../../grid/names";
import { numberingOf, placeOf } from "../../grid/numbering";
import { isPlain, networkOf } from "../../grid/system";
import { members, topologyOf } from "../../grid/topology";
import { formatIndex, plural } from "../../grid/words";
import { useLab, type Lab } from "../../store/lab";
import { useResults } from "../../store/results";
import { reveal } from "../../store/view";
import { useGrid, useSystem } from "../../store/work";
import { Lane } from "../../workers/lane";
import { busesText } from "../../picture/attack-spotlight";
import type { Note, Spotlight } from "../../picture/spotlight";
import { useBusClicks, useSpotlight } from "../drawing/stage";
import { BusField } from "../parts/BusField";
import { Choice } from "../parts/Choice";
import { IconButton } from "../parts/IconButton";
import { useJob } from "../use-job";
import { busOfNode } from "./auxiliary-view";
import { AuxiliaryGraph, letterOf } from "./AuxiliaryGraph";
import { cutPicture } from "./cut-picture";
import { OlderMethods } from "./OlderMethods";
import "./algorithm.css";

const lane = new Lane(300);

/** The ends of the selected meter's line. For an injection meter, of a line that its attack cuts. */
function endsOf(grid: Grid, finding?: Finding): number[] {
  if (!finding) return [grid.lines[0]?.from ?? 0, grid.lines[0]?.to ?? 1];
  const { bus, toBus } = placeOf(grid, finding.meter);
  const { busOf, endsAt } = topologyOf(networkOf(grid)).lines;
  const neighbours = Array.from(members(endsAt, bus), (end) => busOf[end ^ 1]);
  const angles = finding.attack?.angles;
  return [
    bus,
    toBus ?? neighbours.find((far) => angles?.get(far) !== angles?.get(bus)) ?? neighbours[0] ?? Number(bus === 0),
  ];
}

export default function AlgorithmTab() {
  const system = useSystem();
  if (!isPlain(system)) {
    return (
      <p className="empty">
        This view finds the cheapest cut on a graph that has no nodes for sites, angle meters or PMUs. To step through
        it, attack by meter, with flow and injection meters only.
      </p>
    );
  }
  return system.network.busCount > 1 ? <Algorithm /> : <p className="empty">A cut needs two buses.</p>;
}

function Algorithm() {
  const grid = useGrid();
  const system = useSystem();
  const lab = useLab();
  const [near, far] = endsOf(
    grid,
    useResults((results) => results.selected),
  );
  const source = lab.source ?? near;
  const sink = lab.sink ?? far;
  const { output: trace, error } = useJob(
    lane,
    "trace",
    useMemo(() => ({ system, source, sink }), [system, source, sink]),
  );

  const isWaiting = !trace && !error;
  useSpotlight(
    useMemo(
      () => (isWaiting ? { ...cutPicture(grid, system), caption: "Finding the cheapest cut…" } : undefined),
      [isWaiting, grid, system],
    ),
  );
  useEffect(() => reveal([source, sink]), [source, sink]);

  const setEnd = useCallback(
    (end: "source" | "sink", bus: number) => {
      // Choosing the other end swaps the two.
      const ends =
        bus === (end === "source" ? sink : source) ? { source: sink, sink: source } : { source, sink, [end]: bus };
      useLab.setState({ ...ends, step: Infinity });
    },
    [source, sink],
  );
  useBusClicks(
    useCallback(
      (bus: number) => {
        const { click, painted } = useLab.getState();
        if (click !== "paint") return setEnd(click, bus);
        useLab.setState({
          painted: painted.includes(bus) ? painted.filter((other) => other !== bus) : [...painted, bus],
        });
      },
      [setEnd],
    ),
  );

  return (
    <div className="stack algorithm">
      <div className="row spread">
        <Choice<Lab["click"]>
          label="A click on a bus"
          value={lab.click}
          options={[
            ["source", "Pick source"],
            ["sink", "Pick sink"],
            ["paint", "Paint your own cut"],
          ]}
          onChange={(click) => useLab.setState({ click })}
        />
        <div className="row">
          <BusField label="Source bus" bus={source} onChange={(bus) => setEnd("source", bus)} />
          to
          <BusField label="Sink bus" bus={sink} onChange={(bus) => setEnd("sink", bus)} />
        </div>
      </div>
      {error && <p className="empty">{error}</p>}
      {trace &&
        (lab.click === "paint" ? (
          <Painting trace={trace} source={source} sink={sink} />
        ) : (
          <Stepper trace={trace} source={source} sink={sink} />
        ))}
    </div>
  );
}

interface Props {
  trace: Trace;
  source: number;
  sink: number;
}

const noCutText = (ends: string) =>
  `Protected meters give an unlimited path from ${ends}, so no cut separates them. An attack that is not a cut still might.`;

const endNotes = (source: number, sink: number): Note[] => [
  { bus: source, text: "source", tone: "ink" },
  { bus: sink, text: "sink", tone: "ink" },
];

function Stepper({ trace, source, sink }: Props) {
  const grid = useGrid();
  const system = useSystem();
  const { paths, cost, attack } = trace;
  const last = paths.length + 1;
  const step = Math.min(
    useLab((lab) => lab.step),
    last,
  );
  const go = (step: number) => useLab.setState({ step });
  const path = step > 0 ? paths.at(step - 1) : undefined;
  const sent = formatIndex(paths.slice(0, step).reduce((sum, { amount }) => sum + amount, 0));

  useSpotlight(
    useMemo((): Spotlight => {
      const notes = endNotes(source, sink);
      const uncut = { ...cutPicture(grid, system), notes };
      const ends = `bus ${grid.buses[source].id} to bus ${grid.buses[sink].id}`;
      if (step === 0)
        return {
          ...uncut,
          caption: `The solver treats costs as the widths of pipes, and pushes all that fits from ${ends}.`,
        };
      if (path) {
        const buses = path.nodes.map(busOfNode);
        const lines = buses.slice(1).flatMap((bus, at) => linesBetween(grid, buses[at], bus));
        return {
          ...uncut,
          lines: [{ lines, tone: "attack", key: "this path" }],
          caption: `Path ${step} carries ${formatIndex(path.amount)}, which makes ${sent} from ${ends} so far.`,
        };
      }
      if (cost === Infinity) return { ...uncut, caption: noCutText(ends) };
      const caption = `Nothing more fits from ${ends}. What is full cuts off ${busesText(grid, [...attack.angles.keys()])}, at a cost of ${sent}.`;
      return { ...cutPicture(grid, system, attack), notes, caption };
    }, [grid, system, source, sink, step, path, sent, cost, attack]),
  );

  const route = path?.nodes.map((node) => `${letterOf(node)}${grid.buses[busOfNode(node)].id}`).join(" → ");
  return (
    <>
      <div className="stepper" role="group" aria-label="The solver’s paths">
        <IconButton label="Before the first path" Icon={SkipBack} onClick={() => go(0)} />
        <IconButton label="Previous path" Icon={ChevronLeft} onClick={() => go(Math.max(0, step - 1))} />
        <IconButton label="Next path" Icon={ChevronRight} onClick={() => go(step + 1)} />
        <IconButton label="The cut" Icon={SkipForward} onClick={() => go(Infinity)} />
        <p role="status" title={route}>
          <strong>
            {step === 0
              ? "No flow yet."
              : path
                ? `Path ${step} of ${paths.length}:`
                : `Minimum cut ${formatIndex(cost)},`}
          </strong>{" "}
          {route ?? (step > 0 && `after ${plural(paths.length, "path")}.`)}
        </p>
      </div>
      <AuxiliaryGraph trace={trace} source={source} sink={sink} step={step} />
      <OlderMethods choices={trace.choices} />
    </>
  );
}

function Painting({ trace, source, sink }: Props) {
  const grid = useGrid();
  const system = useSystem();
  const painted = useLab((lab) => lab.painted);
  const attack = useMemo(() => shiftAttack(system, painted), [system, painted]);
  const separates = painted.includes(source) !== painted.includes(sink);
  const ends = `bus ${grid.buses[source].id} and bus ${grid.buses[sink].id}`;
  const caption = !separates
    ? `Click buses to paint them, so that exactly one of ${ends} is painted.`
    : trace.cost === Infinity
      ? noCutText(`bus ${grid.buses[source].id} to bus ${grid.buses[sink].id}`)
      : attack.cost <= trace.cost
        ? `Your cut costs ${formatIndex(attack.cost)}. That is the optimum.`
        : `Your cut costs ${formatIndex(attack.cost)}, but one of ${formatIndex(trace.cost)} exists. Keep painting.`;
  useSpotlight(
    useMemo(
      () => ({ ...cutPicture(grid, system, attack), notes: endNotes(source, sink), caption }),
      [grid, system, attack, source, sink, caption],
    ),
  );

  const flows = attack.meters.filter((meter) => numberingOf(grid).isFlow(meter)).length;
  return (
    <>
      <div className="scores" role="status">
        <p className="card">
          <small>Your cut</small> <strong>{separates ? formatIndex(attack.cost) : "–"}</strong>
        </p>
        <p className="card">
          <small>The optimum</small> <strong>{formatIndex(trace.cost)}</strong>
        </p>
      </div>
      <p>
        Shifting the painted buses changes {plural(flows, "flow meter")} on the lines that leave them, and{" "}
        {plural(attack.meters.length - flows, "injection meter")} at the ends of those lines. A bus pays only once,
        however many of its lines are cut.
      </p>
      <div className="row">
        <button className="button" onClick={() => useLab.setState({ painted: [] })}>
          Clear
        </button>
        <button
          className="button"
          disabled={trace.cost === Infinity}
          onClick={() => useLab.setState({ painted: [...trace.attack.angles.keys()] })}
        >
          Show the optimum
        </button>
      </div>
    </>
  );
}
