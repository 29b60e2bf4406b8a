import type { Positions } from "../grid/grid";
import { boundsOf } from "./geometry";

const SMALLEST_CELL = 1.5;

/** Finds the corridors that pass near a box, through a grid of cells. */
export class LineIndex {
  /** What the last search found. */
  readonly found: Int32Array;
  private readonly left: number;
  private readonly top: number;
  private readonly cell: number;
  private readonly columns: number;
  private readonly rows: number;
  /** Each cell is a linked list of entries. */
  private readonly latest: Int32Array;
  private readonly before: number[] = [];
  private readonly corridorOf: number[] = [];
  private readonly seenIn: Int32Array;
  private searches = 0;

  constructor(
    private readonly ends: Int32Array,
    private readonly xy: Positions,
  ) {
    const { left, top, width, height } = boundsOf(xy);
    [this.left, this.top] = [left, top];
    this.cell = Math.max(SMALLEST_CELL, (width + height) / (2 * Math.sqrt(xy.length)));
    this.columns = Math.floor(width / this.cell) + 1;
    this.rows = Math.floor(height / this.cell) + 1;
    this.latest = new Int32Array(this.columns * this.rows).fill(-1);
    this.found = new Int32Array(ends.length / 2);
    this.seenIn = new Int32Array(ends.length / 2);
    for (let corridor = 0; corridor < this.found.length; corridor++) this.add(corridor);
  }

  /** Files a corridor where it now lies. Its old entries stay, and only cost a search some time. */
  add(corridor: number) {
    const { xy, ends, latest, corridorOf } = this;
    const a = 2 * ends[2 * corridor];
    const b = 2 * ends[2 * corridor + 1];
    const [dx, dy] = [xy[b] - xy[a], xy[b + 1] - xy[a + 1]];
    const steps = Math.ceil((3 * (Math.abs(dx) + Math.abs(dy))) / this.cell) || 1;
    for (let step = 0; step <= steps; step++) {
      const cell = this.row(xy[a + 1] + (dy * step) / steps) * this.columns + this.column(xy[a] + (dx * step) / steps);
      if (latest[cell] >= 0 && corridorOf[latest[cell]] === corridor) continue;
      this.before.push(latest[cell]);
      latest[cell] = corridorOf.push(corridor) - 1;
    }
  }

  /** Fills `found` with the corridors whose own boxes meet this one, and returns how many there are. */
  search(left: number, top: number, right: number, bottom: number) {
    const { xy, ends, latest, before, corridorOf, seenIn, found } = this;
    const search = ++this.searches;
    const [firstColumn, lastColumn, lastRow] = [this.column(left), this.column(right), this.row(bottom)];
    let count = 0;
    for (let row = this.row(top); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        for (let entry = latest[row * this.columns + column]; entry >= 0; entry = before[entry]) {
          const corridor = corridorOf[entry];
          if (seenIn[corridor] === search) continue;
          seenIn[corridor] = search;
          const a = 2 * ends[2 * corridor];
          const b = 2 * ends[2 * corridor + 1];
          if ((xy[a] < left && xy[b] < left) || (xy[a] > right && xy[b] > right)) continue;
          if ((xy[a + 1] < top && xy[b + 1] < top) || (xy[a + 1] > bottom && xy[b + 1] > bottom)) continue;
          found[count++] = corridor;
        }
      }
    }
    return count;
  }

  private column(x: number) {
    return Math.max(0, Math.min(this.columns - 1, Math.floor((x - this.left) / this.cell)));
  }

  private row(y: number) {
    return Math.max(0, Math.min(this.rows - 1, Math.floor((y - this.top) / this.cell)));
  }
}
