import type { BranchRecord, BusRecord } from "../../grid/build";
import { InputError } from "../../grid/errors";
import type { Line } from "../../grid/grid";
import { checkGridSize } from "../../grid/limits";
import { FROM_END, TO_END } from "../../grid/numbering";
import { listOf, plural } from "../../grid/words";
import { busAt, hasImpedance, isClosed, joinsBuses, kilovolts, type Buses, type NetBus } from "./buses";
import { rowsOf, type Net, type Row } from "./net";
import { perUnit, SIDES, tapTableOf, threeWindings, twoWindings } from "./transformers";

export interface Branches {
  branches: BranchRecord[];
  starBuses: BusRecord[];
  /** By `terminalKey`, under both the name of the side and the index of its bus. */
  terminals: Map<string, { branch: number; end: number }>;
}

export const terminalKey = (table: string, index: number, side: string | number) => `${table} ${index} ${side}`;

const TABLE_OF_SWITCH = new Map([
  ["l", "line"],
  ["t", "trafo"],
  ["t3", "trafo3w"],
]);
/** pandapower splits a switch's impedance as R/X = 2 unless told otherwise. */
const SWITCH_X_PER_Z = 1 / Math.sqrt(5);

export function readBranches(net: Net, buses: Buses, switches: Row[], baseMva: number, notices: string[]): Branches {
  const { branches, starBuses, terminals }: Branches = { branches: [], starBuses: [], terminals: new Map() };
  const noted = { parallel: [] as string[], uneven: [] as string[], spline: [] as string[], idle: [] as number[] };
  const open = new Set(switches.filter((row) => !isClosed(row)).flatMap(openedBy));
  const withTapTable = tapTableOf(net);
  const ohms = (bus: NetBus) => kilovolts(bus) ** 2 / baseMva;

  const add = (row: Row, [from, to]: BusRecord[], inService: boolean, values: () => Partial<Line>) => {
    const internal = row.table !== "line" && row.table !== "impedance";
    const branch = { from: from.id, to: to.id, name: row.text("name"), internal, inService, place: row.place };
    checkGridSize(0, branches.push(branch));
    const live = inService && !from.isolated && !to.isolated;
    try {
      Object.assign(branch, values());
    } catch (error) {
      // A branch that carries nothing needs no sound data.
      if (live || !(error instanceof InputError)) throw error;
    }
    if (live && row.optional("parallel") > 1) noted.parallel.push(`${from.id}–${to.id}`);
    if (live && row.flag("tap_dependent_impedance")) noted.spline.push(`${from.id}–${to.id}`);
  };
  const addTerminal = ({ table, index }: Row, side: string, bus: NetBus, end: number) => {
    for (const name of [side, bus.row.index])
      terminals.set(terminalKey(table, index, name), { branch: branches.length - 1, end });
  };
  const addEach = (table: string, sides: string[], values: (row: Row, ends: NetBus[]) => Partial<Line>) => {
    for (const row of rowsOf(net, table)) {
      const ends = sides.map((side) => busAt(buses, row, `${side}_bus`));
      const inService = row.inService && !open.has(terminalKey(table, row.index, "any"));
      add(
        row,
        ends.map(({ record }) => record),
        inService,
        () => values(row, ends),
      );
      ends.forEach((bus, end) => addTerminal(row, sides[end], bus, end));
    }
  };

  addEach("line", ["from", "to"], (row, [from]) => {
    const count = row.positive("parallel", 1);
    return {
      x: (row.number("x_ohm_per_km") * row.number("length_km")) / count / ohms(from),
      rating: Math.sqrt(3) * kilovolts(from) * row.optional("max_i_ka") * (row.optional("df") || 1) * count,
    };
  });
  addEach("trafo", ["hv", "lv"], (row, ends) => perUnit(twoWindings(withTapTable(row)), ends.map(kilovolts), baseMva));

  const firstStar = [...buses.keys()].reduce((a, b) => Math.max(a, b), 0) + 1;
  for (const row of rowsOf(net, "trafo3w")) {
    const ends = SIDES.map((side) => busAt(buses, row, `${side}_bus`));
    const closed = ends.map((bus) => !open.has(terminalKey("trafo3w", row.index, bus.row.index)));
    if (!row.inService || ends.every(({ record }, at) => record.isolated || !closed[at])) {
      noted.idle.push(row.index);
      continue;
    }
    const star = starBus(row, firstStar + starBuses.length, ends);
    starBuses.push(star);
    threeWindings(withTapTable(row)).forEach((winding, at) => {
      const { record } = ends[at];
      // The star point is at the voltage of the high-voltage bus.
      add(row, at === 0 ? [record, star] : [star, record], closed[at], () =>
        perUnit(winding, [ends[0], ends[at]].map(kilovolts), baseMva),
      );
      addTerminal(row, SIDES[at], ends[at], at === 0 ? FROM_END : TO_END);
    });
  }

  addEach("impedance", ["from", "to"], (row, [from, to]) => {
    const x = row.number("xft_pu");
    if (row.inService && row.number("xtf_pu", x) !== x) noted.uneven.push(`${from.record.id}–${to.record.id}`);
    return { x: (x * baseMva) / row.positive("sn_mva") };
  });
  for (const row of switches.filter((row) => joinsBuses(row) && hasImpedance(row))) {
    const [from, to] = [busAt(buses, row), busAt(buses, row, "element")];
    add(row, [from.record, to.record], isClosed(row), () => ({
      x: (row.number("z_ohm") * SWITCH_X_PER_Z) / ohms(from),
    }));
  }

  const say = (items: (string | number)[], sentence: (count: number) => string) =>
    items.length > 0 && notices.push(`${sentence(items.length)}: ${listOf(items)}.`);
  say(
    starBuses.map(({ id }) => id),
    (n) => `Added ${plural(n, "star bus")} for three-winding transformers`,
  );
  say(noted.idle, (n) => `Left out ${plural(n, "three-winding transformer")} out of service, by pandapower index`);
  say(noted.parallel, (n) => `Took the parallel systems of ${plural(n, "branch")} as one line, as pandapower does`);
  say(noted.uneven, (n) => `Used xft_pu in both directions for ${plural(n, "asymmetric impedance")}`);
  say(noted.spline, (n) => `Used the nominal reactance for ${plural(n, "winding")} whose impedance follows the tap`);
  return { branches, starBuses, terminals };
}

/** The terminals that an open switch cuts off. */
function openedBy(row: Row) {
  const table = TABLE_OF_SWITCH.get(row.text("et"));
  return table ? [row.number("bus"), "any"].map((side) => terminalKey(table, row.number("element"), side)) : [];
}

function starBus(row: Row, id: number, ends: NetBus[]): BusRecord {
  const points = ends.flatMap(({ record }) => (record.position ? [record.position] : []));
  const mean = (axis: number) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return {
    id,
    name: `Star point of ${row.text("name") || `trafo3w ${row.index}`}`,
    zeroInjection: true,
    star: true,
    position: points.length > 0 ? [mean(0), mean(1)] : undefined,
    place: row.place,
  };
}
