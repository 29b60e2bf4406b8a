import { groupBy, members } from "../../grid/topology";
import { checkClock } from "../clock";
import { inverse, reduce, times } from "../modular";
import type { SharedAssets } from "./assets";
import type { Matrix } from "./rows";

/** A row while the matrix shrinks: one of the given rows, or what several of them have become. */
interface Row {
  buses: number[];
  residues: number[];
  own: number;
  holders: number[];
  /** It must stay in the matrix, though it may be merged. */
  isPinned: boolean;
  /** What it became. Its index is the parent's plus `extra`, or that of its `local` attack if that is less. */
  parent?: Row;
  extra: number;
  local?: Step;
  /** Its number in the reduced matrix, or -1. */
  number: number;
}

/** A bus leaves the matrix. Its angle is then the one that keeps `kept` at zero, while `other` takes the change. */
export interface Step {
  bus: number;
  kept: Row;
  other?: Row;
  /** What it costs to shift just this bus. */
  cost: number;
}

/** Eliminating a protected row with more buses than this fills the others in by more than it saves. */
const WIDEST_PROTECTED = 3;
/** Nor are two rows folded into one that is wider than this. */
const WIDEST_FOLDED = 12;

/**
 * Shrinks a matrix without changing any index, by three rules that feed each other.
 *
 * - Proportional rows merge and their costs add, since an attack changes all or none. Parallel lines do that.
 * - A protected row fixes one bus's angle from the others', so that bus can be substituted away. A zero-injection bus
 *   with two neighbours thus becomes a series line.
 * - A bus that only two rows read can cancel any change in one of them, so they fold into one row at the cheaper cost.
 *   An attack on either of them changes that row, or else both of them and nothing more. A leaf bus does that. Rows
 *   that share assets with others do not fold, as what they cost depends on the rest of the attack.
 */
export class Reduction {
  readonly matrix: Matrix;
  /** By given row: its index is `min(cap, index of root + offset)`. The root is -1 if there is only the cap. */
  readonly root: Int32Array;
  readonly offset: Float64Array;
  readonly cap: Float64Array;

  private readonly given: Row[] = [];
  private readonly steps: Step[] = [];
  private readonly rowsAt: Row[][];
  private readonly guarded: Row[] = [];
  private readonly loose: number[] = [];

  /** Rows that are `dropped` count as not there. */
  constructor(whole: Matrix, dropped: ReadonlySet<number>, pinned: ReadonlySet<number>) {
    this.rowsAt = Array.from({ length: whole.busCount }, () => []);
    for (let at = 0; at < whole.count; at++) {
      const row = newRow(whole.own[at], whole.shared ? [...members(whole.shared.holders, at)] : [], pinned.has(at));
      for (let entry = whole.first[at]; entry < whole.first[at + 1] && !dropped.has(at); entry++) {
        row.buses.push(whole.bus[entry]);
        row.residues.push(whole.residue[entry]);
      }
      this.given.push(row);
      this.enter(row);
    }
    for (let bus = 0; bus < whole.busCount; bus++) this.loose.push(bus);
    for (let turns = 0; this.guarded.length + this.loose.length > 0; turns++) {
      if (turns % 1024 === 0) checkClock();
      if (this.guarded.length > 0) this.substitute(this.guarded.pop()!);
      else this.fold(this.loose.pop()!);
    }

    const left = [...new Set(this.rowsAt.flat())];
    left.forEach((row, at) => (row.number = at));
    this.matrix = matrixOf(left, whole);
    this.root = new Int32Array(whole.count);
    [this.offset, this.cap] = [new Float64Array(whole.count), new Float64Array(whole.count).fill(Infinity)];
    this.given.forEach((start, at) => {
      for (let row: Row | undefined = start; row; row = row.parent) {
        if (row.local) this.cap[at] = Math.min(this.cap[at], this.offset[at] + row.local.cost);
        this.offset[at] += row.extra;
        this.root[at] = row.number;
      }
    });
  }

  /**
   * The angles, as residues, of an attack on a given row: one on its root in `angles`, which this completes in place,
   * or without those the attack that gives its cap.
   */
  lift(target: number, angles?: Float64Array) {
    const chain = new Set<Row>();
    let local: Step | undefined;
    for (let row: Row | undefined = this.given[target], offset = 0; row && !local; row = row.parent) {
      if (!angles && offset + (row.local?.cost ?? Infinity) === this.cap[target]) local = row.local;
      chain.add(row);
      offset += row.extra;
    }
    const lifted = angles ?? new Float64Array(this.rowsAt.length).fill(1, local!.bus, local!.bus + 1);
    for (let at = (local ? this.steps.indexOf(local) : this.steps.length) - 1; at >= 0; at--) {
      const { bus, kept, other } = this.steps[at];
      const { buses, residues } = other && chain.has(kept) ? other : kept;
      let reading = 0;
      for (let entry = 0; entry < buses.length; entry++)
        if (lifted[buses[entry]] !== 0) reading = reduce(reading + times(residues[entry], lifted[buses[entry]]));
      if (reading !== 0) lifted[bus] = -times(reading, inverse(residues[buses.indexOf(bus)]));
    }
    return lifted;
  }

  /** Puts a row into the matrix, merged with any that it is proportional to. One with no buses cannot be attacked. */
  private enter(row: Row) {
    if (row.buses.length === 0) return;
    if (row.buses.length === 2 && reduce(row.residues[0] + row.residues[1]) === 0) row.residues = [1, -1];
    const twin = this.rowsAt[row.buses[0]].find((other) => areProportional(row, other));
    if (twin) {
      this.leave(twin);
      const both = newRow(
        row.own + twin.own,
        [...new Set([...row.holders, ...twin.holders])],
        row.isPinned || twin.isPinned,
      );
      row = row.parent = twin.parent = Object.assign(both, { buses: row.buses, residues: row.residues });
    }
    for (const bus of row.buses) this.rowsAt[bus].push(row);
    if (row.own === Infinity) this.guarded.push(row);
  }

  private leave(row: Row) {
    for (const bus of row.buses) {
      const rows = this.rowsAt[bus];
      rows[rows.indexOf(row)] = rows[rows.length - 1];
      rows.pop();
      if (rows.length <= 2) this.loose.push(bus);
    }
  }

  private substitute(guard: Row, at?: number) {
    const { rowsAt } = this;
    if (!rowsAt[guard.buses[0]].includes(guard) || (at === undefined && guard.buses.length > WIDEST_PROTECTED)) return;
    const growth = (bus: number) =>
      rowsAt[bus].reduce((sum, row) => sum + 0.01 + guard.buses.filter((one) => !row.buses.includes(one)).length, 0);
    const growths = guard.buses.length === 2 ? guard.buses.map((bus) => rowsAt[bus].length) : guard.buses.map(growth);
    const bus = at ?? guard.buses[growths.indexOf(Math.min(...growths))];
    this.leave(guard);
    this.steps.push({ bus, kept: guard, cost: Infinity });
    const readers = [...rowsAt[bus]];
    for (const row of readers) this.leave(row);
    for (const row of readers)
      this.enter((row.parent = combined(newRow(row.own, row.holders, row.isPinned), row, guard, bus)));
  }

  private fold(bus: number) {
    const rows = this.rowsAt[bus].toSorted((a, b) => b.own - a.own || 0);
    const [kept, other] = rows;
    if (rows.length === 0 || rows.length > 2) return;
    if (other && new Set([...kept.buses, ...other.buses]).size > WIDEST_FOLDED + 1) return;
    if (kept.own === Infinity) return this.substitute(kept, bus);
    if (rows.some((row) => row.isPinned || row.holders.length > 0)) return;

    const step = { bus, kept, other, cost: kept.own + (other?.own ?? 0) };
    this.steps.push(step);
    const both = other && combined(newRow(other.own, [], false), other, kept, bus);
    for (const row of rows) {
      this.leave(row);
      Object.assign(row, { local: step, parent: both, extra: row.own - (other?.own ?? 0) });
    }
    if (both) this.enter(both);
  }
}

function newRow(own: number, holders: number[], isPinned: boolean): Row {
  return { buses: [], residues: [], own, holders, isPinned, parent: undefined, extra: 0, local: undefined, number: -1 };
}

function areProportional(a: Row, b: Row) {
  if (a.buses.length !== b.buses.length || !a.buses.every((bus) => b.buses.includes(bus))) return false;
  const at = (entry: number) => b.residues[b.buses.indexOf(a.buses[entry])];
  return a.residues.every((residue, entry) => reduce(times(residue, at(0)) - times(a.residues[0], at(entry))) === 0);
}

/** Fills `into` with the combination of two rows that does not read a bus. */
function combined(into: Row, row: Row, pivot: Row, bus: number) {
  const [mine, theirs] = [row, pivot].map(({ buses, residues }) => residues[buses.indexOf(bus)]);
  const entry = ({ buses, residues }: Row, at: number) => residues[buses.indexOf(at)] ?? 0;
  for (const at of row.buses.concat(pivot.buses.filter((one) => !row.buses.includes(one)))) {
    const residue = reduce(times(entry(row, at), theirs) - times(entry(pivot, at), mine));
    if (residue === 0) continue;
    into.buses.push(at);
    into.residues.push(residue);
  }
  return into;
}

function matrixOf(rows: Row[], { busCount, shared: assets }: Matrix): Matrix {
  const first = new Int32Array(rows.length + 1);
  rows.forEach(({ buses }, at) => (first[at + 1] = first[at] + buses.length));
  const [bus, rowOfEntry] = [new Int32Array(first[rows.length]), new Int32Array(first[rows.length])];
  const residue = new Float64Array(bus.length);
  rows.forEach(({ buses, residues }, at) => {
    bus.set(buses, first[at]);
    residue.set(residues, first[at]);
    rowOfEntry.fill(at, first[at], first[at + 1]);
  });
  const [rowAt, assetAt] = [
    rows.flatMap(({ holders }, at) => holders.map(() => at)),
    rows.flatMap(({ holders }) => holders),
  ];
  const shared: SharedAssets | undefined = assets && {
    cost: assets.cost,
    holders: groupBy(rowAt, rows.length, assetAt),
    rowsOf: groupBy(assetAt, assets.cost.length, rowAt),
  };
  return {
    count: rows.length,
    busCount,
    first,
    bus,
    residue,
    rowsAt: groupBy(bus, busCount, rowOfEntry),
    own: Float64Array.from(rows, ({ own }) => own),
    cost: Float64Array.from(rows, ({ own, holders }) => holders.reduce((sum, asset) => sum + assets!.cost[asset], own)),
    shared,
  };
}
