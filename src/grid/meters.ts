import type { Grid } from "./grid";
import { numberingOf, type Numbering } from "./numbering";
import { seededRandom } from "./random";
import type { Sites } from "./sites";
import { starPlaces } from "./stars";

export const ABSENT = 0;
export const PRESENT = 1;
export const PROTECTED = 2;
export type MeterState = typeof ABSENT | typeof PRESENT | typeof PROTECTED;

/** What the user's own records call a meter. Either may be empty. */
export interface Label {
  name: string;
  tag: string;
}

/** The label of a place with several instruments. Undefined if none has one. */
export function jointLabel(labels: (Partial<Label> | undefined)[]): Label | undefined {
  const joined = (key: keyof Label) =>
    [...new Set(labels.map((label) => label?.[key]?.trim()))].filter(Boolean).join("; ");
  const [name, tag] = [joined("name"), joined("tag")];
  return name || tag ? { name, tag } : undefined;
}

/** These arrays have an entry for every place in the `Numbering`, and are never changed in place. */
export interface Metering {
  state: Uint8Array;
  cost: Float64Array;
  /** Infinity for a meter that cannot be protected. Where there is no PMU, this is the price of a new, protected one. */
  protectionCost: Float64Array;
  /** The user's own. Left out, they are the grid's `defaultSites`. */
  sites?: Sites;
  /** By meter. Left out if none has one. */
  labels?: Map<number, Label>;
}

export interface MeterSetting {
  state: MeterState;
  cost: number;
  protectionCost: number;
  label?: Label;
}

/** Takes the meters off star points, in place. */
export function clearStars(grid: Grid, state: Uint8Array) {
  for (const place of starPlaces(grid)) state[place] = ABSENT;
  return state;
}

/** Every flow and injection meter in one state, and no angle meter or PMU. */
export function uniformMetering(grid: Grid, state: MeterState): Metering {
  const { count, firstPhasor } = numberingOf(grid);
  return {
    state: clearStars(grid, new Uint8Array(count).fill(state, 0, firstPhasor)),
    cost: new Float64Array(count).fill(1),
    protectionCost: new Float64Array(count).fill(1),
  };
}

export const settingOf = ({ state, cost, protectionCost, labels }: Metering, meter: number): MeterSetting => ({
  state: state[meter] as MeterState,
  cost: cost[meter],
  protectionCost: protectionCost[meter],
  ...(labels?.has(meter) && { label: labels.get(meter) }),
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
  if (change.label) next.labels = new Map(metering.labels);
  for (const meter of meters) writeSetting(next, meter, change);
  return next;
}

/** For filling in a metering that nobody else holds yet. */
export function writeSetting(
  metering: Metering,
  meter: number,
  { state, cost, protectionCost, label }: Partial<MeterSetting>,
) {
  if (state !== undefined) metering.state[meter] = state;
  if (cost !== undefined) metering.cost[meter] = cost;
  if (protectionCost !== undefined) metering.protectionCost[meter] = protectionCost;
  if (label) (metering.labels ??= new Map()).set(meter, label);
}

export function presentMeters(state: Uint8Array): number[] {
  const meters = [];
  for (let meter = 0; meter < state.length; meter++) if (state[meter] !== ABSENT) meters.push(meter);
  return meters;
}

export type Preset =
  { kind: "full" | "flows" | "injections" | "none" } | { kind: "random"; share: number; seed: number };

/** Which meters a preset has, none of them protected. */
export const presetStates = (grid: Grid, preset: Preset) => clearStars(grid, statesOf(numberingOf(grid), preset));

function statesOf(numbering: Numbering, preset: Preset): Uint8Array {
  const state = new Uint8Array(numbering.count);
  switch (preset.kind) {
    case "full":
      return state.fill(PRESENT, 0, numbering.firstPhasor);
    case "flows":
    case "injections":
      numbering.part(preset.kind === "flows" ? "flow" : "injection", state).fill(PRESENT);
      return state;
    case "none":
      return state;
    case "random": {
      const random = seededRandom(preset.seed);
      return state.map((_, meter) => (!numbering.isPhasor(meter) && random() < preset.share ? PRESENT : ABSENT));
    }
  }
}
