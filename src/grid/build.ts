import { acOfBus, acOfLine, unsoundAc } from "./ac-data";
import { InputError } from "./errors";
import { pairKey, type Bus, type Grid, type Line, type Positions } from "./grid";
import { checkGridSize } from "./limits";
import { listOf, plural } from "./words";

/** Stands in for a reactance of zero, in p.u. */
export const TINY_REACTANCE = 1e-5;

/** A bus as a file gives it. `place` is where, for messages: "line 12". */
export interface BusRecord extends Partial<Bus> {
  id: number;
  isolated?: boolean;
  /** y grows downwards. */
  position?: [x: number, y: number];
  place?: string;
}

/** A branch as a file gives it. Here `from` and `to` are bus numbers. */
export interface BranchRecord extends Partial<Line> {
  from: number;
  to: number;
  inService?: boolean;
  place?: string;
}

export interface GridRecords {
  name: string;
  credit?: string;
  baseMva?: number;
  /** Whether the records hold all that an AC power flow needs. If not, their AC fields are dropped. */
  ac?: boolean;
  buses: BusRecord[];
  branches: BranchRecord[];
  /** False where the order of the branches is not that of rows which a user could count. */
  inRows?: boolean;
}

export interface BuiltGrid {
  grid: Grid;
  /** Present when any bus has coordinates; NaN for a bus that has none. */
  positions?: Positions;
  /** The line that each branch record became, or -1. */
  lineOfBranch: Int32Array;
  /** What was left out or assumed, in whole sentences. */
  notices: string[];
}

/** Applies the model's rules to what a reader found. Every grid is made here, so they hold for all formats. */
export function buildGrid({
  name,
  credit = "",
  baseMva = 100,
  ac = false,
  buses,
  branches,
  inRows = true,
}: GridRecords): BuiltGrid {
  checkGridSize(buses.length, branches.length);
  if (!(baseMva > 0 && baseMva < Infinity))
    throw new InputError(`the MVA base is ${baseMva}; expected a positive number`);

  const busAt = numberBuses(buses);
  const kept = buses.filter((bus) => !bus.isolated);
  if (kept.length === 0) throw new InputError("the grid has no buses in service");
  checkAngles(kept);
  // The DC model needs none of it, so a fault here costs only the AC check.
  const fault = ac && unsoundAc(kept, branches);
  if (fault) ac = false;
  const made = kept.map((record) => Object.assign(toBus(record), ac && acOfBus(record)));
  // Files in per unit alone fill the column with 1.
  if (made.every(({ kv }) => kv === 0 || kv === 1)) for (const bus of made) bus.kv = 0;
  const { lines, openLines, lineOfBranch, notices } = connect(branches, busAt, made, inRows, ac);
  if (fault) notices.push(`Left out the AC data, because ${fault}.`);

  const isolated = buses.filter((bus) => bus.isolated).map((bus) => bus.id);
  if (isolated.length > 0) notices.unshift(`Left out ${plural(isolated.length, "isolated bus")}: ${listOf(isolated)}.`);

  const positions = kept.some((bus) => bus.position)
    ? Float64Array.from(kept.flatMap((bus) => bus.position ?? [NaN, NaN]))
    : undefined;
  return {
    grid: { name, credit, baseMva, ...(ac && { ac }), buses: made, lines, openLines },
    positions,
    lineOfBranch,
    notices,
  };
}

const ISOLATED = -1;

function numberBuses(records: BusRecord[]) {
  const busAt = new Map<number, number>();
  let count = 0;
  for (const { id, isolated, place } of records) {
    if (!Number.isSafeInteger(id) || id < 0) throw new InputError(`${id} is not a bus number`, place);
    if (busAt.has(id)) throw new InputError(`bus ${id} is listed twice`, place);
    busAt.set(id, isolated ? ISOLATED : count++);
  }
  return busAt;
}

/** The angle of a lone reference bus changes no flow, so it need not be sound. */
function checkAngles(records: BusRecord[]) {
  const references = records.filter((bus) => bus.reference);
  const bad = references.find(({ angle = 0 }) => !Number.isFinite(angle));
  if (bad && references.length > 1)
    throw new InputError(`the angle of reference bus ${bad.id} is not a finite number`, bad.place);
}

function toBus(record: BusRecord): Bus {
  const { id, name = "", load = 0, shunt = 0, generation = 0, reference = false, place } = record;
  if (!Number.isFinite(load + shunt + generation)) {
    throw new InputError(`the load, shunt or generation of bus ${id} is not a finite number`, place);
  }
  const generator = record.generator ?? generation !== 0;
  // Counting a bus as zero-injection makes the grid look safer, so the reader must vouch for it too.
  const zeroInjection = record.zeroInjection === true && !(load || shunt || generation || generator || reference);
  const star = zeroInjection && record.star === true;
  const angle = reference && Number.isFinite(record.angle) ? record.angle! + 0 : 0;
  const kv = !star && record.kv! > 0 && record.kv! < Infinity ? record.kv! : 0;
  const area = record.area?.trim() ?? "";
  return {
    id,
    name: name.trim(),
    ...(record.uid && { uid: record.uid }),
    kv,
    area,
    site: record.site?.trim() ?? "",
    load,
    shunt,
    generation,
    generator,
    reference,
    angle,
    zeroInjection,
    star,
  };
}

function connect(branches: BranchRecord[], busAt: Map<number, number>, buses: Bus[], inRows: boolean, ac: boolean) {
  const lines: Line[] = [];
  const openLines: Line[] = [];
  const lineOfBranch = new Int32Array(branches.length).fill(-1);
  const circuitsOf = new Map<number, Set<string>>();
  const noted = {
    open: [] as string[],
    stranded: [] as string[],
    loop: [] as string[],
    zero: [] as string[],
    renamed: [] as string[],
  };

  let rows = 0;
  branches.forEach((branch, position) => {
    const { inService = true, place } = branch;
    const label = `${branch.from}–${branch.to}`;
    const [from, to] = [busAt.get(branch.from), busAt.get(branch.to)];
    if (!(buses[to ?? ISOLATED]?.star && branches[position - 1]?.to === branch.to)) rows++;
    const row = inRows ? rows : branch.row;
    if (!inService) noted.open.push(label);
    if (from === undefined || to === undefined) {
      if (!inService) return;
      const missing = from === undefined ? branch.from : branch.to;
      throw new InputError(`branch ${label} ends at bus ${missing}, which is not among the buses`, place);
    }
    if (from === ISOLATED || to === ISOLATED || from === to) {
      if (inService) noted[branch.from === branch.to ? "loop" : "stranded"].push(label);
      return;
    }

    const taken = circuitsOf.get(pairKey(from, to)) ?? new Set();
    circuitsOf.set(pairKey(from, to), taken);
    const wanted = branch.circuit?.trim() || String(taken.size + 1);
    const circuit = taken.has(wanted.toUpperCase()) ? `${wanted}#${taken.size + 1}` : wanted;
    if (circuit !== wanted) noted.renamed.push(`${label} (now ${circuit})`);
    taken.add(circuit.toUpperCase());

    const { x = 1, tap = 1, shift = 0, rating = 0 } = branch;
    if (!Number.isFinite(x + tap + shift)) {
      if (!inService) return;
      throw new InputError(`the reactance, tap or phase shift of branch ${label} is not a finite number`, place);
    }
    if (x === 0 && inService) noted.zero.push(label);
    const limit = rating > 0 && rating < Infinity ? rating : 0;
    const name = branch.name?.trim() ?? "";
    // Where the format does not say, a ratio, a phase shift or a change of voltage gives a transformer away.
    const [near, far] = [buses[from], buses[to]];
    const transforms = (tidy(tap) || 1) !== 1 || shift !== 0 || (near.kv > 0 && far.kv > 0 && near.kv !== far.kv);
    const internal = near.star || far.star || (branch.internal ?? transforms);
    const line: Line = {
      from,
      to,
      circuit,
      name,
      internal,
      x: tidy(x) || TINY_REACTANCE,
      tap: tidy(tap) || 1,
      shift,
      rating: limit,
    };
    // Spread into the literal, these would take several times as long.
    if (branch.uid) line.uid = branch.uid;
    if (row) line.row = row;
    if (ac) Object.assign(line, acOfLine(branch));
    if (inService) lineOfBranch[position] = lines.push(line) - 1;
    else openLines.push(line);
  });

  const say = (labels: string[], sentence: (count: number) => string) =>
    labels.length > 0 ? [`${sentence(labels.length)}: ${listOf(labels)}.`] : [];
  const notices = [
    ...say(noted.stranded, (count) => `Left out ${plural(count, "branch")} to isolated buses`),
    ...say(noted.open, (count) => `Left out ${plural(count, "out-of-service branch")}`),
    ...say(noted.loop, (count) => `Left out ${plural(count, "branch")} from a bus to itself`),
    ...say(noted.zero, (count) => `Used x = ${TINY_REACTANCE} p.u. for ${plural(count, "line")} of zero reactance`),
    ...say(noted.renamed, (count) => `Renamed ${plural(count, "repeated circuit id")}`),
  ];
  return { lines, openLines, lineOfBranch, notices };
}

/** Areas are numbered from 1, so anything less says that there is none. */
export const numberedArea = (area: number) => (area > 0 && area < Infinity ? String(area) : "");

/** Rank is decided from decimal values, so drop the rounding noise that a change of units leaves behind. */
export const tidy = (value: number) => ((value | 0) === value ? value + 0 : Number(value.toPrecision(13)));
