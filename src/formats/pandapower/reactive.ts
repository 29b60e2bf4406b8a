// What the AC check needs of a pandapower network's buses.
import { listOf, plural } from "../../grid/words";
import type { AcReading } from "../ac-reading";
import { busAt, type Buses, type NetBus } from "./buses";
import { motorPower, scaled, shuntPower } from "./injections";
import { rowsOf, type Net, type Row } from "./net";

/** In Mvar. */
type Power = Partial<Record<"loadMvar" | "shuntMvar" | "generationMvar", number>>;

const threePhases = (row: Row) => scaled(row, "q_a_mvar") + scaled(row, "q_b_mvar") + scaled(row, "q_c_mvar");
const ward = (row: Row) => ({ loadMvar: row.number("qs_mvar", 0), shuntMvar: -row.number("qz_mvar", 0) });

const POWER_OF: Record<string, (row: Row, bus: NetBus) => Power> = {
  load: (row) => ({ loadMvar: row.number("q_mvar") * row.number("scaling", 1) }),
  storage: (row) => ({ loadMvar: scaled(row, "q_mvar") }),
  asymmetric_load: (row) => ({ loadMvar: threePhases(row) }),
  motor: (row) => ({ loadMvar: motorPower(row) * Math.tan(Math.acos(row.positive("cos_phi"))) }),
  sgen: (row) => ({ generationMvar: scaled(row, "q_mvar") }),
  asymmetric_sgen: (row) => ({ generationMvar: threePhases(row) }),
  ward,
  xward: ward,
  shunt: (row, bus) => ({ shuntMvar: -shuntPower(row, bus, "q_mvar") }),
};

/** Table, bus and set point. Where several hold one bus, the first counts. */
const HOLDERS = [
  ["ext_grid", "bus", "vm_pu"],
  ["gen", "bus", "vm_pu"],
  ["dcline", "from_bus", "vm_from_pu"],
  ["dcline", "to_bus", "vm_to_pu"],
  ["svc", "bus", "set_vm_pu"],
  ["ssc", "bus", "set_vm_pu"],
];
const VOLTAGE_DEPENDENCE = ["z", "i", "z_p", "i_p", "z_q", "i_q"].map((part) => `const_${part}_percent`);

/** Every table of transformers has their resistance, so it is the lines that tell. */
export function hasAcData(net: Net) {
  const lines = rowsOf(net, "line");
  const states = (column: string) => (row: Row) => row.text(column) !== "";
  return lines.length > 0 ? lines.some(states("r_ohm_per_km")) : rowsOf(net, "load").some(states("q_mvar"));
}

export function addReactive(net: Net, buses: Buses, ac: AcReading) {
  const live = (table: string, column = "bus") =>
    rowsOf(net, table).filter((row) => row.inService && !busAt(buses, row, column).record.isolated);
  const idOf = (row: Row) => busAt(buses, row).record.id;
  const say = (ids: number[], sentence: string) =>
    ids.length > 0 &&
    ac.remark(`In AC, ${sentence} at ${plural(new Set(ids).size, "bus")}: ${listOf([...new Set(ids)])}.`);

  for (const [table, powerOf] of Object.entries(POWER_OF)) {
    for (const row of live(table)) {
      const bus = busAt(buses, row);
      const power = powerOf(row, bus);
      for (const part of Object.keys(power) as (keyof Power)[])
        bus.record[part] = (bus.record[part] ?? 0) + power[part]!;
    }
  }

  const [overruled, fixed]: number[][] = [[], []];
  for (const [table, column, voltage] of HOLDERS) {
    for (const row of live(table, column)) {
      const { record } = busAt(buses, row, column);
      if (/^s[vs]c$/.test(table) && !row.flag("controllable", true)) fixed.push(record.id);
      else if ((record.setPoint ??= row.positive(voltage)) !== row.positive(voltage)) overruled.push(record.id);
    }
  }
  for (const row of rowsOf(net, "res_bus", [])) {
    const [record, voltage] = [buses.get(row.index)?.record, row.optional("vm_pu")];
    if (record && voltage > 0) Object.assign(record, { voltage, phase: row.optional("va_degree") });
  }

  const varying = live("load").filter((row) => VOLTAGE_DEPENDENCE.some((column) => row.optional(column)));
  say(overruled, "the first of several voltage set points holds");
  say(fixed, "compensators that control no voltage are left out");
  say(varying.map(idOf), "loads that vary with the voltage are constant");
  say(live("xward").map(idOf), "the voltage sources of extended wards are left out");
}
