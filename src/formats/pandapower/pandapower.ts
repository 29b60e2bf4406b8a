import { buildGrid, type BuiltGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import type { Metering } from "../../grid/meters";
import { AcReading, alignStart } from "../ac-reading";
import { FROM_PANDAPOWER_1 } from "../foreign";
import { readBranches } from "./branches";
import { readBuses } from "./buses";
import { weighEvidence } from "./evidence";
import { addInjections } from "./injections";
import { readMeasurements } from "./measurements";
import { isObject, isTable, parsed, Row, rowsOf, unwrap } from "./net";
import { addReactive, hasAcData } from "./reactive";

/** Early versions wrote the tables without naming the class around them. */
export const looksLikePandapower = (json: unknown): boolean =>
  isObject(json) && (json._class === "pandapowerNet" || isTable(json.bus) || ("bus" in json && "std_types" in json));

export function readPandapower(json: unknown, fileName: string): BuiltGrid & { metering?: Metering } {
  const net = parsed(unwrap(json));
  if (!isObject(net) || !net.bus) throw new InputError("the pandapower network has no bus table");
  const settings = new Row("network", 0, (name) => net[name]);
  const inKilowatts = (row: Row) => row.get("p_kw") !== undefined && row.get("p_mw") === undefined;
  if (!("sn_mva" in net) && ("sn_kva" in net || rowsOf(net, "load").some(inKilowatts))) {
    throw new InputError(`this network is from pandapower 1. ${FROM_PANDAPOWER_1}`);
  }
  const baseMva = "sn_mva" in net ? settings.optional("sn_mva") : 1;

  const notices: string[] = [];
  const switches = rowsOf(net, "switch");
  const buses = readBuses(net, switches, notices);
  const ac = new AcReading(hasAcData(net));
  const found = readBranches(net, buses, switches, baseMva, ac, notices);
  addInjections(net, buses, notices);
  ac.attempt(() => addReactive(net, buses, ac));
  const measurements = rowsOf(net, "measurement");
  const loadsKnown = weighEvidence(net, buses, found, measurements, notices);

  const records = [...new Set([...buses.values()].map(({ record }) => record)), ...found.starBuses];
  alignStart(records, found.branches);
  const built = buildGrid({
    name: settings.text("name").trim() || fileName.replace(/^.*[\\/]|\.json$/gi, ""),
    baseMva,
    ac: ac.sound,
    buses: records,
    branches: found.branches,
    inRows: false,
  });
  const metering = readMeasurements(measurements, { buses, loadsKnown, ...found, ...built }, notices);
  return { ...built, metering, notices: [...built.notices, ...notices, ...ac.notices] };
}
