import { ABSENT, PRESENT, presetStates, PROTECTED, withMeters, type MeterSetting, type Preset } from "../grid/meters";
import { meterName } from "../grid/names";
import { numberingOf } from "../grid/numbering";
import { snapped, type Scenario } from "../grid/scenario";
import { canHoldMeter, networkOf } from "../grid/system";
import { notify } from "./notices";
import { selectedMeter } from "./results";
import { fitScale } from "./scale";
import { commit, currentScenario, systemOfScenario, useWork } from "./work";

/**
 * An edit that keeps the grid. The selected meter stays selected while it exists, so that one watches its cut move.
 * One who protects the weakest meter wants to see the next weakest instead.
 */
export function edit(label: string, change: Partial<Omit<Scenario, "grid">>, protects = false) {
  const scenario = { ...currentScenario(), ...change };
  if (change.positions && scenario.library) scenario.library = { ...scenario.library, moved: true };
  const meter = selectedMeter();
  const { selection } = useWork.getState();
  const kept =
    meter !== undefined && systemOfScenario(scenario).state[meter] !== ABSENT && !(protects && selection === "weakest");
  const otherwise = selection === "none" ? "none" : "weakest";
  commit(label, { scenario, selection: kept ? meter : otherwise });
}

export function changeMeters(label: string, meters: number[], change: Partial<MeterSetting>) {
  const { grid, metering } = currentScenario();
  const possible = meters.filter((meter) => canHoldMeter(networkOf(grid), meter));
  edit(label, { metering: withMeters(metering, possible, change) }, change.state === PROTECTED);
}

export function changeMeter(meter: number, change: Partial<MeterSetting>) {
  const scenario = currentScenario();
  const name = meterName(scenario.grid, meter);
  if (!canHoldMeter(networkOf(scenario.grid), meter)) {
    const details = ["It lies inside a three-winding transformer, and always counts as injecting nothing."];
    return notify({ kind: "info", title: "No meter can sit at a star point.", details });
  }
  if (change.state === undefined) return changeMeters(`change the cost of ${name}`, [meter], change);
  if (isPseudoMeter(scenario, meter)) {
    const details = ["To change it, turn off “Trust zero-injection buses” in the Meters menu."];
    return notify({ kind: "info", title: "This zero-injection bus counts as a protected meter.", details });
  }
  const verb = ["remove", scenario.metering.state[meter] === ABSENT ? "add" : "unprotect", "protect"][change.state];
  if (change.state !== scenario.metering.state[meter]) changeMeters(`${verb} ${name}`, [meter], change);
}

const isPseudoMeter = ({ grid, zeroInjection }: Scenario, meter: number) =>
  zeroInjection &&
  numberingOf(grid).kindOf(meter) === "injection" &&
  grid.buses[numberingOf(grid).busOf(meter)].zeroInjection;

export const toggleMeter = (meter: number) =>
  changeMeter(meter, { state: currentScenario().metering.state[meter] === ABSENT ? PRESENT : ABSENT });

export const toggleProtection = (meter: number) =>
  changeMeter(meter, { state: currentScenario().metering.state[meter] === PROTECTED ? PRESENT : PROTECTED });

/** Angle meters and PMUs stay as they are. */
export function applyPreset(preset: Preset) {
  const { grid, metering } = currentScenario();
  const { firstPhasor } = numberingOf(grid);
  const state = presetStates(grid, preset);
  state.set(metering.state.subarray(firstPhasor), firstPhasor);
  edit("apply the meter preset", { metering: { ...metering, state } });
  fitScale();
}

export function removePhasors() {
  const { grid, metering } = currentScenario();
  const state = metering.state.slice().fill(ABSENT, numberingOf(grid).firstPhasor);
  edit("remove all PMUs and angle meters", { metering: { ...metering, state } });
}

export function moveBus(bus: number, x: number, y: number) {
  const positions = currentScenario().positions.slice();
  positions.set([x, y].map(snapped), 2 * bus);
  edit(`move bus ${currentScenario().grid.buses[bus].id}`, { positions });
}
