import type { Grid } from "../grid/grid";
import { placeOf } from "../grid/numbering";
import type { Tone } from "./palette";

/** What the drawing picks out above the grid, and what that means. Anything with a `key` is in the legend. */
export interface Spotlight {
  /** One plain sentence. */
  caption: string;
  /** Draws the meters without their indices, where those would only distract. */
  plain?: boolean;
  /** A textbook's sketch: no marks for missing or critical meters, and a name such as x1 in place of a bus's number. */
  bare?: boolean;
  /** Shaded groups of buses. `level` chooses the colour. */
  regions?: { buses: number[]; level: number; opacity?: number; key?: string }[];
  lines?: { lines: number[]; tone: Tone; dashed?: boolean; key?: string }[];
  /** If the meters are `falsified`, their sites are outlined as broken into. */
  rings?: { meters: number[]; tone: Tone; locks?: boolean; falsified?: boolean; key?: string }[];
  /** Sites to outline, where sites are drawn, beside those that an attack breaks into. */
  sites?: number[];
  /** The meter that it is all about. */
  target?: number;
  /** The most important first: those that find no room are left out. The first on the `target` always shows. */
  notes?: Note[];
  tags?: Tag[];
  pins?: Pin[];
  /** Signs on meters anywhere in the grid. They are no part of what is lit. */
  flags?: Flag[];
  /** What a lesson's sentence speaks of. It gets a glow, whatever else is lit. */
  named?: Named;
}

export interface Named {
  buses: number[];
  lines: number[];
  meters: number[];
}

/** A numbered weak spot, with the meter that selects it. */
export interface Pin {
  number: number;
  bus: number;
  meter: number;
}

export interface Flag {
  kind: "marked" | "weak" | "rose" | "fell";
  meters: number[];
}

/** A label that points at what it is about. The first of several rows is its heading, and a tab sets a value flush right. */
export type Note = { text: string; tone?: Tone } & ({ bus: number } | { line: number } | { meter: number });

/** A figure written on a line, with an arrow if it flows `towards` a bus, or beside a bus. */
export type Tag = { text: string; tone?: Tone; key?: string } & ({ bus: number } | { line: number; towards?: number });

/** The buses that a spotlight touches. */
export function busesLit(grid: Grid, { regions = [], lines = [], rings = [], target }: Spotlight) {
  const meters = rings.flatMap((ring) => ring.meters).concat(target ?? []);
  return new Set([
    ...regions.flatMap((region) => region.buses),
    ...lines.flatMap((group) => group.lines.flatMap((line) => [grid.lines[line].from, grid.lines[line].to])),
    ...meters.map((meter) => placeOf(grid, meter).bus),
  ]);
}

export const busesNamed = (grid: Grid, { buses, lines, meters }: Named) =>
  busesLit(grid, {
    caption: "",
    regions: [{ buses, level: 0 }],
    lines: [{ lines, tone: "ink" }],
    rings: [{ meters, tone: "ink" }],
  });
