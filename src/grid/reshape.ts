import { acOfBus, acOfLine } from "./ac-data";
import { buildGrid } from "./build";
import { pairKey, type Bus, type Grid, type Line } from "./grid";
import { checkGridSize } from "./limits";
import { ABSENT, clearStars, PRESENT, settingOf, uniformMetering, writeSetting, type MeterSetting } from "./meters";
import { AT_BUS, flowMeter, numberingOf } from "./numbering";
import { hasSourceName } from "./rename";
import { scenarioOf, snapped, type Scenario } from "./scenario";
import { newSite, sitesByBus, sitesFrom, type Site } from "./sites";
import { canHoldMeter, networkOf } from "./system";

/** In p.u. Low enough for a line to carry a few hundred MW in AC. */
const USUAL_REACTANCE = 0.1;

/** A grid taken apart for editing. Each bus and line carries its meters, so that they follow it. */
export interface Draft {
  buses: { bus: Bus; position: number[]; meters: MeterSetting[]; site?: Site; was?: number }[];
  /** Those in service come first, so that a line's number is its place here. */
  lines: { line: Line; open: boolean; meters: MeterSetting[]; was?: number }[];
  /** What something new gets: a meter only if the grid is fully metered, since one too many would look too safe. */
  newMeter: MeterSetting;
}

/** Applies an edit of the grid itself. `meterAfter` gives each meter's new number, if it is still there. */
export function reshaped(scenario: Scenario, change: (draft: Draft) => void) {
  const { grid, metering, positions, parked } = scenario;
  const numbering = numberingOf(grid);
  const sites = metering.sites && sitesByBus(metering.sites);
  const hasGaps = metering.state
    .subarray(0, numbering.firstPhasor)
    .some((state, meter) => state === ABSENT && canHoldMeter(networkOf(grid), meter));
  const newMeter: MeterSetting = {
    state: hasGaps ? ABSENT : PRESENT,
    cost: 1,
    protectionCost: 1,
  };
  const draft: Draft = {
    newMeter,
    buses: grid.buses.map((bus, at) => {
      const meters = AT_BUS.map((kind) => settingOf(metering, numbering.at(kind, at)));
      return { bus, position: [positions[2 * at], positions[2 * at + 1]], meters, site: sites?.[at], was: at };
    }),
    lines: [
      ...grid.lines.map((line, at) => ({
        line,
        open: false,
        meters: [0, 1].map((end) => settingOf(metering, flowMeter(at, end))),
        was: at,
      })),
      ...grid.openLines.map((line, at) => ({ line, open: true, meters: parked?.[at] ?? [newMeter, newMeter] })),
    ],
  };
  change(draft);
  checkGridSize(draft.buses.length, draft.lines.length);

  const [closed, open] = [false, true].map((isOpen) => draft.lines.filter((item) => item.open === isOpen));
  const next: Grid = {
    ...grid,
    name: hasSourceName(grid) && !grid.name.endsWith("(edited)") ? `${grid.name} (edited)` : grid.name,
    buses: draft.buses.map(({ bus }) => bus),
    lines: closed.map(({ line }) => line),
    openLines: open.map(({ line }) => line),
  };
  const nextMetering = uniformMetering(next, ABSENT);
  const meterAfter = new Map<number, number>();
  const place = (meter: number, setting: MeterSetting, was?: number) => {
    writeSetting(nextMetering, meter, setting);
    if (was !== undefined) meterAfter.set(was, meter);
  };
  closed.forEach(({ meters, was }, line) =>
    meters.forEach((setting, end) =>
      place(flowMeter(line, end), setting, was === undefined ? was : flowMeter(was, end)),
    ),
  );
  draft.buses.forEach(({ meters, was }, bus) =>
    meters.forEach((setting, kind) =>
      place(
        numberingOf(next).at(AT_BUS[kind], bus),
        setting,
        was === undefined ? was : numbering.at(AT_BUS[kind], was),
      ),
    ),
  );
  if (sites) nextMetering.sites = sitesFrom(draft.buses.map(({ bus, site }) => site ?? newSite(`bus ${bus.id}`)));
  clearStars(next, nextMetering.state);

  const nextPositions = Float64Array.from(draft.buses.flatMap(({ position }) => position));
  const rest = {
    zeroInjection: scenario.zeroInjection,
    tolerance: scenario.tolerance,
    attacker: scenario.attacker,
    parked: open.map(({ meters }) => meters),
  };
  return { scenario: { ...scenarioOf(next, nextPositions, nextMetering), ...rest }, meterAfter };
}

/** Returns its position among the buses. */
export function addBus({ buses, newMeter }: Draft, position: number[]) {
  const id = buses.reduce((most, { bus }) => Math.max(most, bus.id), 0) + 1;
  const [bus] = buildGrid({ name: "", buses: [{ id }], branches: [] }).grid.buses;
  return buses.push({ bus, position: position.map(snapped), meters: [newMeter] }) - 1;
}

export function removeBus(draft: Draft, bus: number) {
  const after = (other: number) => other - Number(other > bus);
  draft.buses.splice(bus, 1);
  draft.lines = draft.lines
    .filter(({ line }) => line.from !== bus && line.to !== bus)
    .map((item) => ({ ...item, line: { ...item.line, from: after(item.line.from), to: after(item.line.to) } }));
}

export function setPower({ buses }: Draft, at: number, power: Partial<Pick<Bus, "load" | "generation">>) {
  const bus = { ...buses[at].bus, ...power };
  if (power.generation !== undefined) bus.generator = power.generation !== 0;
  if (power.load === 0) delete bus.loadMvar;
  if (power.generation === 0) {
    delete bus.generationMvar;
    // A reference holds its voltage whatever it generates.
    if (!bus.reference) delete bus.setPoint;
  }
  const idle = !bus.load && !bus.generator;
  buses[at].bus = { ...bus, zeroInjection: bus.zeroInjection && idle, star: bus.star && idle };
}

/** The new line has the grid's median reactance and resistance. */
export function addLine({ buses, lines, newMeter }: Draft, from: number, to: number) {
  const taken = lines
    .filter(({ line }) => pairKey(line.from, line.to) === pairKey(from, to))
    .map(({ line }) => line.circuit);
  let circuit = 1;
  while (taken.includes(String(circuit))) circuit++;
  const median = (key: "r" | "x") =>
    Number(
      (Float64Array.from(lines, ({ line }) => Math.abs(line[key] ?? 0)).sort()[lines.length >> 1] ?? 0).toPrecision(2),
    );
  // The AC power flow starts a bus that had no line from its new neighbour's voltage.
  for (const [near, far] of [
    [from, to],
    [to, from],
  ]) {
    if (lines.some(({ line }) => line.from === near || line.to === near)) continue;
    const { voltage, phase } = buses[far].bus;
    buses[near].bus = { ...buses[near].bus, ...acOfBus({ voltage, phase }) };
  }
  const line = {
    from,
    to,
    circuit: String(circuit),
    name: "",
    internal: false,
    x: median("x") || USUAL_REACTANCE,
    ...acOfLine({ r: median("r") }),
    tap: 1,
    shift: 0,
    rating: 0,
  };
  lines.push({ line, open: false, meters: [newMeter, newMeter] });
}

/** Its AC data are all zero, which `isBareAc` tells, so that the page can say what that assumes. */
export function blankScenario() {
  const buses = [
    { id: 1, generation: 50, reference: true },
    { id: 2, load: 50 },
  ];
  return scenarioOf(
    buildGrid({ name: "My grid", ac: true, buses, branches: [{ from: 1, to: 2, x: USUAL_REACTANCE }] }).grid,
    Float64Array.of(0, 0, 1, 0),
  );
}
