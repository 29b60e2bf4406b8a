import type { Tone } from "./palette";

/** What the drawing picks out above the grid, and what that means. Anything with a `key` is in the legend. */
export interface Spotlight {
  /** One plain sentence. */
  caption: string;
  /** Draws the meters without their indices, where those would only distract. */
  plain?: boolean;
  /** Shaded groups of buses. `level` chooses the colour. */
  regions?: { buses: number[]; level: number; opacity?: number; key?: string }[];
  lines?: { lines: number[]; tone: Tone; dashed?: boolean; key?: string }[];
  rings?: { meters: number[]; tone: Tone; locks?: boolean; key?: string }[];
  /** The meter that it is all about. */
  target?: number;
  /** Earlier notes have first pick of the room. */
  notes?: Note[];
}

export type Note = { text: string; tone?: Tone } & ({ bus: number } | { line: number });
