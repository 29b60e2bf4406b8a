import type { Grid } from "./grid";
import { seededRandom } from "./random";

export const ABSENT = 0;
export const PRESENT = 1;
export const PROTECTED = 2;
export type MeterState = typeof ABSENT | typeof PRESENT | typeof PROTECTED;

/**
 * Every place where a meter could sit has a number, and a "meter" in this code is that number: first the two ends
 * of each line, then each bus. These arrays have one entry for each, and are never changed in place.
 */
export interface Metering {
  state: Uint8Array;
  cost: Float64Array;
  /** Infinity for a meter that cannot be protected. */
  protectionCost: Float64Array;
}

export interface MeterSetting {
  state: MeterState;
  cost: number;
  protectionCost: number;
}

export const FROM_END = 0;
export const TO_END = 1;

export const flowMeter = (line: number, end: number) => 2 * line + end;
export const injectionMeter = (lineCount: number, bus: number) => 2 * lineCount + bus;
export const meterCount = (grid: Grid) => 2 * grid.lines.length + grid.buses.length;

/** The bus where a meter sits and, for a flow meter, its line and that line's far bus. */
export function placeOf(grid: Grid, meter: number): { bus: number; line?: number; toBus?: number } {
  if (meter >= 2 * grid.lines.length) return { bus: meter - 2 * grid.lines.length };
  const line = meter >> 1;
  const { from, to } = grid.lines[line];
  return (meter & 1) === FROM_END ? { bus: from, line, toBus: to } : { bus: to, line, toBus: from };
}

export function uniformMetering(grid: Grid, state: MeterState): Metering {
  const count = meterCount(grid);
  return {
    state: new Uint8Array(count).fill(state),
    cost: new Float64Array(count).fill(1),
    protectionCost: new Float64Array(count).fill(1),
  };
}

export const settingOf = ({ state, cost, protectionCost }: Metering, meter: number): MeterSetting => ({
  state: state[meter] as MeterState,
  cost: cost[meter],
  protectionCost: protectionCost[meter],
});

/** A copy with some meters changed. It shares the arrays that stay the same, which keeps undo cheap. */
export function withMeters<Some extends Metering>(
  metering: Some,
  meters: Iterable<number>,
  change: Partial<MeterSetting>,
): Some {
  const next = { ...metering };
  if (change.state !== undefined) next.state = metering.state.slice();
  if (change.cost !== undefined) next.cost = metering.cost.slice();
  if (change.protectionCost !== undefined) next.protectionCost = metering.protectionCost.slice();
  for (const meter of meters) writeSetting(next, meter, change);
  return next;
}

/** For filling in a metering that nobody else holds yet. */
export function writeSetting(
  metering: Metering,
  meter: number,
  { state, cost, protectionCost }: Partial<MeterSetting>,
) {
  if (state !== undefined) metering.state[meter] = state;
  if (cost !== undefined) metering.cost[meter] = cost;
  if (protectionCost !== undefined) metering.protectionCost[meter] = protectionCost;
}

export function presentMeters(state: Uint8Array): number[] {
  const meters = [];
  for (let meter = 0; meter < state.length; meter++) if (state[meter] !== ABSENT) meters.push(meter);
  return meters;
}

export type Preset =
  { kind: "full" | "flows" | "injections" | "none" } | { kind: "random"; share: number; seed: number };

/** Which meters a preset has, none of them protected. */
export function presetStates(grid: Grid, preset: Preset): Uint8Array {
  const state = new Uint8Array(meterCount(grid));
  const firstInjection = injectionMeter(grid.lines.length, 0);
  switch (preset.kind) {
    case "full":
      return state.fill(PRESENT);
    case "flows":
      return state.fill(PRESENT, 0, firstInjection);
    case "injections":
      return state.fill(PRESENT, firstInjection);
    case "none":
      return state;
    case "random": {
      const random = seededRandom(preset.seed);
      return state.map(() => (random() < preset.share ? PRESENT : ABSENT));
    }
  }
}
