import type { Grid } from "./grid";

/** The kinds of meter that sit at a bus, in the order of their numbers. */
export const AT_BUS = ["injection", "angle", "pmu"] as const;
export type BusKind = (typeof AT_BUS)[number];
export type MeterKind = "flow" | BusKind;

export const FROM_END = 0;
export const TO_END = 1;

/** A flow meter has the number of its line's end, as in a `Graph`, whatever the size of the grid. */
export const flowMeter = (line: number, end: number) => 2 * line + end;
export const flowMeters = (line: number) => [flowMeter(line, FROM_END), flowMeter(line, TO_END)];
export const lineOf = (flow: number) => flow >> 1;

/**
 * Every place where a meter could sit has a number, and a "meter" in this code is that number: first the two ends of
 * each line, then a run with one for each bus, for each other kind. Only this file knows that layout.
 */
export class Numbering {
  readonly count: number;
  /** Flow and injection meters come before this, and those that measure angles from here on. */
  readonly firstPhasor: number;
  private readonly flows: number;

  constructor(
    lines: number,
    private readonly buses: number,
  ) {
    this.flows = 2 * lines;
    this.firstPhasor = this.flows + buses;
    this.count = this.flows + AT_BUS.length * buses;
  }

  at(kind: BusKind, bus: number) {
    return this.flows + AT_BUS.indexOf(kind) * this.buses + bus;
  }

  injection(bus: number) {
    return this.flows + bus;
  }

  isFlow(meter: number) {
    return meter < this.flows;
  }

  isPhasor(meter: number) {
    return meter >= this.firstPhasor;
  }

  kindOf(meter: number): MeterKind {
    return meter < this.flows ? "flow" : AT_BUS[Math.floor((meter - this.flows) / this.buses)];
  }

  /** The bus of a meter that sits at one, and -1 for a flow meter. */
  busOf(meter: number) {
    return meter < this.flows ? -1 : (meter - this.flows) % this.buses;
  }

  /** A view of one kind's entries in an array by meter. Flows are by line end, and the rest by bus. */
  part<Values extends Uint8Array | Int32Array | Float64Array>(kind: MeterKind, byMeter: Values) {
    const first = kind === "flow" ? 0 : this.at(kind, 0);
    return byMeter.subarray(first, first + (kind === "flow" ? this.flows : this.buses)) as Values;
  }
}

/** For a grid, or for its network. */
export const numberingOf = (shape: Grid | { busCount: number; from: Int32Array }) =>
  "lines" in shape
    ? new Numbering(shape.lines.length, shape.buses.length)
    : new Numbering(shape.from.length, shape.busCount);

/** The bus where a meter sits and, for a flow meter, its line and that line's far bus. */
export function placeOf(grid: Grid, meter: number): { kind: MeterKind; bus: number; line?: number; toBus?: number } {
  const numbering = numberingOf(grid);
  const kind = numbering.kindOf(meter);
  if (kind !== "flow") return { kind, bus: numbering.busOf(meter) };
  const line = lineOf(meter);
  const { from, to } = grid.lines[line];
  return meter === flowMeter(line, FROM_END)
    ? { kind, bus: from, line, toBus: to }
    : { kind, bus: to, line, toBus: from };
}
