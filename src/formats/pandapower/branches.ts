import type { BranchRecord, BusRecord } from "../../grid/build";
import { InputError } from "../../grid/errors";
import type { AcLine, Line } from "../../grid/grid";
import { checkGridSize } from "../../grid/limits";
import { FROM_END, TO_END } from "../../grid/numbering";
import { listOf, plural } from "../../grid/words";
import { type AcReading, hangingSusceptance } from "../ac-reading";
import { busAt, hasImpedance, isClosed, joinsBuses, kilovolts, type Buses, type NetBus } from "./buses";
import { Row, rowsOf, type Net } from "./net";
import { lossesOf, perUnit, SIDES, tapTableOf, threeWindings, twoWindings } from "./transformers";

export interface Branches {
  branches: BranchRecord[];
  starBuses: BusRecord[];
  /** By `terminalKey`, under both the name of the side and the index of its bus. */
  terminals: Map<string, { branch: number; end: number }>;
}

/** What the DC model needs of a branch, and how to read the rest. */
type Values = Partial<Line> & { losses: () => AcLine };

export const terminalKey = (table: string, index: number, side: string | number) => `${table} ${index} ${side}`;

const TABLE_OF_SWITCH = new Map([
  ["l", "line"],
  ["t", "trafo"],
  ["t3", "trafo3w"],
]);
/** pandapower splits a switch's impedance as R/X = 2 unless told otherwise. */
const SWITCH_X_PER_Z = 1 / Math.sqrt(5);

export function readBranches(
  net: Net,
  buses: Buses,
  switches: Row[],
  baseMva: number,
  ac: AcReading,
  notices: string[],
): Branches {
  const { branches, starBuses, terminals }: Branches = { branches: [], starBuses: [], terminals: new Map() };
  const noted = { parallel: [] as string[], uneven: [] as string[], spline: [] as string[], idle: [] as number[] };
  const open = new Set(switches.filter((row) => !isClosed(row)).flatMap(openedBy));
  const withTapTable = tapTableOf(net);
  const ohms = (bus: NetBus) => kilovolts(bus) ** 2 / baseMva;

  const add = (row: Row, [from, to]: BusRecord[], closed: boolean[], values: () => Values) => {
    const inService = closed.every(Boolean);
    const internal = row.table !== "line" && row.table !== "impedance";
    const branch = { from: from.id, to: to.id, name: row.text("name"), internal, inService, place: row.place };
    checkGridSize(0, branches.push(branch));
    const live = inService && !from.isolated && !to.isolated;
    try {
      const { losses, ...own } = values();
      Object.assign(branch, own);
      const fed = [from, to].filter((bus, end) => closed[end] && !bus.isolated);
      if (fed.length > 0) Object.assign(branch, ac.attempt(losses));
      // Open at one end, it still charges from the other.
      if (fed.length === 1 && !fed[0].star)
        fed[0].shuntMvar = (fed[0].shuntMvar ?? 0) + baseMva * hangingSusceptance(branch, fed[0] === from ? 0 : 1);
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
  const addEach = (table: string, sides: string[], values: (row: Row, ends: NetBus[]) => Values) => {
    for (const row of rowsOf(net, table)) {
      const ends = sides.map((side) => busAt(buses, row, `${side}_bus`));
      const isOpenAt = (side: string | number) => open.has(terminalKey(table, row.index, side));
      const cut = ends.map((bus) => isOpenAt(bus.row.index));
      // A switch that names neither end takes out both.
      const dead = !row.inService || (isOpenAt("any") && !cut.includes(true));
      add(
        row,
        ends.map(({ record }) => record),
        cut.map((isCut) => !dead && !isCut),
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
      losses: () => {
        const length = row.number("length_km");
        const toPerUnit = length * count * ohms(from);
        const g = (row.number("g_us_per_km", 0) * 1e-6 * toPerUnit) / 2;
        const hertz = new Row("network", 0, (name) => net[name]).positive("f_hz", 50);
        return {
          r: (row.number("r_ohm_per_km") * length) / count / ohms(from),
          charging: 2 * Math.PI * hertz * row.number("c_nf_per_km", 0) * 1e-9 * toPerUnit,
          endShunts: [g, 0, g, 0],
        };
      },
    };
  });
  addEach("trafo", ["hv", "lv"], (row, ends) => {
    const [winding, kv] = [twoWindings(withTapTable(row)), ends.map(kilovolts)];
    return { ...perUnit(winding, kv, baseMva), losses: () => lossesOf(winding, kv[1], baseMva, row) };
  });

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
      add(row, at === 0 ? [record, star] : [star, record], at === 0 ? [closed[at], true] : [true, closed[at]], () => {
        const kv = [ends[0], ends[at]].map(kilovolts);
        const hasCore = SIDES[at] === (SIDES.find((side) => side === row.text("loss_side")) ?? "hv");
        const losses = () => lossesOf(winding, kv[1], baseMva, hasCore ? row : undefined, `sn_${SIDES[at]}_mva`);
        return { ...perUnit(winding, kv, baseMva), losses };
      });
      addTerminal(row, SIDES[at], ends[at], at === 0 ? FROM_END : TO_END);
    });
  }

  addEach("impedance", ["from", "to"], (row, [from, to]) => {
    const x = row.number("xft_pu");
    if (row.inService && row.number("xtf_pu", x) !== x) noted.uneven.push(`${from.record.id}–${to.record.id}`);
    const rated = row.positive("sn_mva");
    const shunt = (part: string) => (row.number(`${part}_pu`, 0) * rated) / baseMva;
    return {
      x: (x * baseMva) / rated,
      losses: () => ({
        r: (row.number("rft_pu") * baseMva) / rated,
        endShunts: [shunt("gf"), shunt("bf"), shunt("gt"), shunt("bt")],
      }),
    };
  });
  for (const row of switches.filter((row) => joinsBuses(row) && hasImpedance(row))) {
    const [from, to] = [busAt(buses, row), busAt(buses, row, "element")];
    add(row, [from.record, to.record], [isClosed(row), isClosed(row)], () => {
      const x = (row.number("z_ohm") * SWITCH_X_PER_Z) / ohms(from);
      return { x, losses: () => ({ r: 2 * x }) };
    });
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
