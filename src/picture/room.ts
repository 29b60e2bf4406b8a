const CELL = 3;

/** Which parts of the screen are taken, so that labels never overlap. */
export class Room {
  private readonly columns: number;
  private readonly taken: Uint8Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
    like?: Room,
  ) {
    this.columns = Math.ceil(width / CELL) + 1;
    this.taken = like?.taken.slice() ?? new Uint8Array(this.columns * (Math.ceil(height / CELL) + 1));
  }

  /** Takes a box around a point, if all of it is free and on screen. */
  claim(x: number, y: number, width: number, height: number) {
    const onScreen =
      Math.abs(2 * x - this.width) <= this.width - width && Math.abs(2 * y - this.height) <= this.height - height;
    if (!onScreen || this.rows(x, y, width, height).some((row) => row.includes(1))) return false;
    this.block(x, y, width, height);
    return true;
  }

  block(x: number, y: number, width: number, height = width) {
    for (const row of this.rows(x, y, width, height)) row.fill(1);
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
