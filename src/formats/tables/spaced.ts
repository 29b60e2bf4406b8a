import { holdsData, type Sheet } from "./sheet";

// Where only spaces part the cells, a space may also be inside one, as in "From Bus", and an empty cell leaves no trace.

const LONGEST_HEADER = 1000;
const MOST_WORDS_IN_A_NAME = 3;
const MOST_PHRASINGS = 64;

const wideCells = (line: string) => line.trim().split(/\s{2,}|\t/);

/** The ways to part a header into names: at its wide gaps, or else into single words and known phrases. */
export function phrasings(line: string, isKnown: (name: string) => boolean): string[][] {
  if (line.length > LONGEST_HEADER) return [];
  const bare = line.replace(/^\s*[#%]+/, "");
  // A unit in brackets belongs to the word before it.
  const words = bare.match(/\S+(\s[([][^)\]]*[)\]](?!\S))?/g) ?? [];
  const upTo: string[][][] = [[[]]];
  for (let end = 1; end <= words.length; end++) {
    upTo[end] = [];
    for (let start = Math.max(0, end - MOST_WORDS_IN_A_NAME); start < end; start++) {
      const name = words.slice(start, end).join(" ");
      if (start === end - 1 || (isKnown(name) && bare.includes(name)))
        upTo[end].push(...upTo[start].map((names) => [...names, name]));
    }
    upTo[end].splice(MOST_PHRASINGS);
  }
  const wide = wideCells(bare);
  return [wide, ...upTo[words.length].filter((names) => names.join("\n") !== wide.join("\n"))];
}

/** Where each cell starts and ends in its line. */
function spansOf(line: string, cells: string[]) {
  let end = 0;
  return cells.map((cell) => {
    const start = line.indexOf(cell, end);
    return [start, (end = start + cell.length)];
  });
}

/** A row's cells, each under the one name that it stands below. Undefined if the row is not set out like that. */
function underNames(line: string, cells: string[], names: number[][]) {
  const placed = names.map(() => "");
  for (const [at, [start, end]] of spansOf(line, cells).entries()) {
    const above = names.flatMap(([from, to], column) => (start < to && from < end ? [column] : []));
    if (above.length !== 1 || placed[above[0]] !== "") return undefined;
    placed[above[0]] = cells[at];
  }
  return placed;
}

/** The header, of those offered, that clearly fits the rows below row `at` best, and the rows parted to match it. */
export function lineUp(sheet: Sheet, at: number, headers: string[][], isKnown: (name: string) => boolean) {
  const lines = sheet.lines!;
  const isBody = sheet.rows.map((row, below) => below > at && holdsData(row) && lines[below] !== lines[at]);
  const widthOf = (rows: string[][]) =>
    rows.reduce((most, row, below) => (isBody[below] ? Math.max(most, row.length) : most), 0);
  const wide = wideCells(lines[at].replace(/^\s*[#%]+/, "")).join("\n");

  const fits = headers.flatMap((header) => {
    const isWide = header.join("\n") === wide;
    const unknown = header.filter((name) => !isKnown(name)).length;
    const names = spansOf(lines[at], header);
    const tooMany = widthOf(sheet.rows) > header.length;
    const parted = isWide && tooMany ? lines.map(wideCells) : sheet.rows;
    const width = widthOf(parted);
    if (width > header.length) return [];

    const isRagged = parted.some((row, below) => isBody[below] && row.length < header.length);
    const placed = isRagged
      ? parted.map((row, below) => (isBody[below] ? underNames(lines[below], row, names) : row))
      : [];
    const isSetOut = isRagged && placed.every((row) => row !== undefined);
    // Counting from the left is a guess, unless a row fills the header or every name is known.
    if (isRagged && !isSetOut && (tooMany || (width < header.length && unknown > 0))) return [];
    const rows = (isSetOut ? placed : parted).map((row, below) => (lines[below] === lines[at] ? header : row));
    return [{ header, rows, doubt: 4 * unknown + 2 * Number(width < header.length) + Number(!isWide) }];
  });
  const [best, second] = fits.sort((a, b) => a.doubt - b.doubt);
  return second?.doubt === best?.doubt ? undefined : best;
}
