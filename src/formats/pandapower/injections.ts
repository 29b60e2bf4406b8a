import { listOf, plural, quote } from "../../grid/words";
import { busAt, elementKey, kilovolts, type Buses, type NetBus } from "./buses";
import { isTable, rowsOf, type Net, type Row } from "./net";

/** In MW. */
type Power = Partial<Record<"load" | "shunt" | "generation", number>>;

export const scaled = (row: Row, column = "p_mw") => row.number(column, 0) * row.number("scaling", 1);
export const motorPower = (row: Row) =>
  (scaled(row, "pn_mech_mw") * row.number("loading_percent", 100)) / row.positive("efficiency_percent", 100);
/** At 1 p.u. of its bus, which may not be its own rated voltage. */
export function shuntPower(row: Row, bus: NetBus, column: string) {
  const power = row.number(column, 0) * row.number("step", 1);
  return power && power * (kilovolts(bus) / row.positive("vn_kv", kilovolts(bus))) ** 2;
}
const threePhases = (row: Row) => scaled(row, "p_a_mw") + scaled(row, "p_b_mw") + scaled(row, "p_c_mw");
const ward = (row: Row) => ({ load: row.number("ps_mw", 0), shunt: row.number("pz_mw", 0) });

const POWER_OF: Record<string, (row: Row, bus: NetBus) => Power> = {
  load: (row) => ({ load: scaled(row) }),
  storage: (row) => ({ load: scaled(row) }),
  asymmetric_load: (row) => ({ load: threePhases(row) }),
  motor: (row) => ({ load: motorPower(row) }),
  gen: (row) => ({ generation: scaled(row) }),
  sgen: (row) => ({ generation: scaled(row) }),
  asymmetric_sgen: (row) => ({ generation: threePhases(row) }),
  ext_grid: () => ({ generation: 0 }),
  ward,
  // No active power flows to the source behind an extended ward's impedance.
  xward: ward,
  shunt: (row, bus) => ({ shunt: shuntPower(row, bus, "p_mw") }),
  svc: () => ({}),
  ssc: () => ({}),
};
const ONLY_REACTIVE = ["svc", "ssc"];
const LOADS = ["load", "asymmetric_load", "motor", "ward", "xward"];

export const listsLoads = (net: Net, buses: Buses) =>
  LOADS.some((table) => rowsOf(net, table).some((row) => row.inService && !busAt(buses, row).record.isolated));

function inject(bus: NetBus, { table, index }: Row, power: Power) {
  const { record } = bus;
  for (const part of ["load", "shunt", "generation"] as const) record[part] = (record[part] ?? 0) + (power[part] ?? 0);
  record.zeroInjection = false;
  if (!ONLY_REACTIVE.includes(table)) bus.elements.push(elementKey(table, index));
}

export function addInjections(net: Net, buses: Buses, notices: string[]) {
  const overruled = new Set<number>();
  for (const [table, powerOf] of Object.entries(POWER_OF)) {
    for (const row of rowsOf(net, table).filter((row) => row.inService)) {
      const bus = busAt(buses, row);
      const power = powerOf(row, bus);
      // As in the other formats, a bus with only a capacitor or a reactor is zero-injection.
      if (power.shunt !== 0 || table !== "shunt") inject(bus, row, power);
      if (power.generation !== undefined) bus.record.generator = true;
      if (table === "ext_grid" || (table === "gen" && row.flag("slack"))) bus.record.reference = true;
      if (table !== "ext_grid") continue;
      const angle = row.number("va_degree", 0);
      if ((bus.record.angle ??= angle) !== angle) overruled.add(bus.record.id);
    }
  }
  if (overruled.size > 0)
    notices.push(`Took the first angle where external grids at one bus differ: ${listOf([...overruled])}.`);
  addDcLines(net, buses, notices);
  noteOtherElements(net, buses, notices);
}

function addDcLines(net: Net, buses: Buses, notices: string[]) {
  const rows = rowsOf(net, "dcline").filter((row) => row.inService);
  const labels = rows.map((row) => {
    const ends = [busAt(buses, row, "from_bus"), busAt(buses, row, "to_bus")];
    const power = row.number("p_mw", 0);
    const [sender, receiver] = power < 0 ? ends.toReversed() : ends;
    inject(sender, row, { load: Math.abs(power) });
    inject(receiver, row, {
      generation: Math.abs(power) * (1 - row.number("loss_percent", 0) / 100) - row.number("loss_mw", 0),
    });
    return ends.map(({ record }) => record.id).join("–");
  });
  if (labels.length > 0) {
    notices.push(`Took ${plural(labels.length, "DC line")} as fixed injections at both ends: ${listOf(labels)}.`);
  }
}

const READ_ELSEWHERE = ["bus", "line", "trafo", "trafo3w", "impedance", "switch", "dcline", "measurement"];
const BUS_COLUMNS = ["bus", "from_bus", "to_bus", "hv_bus", "lv_bus"];

/** Series compensators, converters, DC grids, and whatever later versions add. */
function noteOtherElements(net: Net, buses: Buses, notices: string[]) {
  const counts: string[] = [];
  for (const table of Object.keys(net)) {
    if (!isTable(net[table]) || /^(res)?_|geodata$/.test(table)) continue;
    if (READ_ELSEWHERE.includes(table) || Object.hasOwn(POWER_OF, table)) continue;
    const rows = rowsOf(net, table, []).filter(
      (row) =>
        [...BUS_COLUMNS, "from_bus_dc"].some((column) => row.optional(column) >= 0) &&
        !/^(false|0)$/i.test(row.text("in_service")),
    );
    for (const row of rows) {
      const ends = BUS_COLUMNS.flatMap((column) => buses.get(row.optional(column)) ?? []);
      for (const bus of ends) inject(bus, row, {});
      if (ends.length > 1) for (const bus of ends) bus.unbalanced = true;
    }
    if (rows.length > 0) counts.push(`${plural(rows.length, "element")} of ${quote(table)}`);
  }
  if (counts.length > 0) notices.push(`Left out what Blindspot does not model: ${listOf(counts, Infinity)}.`);
}
