import type { Grid } from "../../grid/grid";
import { busesById } from "../../grid/names";
import { ABSENT, PROTECTED } from "../../grid/meters";
import { flowMeters, numberingOf } from "../../grid/numbering";
import { metersTouched, readingOf, type Angles } from "../../grid/readings";
import type { Scenario } from "../../grid/scenario";
import { systemOf } from "../../grid/system";
import type { Spotlight } from "../../picture/spotlight";

/** Shifts of angle, from the buses' numbers to their positions. */
export const anglesOf = (grid: Grid, byId: Record<number, number>): Angles =>
  new Map(Object.entries(byId).map(([id, angle]) => [busesById(grid).get(Number(id))!, angle]));

/** How some shifts change each reading, and which meters must then be falsified. */
export function effectOf({ grid, metering }: Scenario, angles: Angles) {
  const system = systemOf(grid, metering);
  const change = (meter: number) => Number(readingOf(system.network, meter, angles).value.toFixed(6));
  const falsified = metersTouched(system, angles).filter((meter) => change(meter) !== 0);
  return { change, falsified };
}

const signed = (value: number) => (value > 0 ? `+${value}` : value < 0 ? `−${-value}` : "0");

/** For a grid of a few buses: each shift, the false flow on each line, and what those add up to at each bus. */
export function flowPicture(scenario: Scenario, byId: Record<number, number>, caption: string): Spotlight {
  const { grid, metering } = scenario;
  const angles = anglesOf(grid, byId);
  const { change, falsified } = effectOf(scenario, angles);
  const flows = grid.lines.flatMap(({ from, to }, line) => {
    const flow = change(flowMeters(line)[0]);
    return flow === 0 ? [] : { line, text: String(Math.abs(flow)), towards: flow > 0 ? to : from, key: "false flow" };
  });
  const buses = grid.buses.map((_, bus) => {
    const meter = numberingOf(grid).injection(bus);
    const reading = metering.state[meter] === ABSENT ? "" : `, meter ${signed(change(meter))}`;
    const tone = angles.get(bus) ? ("attack" as const) : undefined;
    return { bus, text: `shift ${angles.get(bus) ?? 0}${reading}`, tone };
  });
  const isBarred = (meter: number) => metering.state[meter] === PROTECTED;
  const barred = falsified.filter(isBarred);
  return {
    caption,
    plain: true,
    bare: true,
    lines: [{ lines: flows.map(({ line }) => line), tone: "attack" }],
    rings: [
      { meters: falsified.filter((meter) => !isBarred(meter)), tone: "attack", key: "falsified" },
      { meters: barred, tone: "danger", key: barred.length > 0 ? "would notice" : undefined },
    ],
    tags: [...flows, ...buses],
  };
}
