import type { Grid } from "../../grid/grid";
import { busesById, linesBetween, meterName } from "../../grid/names";
import { numberingOf } from "../../grid/numbering";
import type { Named } from "../../picture/spotlight";

export function meterNamed(grid: Grid, name: string) {
  for (let meter = 0; meter < numberingOf(grid).count; meter++)
    if (meterName(grid, meter).toLowerCase() === name.toLowerCase()) return meter;
}

/** A run of a step's text: plain words, a live figure, or words that name some things. */
export type Piece = { words: string; names?: string[] } | { figure: string };

export const piecesOf = (text: string) =>
  text.split(/(\{.*?\}|\[.*?\])/).map((piece): Piece => {
    if (piece.startsWith("{")) return { figure: piece.slice(1, -1) };
    if (!piece.startsWith("[")) return { words: piece };
    const [words, names = words] = piece.slice(1, -1).split("|");
    return { words, names: names.split("; ") };
  });

export const namesIn = (text: string) => piecesOf(text).flatMap((piece) => ("names" in piece && piece.names) || []);

/** What some names stand for. The user may have removed a thing, which is then left out. */
export function thingsNamed(grid: Grid, names: string[]): Named {
  const busAt = (id: string) => busesById(grid).get(Number(id)) ?? -1;
  const each = (kind: RegExp, item: RegExp) => names.flatMap((name) => (kind.test(name) && name.match(item)) || []);
  return {
    buses: each(/^bus/i, /\d+/g)
      .map(busAt)
      .filter((bus) => bus >= 0),
    lines: each(/^line/i, /\d+–\d+/g).flatMap((ends) =>
      linesBetween(grid, ...(ends.split("–").map(busAt) as [number, number])),
    ),
    meters: names.flatMap((name) => meterNamed(grid, name) ?? []),
  };
}
