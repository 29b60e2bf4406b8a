import type { Box } from "./figure";

const CELL = 3;
/** What a cell holds. Each is also how bad it is to cover. */
const [LINE, MARK] = [1, 4];

/** Which parts of the screen are taken, so that labels never overlap. */
export class Room {
  private readonly columns: number;
  private readonly taken: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
    like?: Room,
  ) {
    this.columns = Math.ceil(width / CELL) + 1;
    this.taken = like?.taken.slice() ?? new Uint8Array(this.columns * (Math.ceil(height / CELL) + 1));
  }

  /** Takes a box around a point, if all of it is free and on screen. */
  claim(x: number, y: number, width: number, height: number) {
    const onScreen =
      Math.abs(2 * x - this.width) <= this.width - width && Math.abs(2 * y - this.height) <= this.height - height;
    if (!onScreen || this.rows(x, y, width, height).some((row) => row.includes(MARK))) return false;
    this.block(x, y, width, height);
    return true;
  }

  block(x: number, y: number, width: number, height = width) {
    for (const row of this.rows(x, y, width, height)) row.fill(MARK);
  }

  /** Notes the cells that segments pass through. They can still be claimed. */
  trace(points: number[]) {
    for (let at = 0; at < points.length; at += 4) {
      const [x, y] = [points[at], points[at + 1]];
      const [dx, dy] = [points[at + 2] - x, points[at + 3] - y];
      // Only the stretch on screen is walked: zoomed in, a line can be very long.
      const [left, right] = dx === 0 ? [0, 1] : [-x / dx, (this.width - x) / dx];
      const [top, bottom] = dy === 0 ? [0, 1] : [-y / dy, (this.height - y) / dy];
      const end = Math.min(1, Math.max(left, right), Math.max(top, bottom));
      const step = CELL / (Math.max(Math.abs(dx), Math.abs(dy)) || CELL);
      for (let share = Math.max(0, Math.min(left, right), Math.min(top, bottom)); share < end + step; share += step) {
        const cell = this.cellAt(x + dx * Math.min(share, end), y + dy * Math.min(share, end));
        if (cell >= 0) this.taken[cell] ||= LINE;
      }
    }
  }

  crowdAt = (x: number, y: number) => this.taken[this.cellAt(x, y)] ?? 0;

  /** How much any box would cover of what is here now, each in constant time, from a summed-area table. */
  survey() {
    const { columns, taken } = this;
    const [stride, rows] = [columns + 1, taken.length / columns];
    const sums = new Int32Array(stride * (rows + 1));
    for (let row = 0; row < rows; row++) {
      for (let column = 0, sum = 0; column < columns; column++) {
        sum += taken[row * columns + column];
        sums[(row + 1) * stride + column + 1] = sums[row * stride + column + 1] + sum;
      }
    }
    const cell = (value: number, most: number) => Math.max(0, Math.min(most, Math.round(value / CELL)));
    const upTo = (x: number, y: number) => sums[cell(y, rows) * stride + cell(x, columns)];
    return ({ left, top, right, bottom }: Box) =>
      upTo(right, bottom) - upTo(left, bottom) - upTo(right, top) + upTo(left, top);
  }

  private cellAt(x: number, y: number) {
    const isOnScreen = x >= 0 && y >= 0 && x <= this.width && y <= this.height;
    return isOnScreen ? Math.floor(y / CELL) * this.columns + Math.floor(x / CELL) : -1;
  }

  private rows(x: number, y: number, width: number, height: number) {
    const cell = (value: number, most: number) => Math.round(Math.max(0, Math.min(most, value)) / CELL);
    const [left, right] = [cell(x - width / 2, this.width), cell(x + width / 2, this.width)];
    const rows = [];
    for (let row = cell(y - height / 2, this.height); row < cell(y + height / 2, this.height); row++) {
      rows.push(this.taken.subarray(row * this.columns + left, row * this.columns + right));
    }
    return rows;
  }
}

/** The widths of Inter's semibold letters in ems, roughly. There is no font to measure where a report is written. */
const WIDTHS: [letters: RegExp, ems: number][] = [
  [/[ilIj.,:;'’|! ]/, 0.28],
  [/[frt()/-]/, 0.39],
  [/[mwMW%→]/, 0.92],
  [/[\d–∞+−]/, 0.63],
  [/\p{Lu}/u, 0.69],
  [/[\u2e80-\u{10ffff}]/u, 1],
];
const known = new Map<string, number>();

export function textWidth(text: string, size: number) {
  let ems = 0;
  for (const letter of text) {
    if (!known.has(letter)) known.set(letter, WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 0.59);
    ems += known.get(letter)!;
  }
  return ems * size;
}

/** Breaks a text into rows no wider than `width`: between words, or inside one that is longer than a row. */
export function wrap(text: string, size: number, width: number) {
  const rows = [""];
  for (const word of text.split(/\s+/)) {
    for (const [at, piece] of (textWidth(word, size) > width ? [...word] : [word]).entries()) {
      const longer = `${rows.at(-1)}${at === 0 ? " " : ""}${piece}`.trimStart();
      if (textWidth(longer, size) > width) rows.push(piece);
      else rows[rows.length - 1] = longer;
    }
  }
  return rows;
}

/** A free spot for a box beside a point: in the given direction if possible, otherwise further round. */
export function spotBeside(room: Room, [x, y]: number[], gap: number, angle: number, width: number, height: number) {
  for (let tries = 0; tries < 16; tries++) {
    const turn = (Math.PI / 8) * Math.ceil(tries / 2) * (tries % 2 ? 1 : -1);
    const [dx, dy] = [Math.cos(angle + turn), Math.sin(angle + turn)];
    const reach = Math.min((gap + width / 2) / Math.abs(dx), (gap + height / 2) / Math.abs(dy));
    if (room.claim(x + dx * reach, y + dy * reach, width, height)) return { x: x + dx * reach, y: y + dy * reach };
  }
}
