import type { AcBus, AcLine, Grid, Line } from "./grid";

const OF_BUS = {
  loadMvar: "reactive load",
  shuntMvar: "shunt susceptance",
  generationMvar: "reactive generation",
  setPoint: "voltage set point",
} as const;

const isVoltage = (value?: number) => value! > 0 && value! < Infinity;

/** The first value with which no AC power flow can be run, in words. */
export function unsoundAc(
  buses: (AcBus & { id: number; place?: string })[],
  branches: (AcLine & { from: number; to: number; place?: string })[],
) {
  const at = (place?: string) => (place ? ` (${place})` : "");
  const keys = Object.keys(OF_BUS) as (keyof typeof OF_BUS)[];
  for (const bus of buses) {
    const isSound = (key: (typeof keys)[number]) => (key === "setPoint" ? isVoltage : Number.isFinite)(bus[key] ?? 1);
    const key = keys.find((key) => !isSound(key));
    if (key) return `the ${OF_BUS[key]} of bus ${bus.id} is ${bus[key]}${at(bus.place)}`;
  }
  const bad = branches.find(
    ({ r = 0, charging = 0, endShunts = [] }) => ![r, charging, ...endShunts].every(Number.isFinite),
  );
  return bad && `the resistance or charging of branch ${bad.from}–${bad.to} is not a finite number${at(bad.place)}`;
}

/** Only the fields that say something. A voltage to start from is a hint, so an unsound one is just dropped. */
export function acOfBus({ loadMvar, shuntMvar, generationMvar, setPoint, voltage, phase }: AcBus): AcBus {
  const kept: AcBus = {};
  if (loadMvar) kept.loadMvar = loadMvar;
  if (shuntMvar) kept.shuntMvar = shuntMvar;
  if (generationMvar) kept.generationMvar = generationMvar;
  if (setPoint) kept.setPoint = setPoint;
  if (isVoltage(voltage) && voltage !== 1) kept.voltage = voltage;
  if (phase && Number.isFinite(phase)) kept.phase = phase;
  return kept;
}

export function acOfLine({ r, charging, endShunts }: AcLine): AcLine {
  const kept: AcLine = {};
  if (r) kept.r = r;
  if (charging) kept.charging = charging;
  if (endShunts?.some(Boolean)) kept.endShunts = endShunts;
  return kept;
}

/** Whether it has an AC model but no data for one, like a grid that was drawn from nothing. */
export const isBareAc = ({ ac, buses, lines }: Grid) =>
  ac === true &&
  buses.every((bus) => Object.keys(acOfBus(bus)).length === 0) &&
  lines.every((line) => Object.keys(acOfLine(line)).length === 0);

/** A reference with no set point is held at its own voltage, so that one is more than a start. */
export const withoutStart = (grid: Grid): Grid => ({
  ...grid,
  buses: grid.buses.map((bus) => ({ ...bus, voltage: bus.reference ? bus.voltage : undefined, phase: undefined })),
});

export function withoutAc(grid: Grid): Grid {
  const cleared = Object.fromEntries([...Object.keys(OF_BUS), "voltage", "phase"].map((key) => [key, undefined]));
  const bare = (line: Line) => ({ ...line, r: undefined, charging: undefined, endShunts: undefined });
  const buses = grid.buses.map((bus) => ({ ...bus, ...cleared }));
  return { ...grid, ac: undefined, buses, lines: grid.lines.map(bare), openLines: grid.openLines.map(bare) };
}
