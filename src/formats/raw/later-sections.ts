import type { BusRecord } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { listOf, plural } from "../../grid/words";
import { freeName } from "../tables/site-columns";
import type { Buses } from "./buses";
import { isUsable, readCorrection, type Correction } from "./corrections";
import type { Row, Rows } from "./rows";

/** The sections after the transformers, in order, each with the words by which a comment announces it. */
const SECTIONS = {
  area: /^AREA/,
  "two-terminal DC": /^TWO.TERM/,
  "VSC DC": /^(VSC|VOLTAGE SOURCE)/,
  "impedance correction": /^(TRANSFORMER )?IMPEDANCE/,
  "multi-terminal DC": /^MULTI.TERM/,
  "multi-section line": /^MULTI.SEC/,
  zone: /^ZONE/,
  "inter-area transfer": /^INTER.?AREA/,
  owner: /^OWNER/,
  FACTS: /^FACTS/,
  "switched shunt": /^SWITCHED SHUNT/,
  GNE: /^GNE/,
  "induction machine": /^INDUCTION/,
  substation: /^SUBSTATION/,
};
type Section = keyof typeof SECTIONS;

function orderOf(revision: number) {
  const order = Object.keys(SECTIONS) as Section[];
  return revision > 30 ? order : order.slice(0, order.indexOf("FACTS") + 1).toSpliced(3, 0, "switched shunt");
}

/**
 * Reads what follows the transformers: the correction tables in `wanted`, coordinates, and the buses of devices that
 * the model leaves out. The lines are all known by now, so a fault here is worth only a notice.
 */
export function readLaterSections(rows: Rows, buses: Buses, revision: number, wanted: Set<number>) {
  const tables = new Map<number, Correction>();
  const leftOut = new Map<string, number>();
  const notices: string[] = [];
  const substations = new Set<string>();
  const inTwo = new Set<number>();

  const leaveOut = (device: string) => leftOut.set(device, (leftOut.get(device) ?? 0) + 1);
  const injects = (row: Row, at: number) => {
    const bus = row.text(at) ? buses.get(buses.idAt(row, at)) : undefined;
    if (bus) bus.zeroInjection = false;
  };
  const readDcLine = (converters: number, otherLines = 0) => {
    for (let left = converters; left > 0; left--) injects(rows.more("DC line"), 0);
    for (let left = otherLines; left > 0; left--) rows.more("DC line");
    leaveOut("DC line");
  };
  const readers: Partial<Record<Section, (row: Row) => void>> = {
    "two-terminal DC": () => readDcLine(2),
    "VSC DC": () => readDcLine(2),
    "multi-terminal DC": (row) => readDcLine(row.number(1, "NCONV"), row.number(2, "NDCBS") + row.number(3, "NDCLN")),
    "impedance correction": (row) => {
      // Later tables may end on a line of zeros, so even an unused one has to be read to get past it.
      const table = revision >= 34 || wanted.has(row.peek(0)) ? readCorrection(row, rows, revision) : [];
      if (wanted.has(row.peek(0)) && isUsable(table)) tables.set(row.peek(0), table);
    },
    FACTS: (row) => {
      injects(row, 1);
      injects(row, 2);
      leaveOut("FACTS device");
    },
    "switched shunt": (row) => buses.addSwitchedShunt(row),
    GNE: (row) => {
      const terminals = row.code(2, "NTERM", 1, 50);
      for (let at = 0; at < terminals; at++) injects(row, 3 + at);
      // A status line follows, and then the real, integer and text values, ten to a line.
      const lines = [3, 4, 5].map((at) => Math.ceil(row.number(terminals + at, "the number of values", 0) / 10));
      for (let left = 1 + lines[0] + lines[1] + lines[2]; left > 0; left--) rows.more("GNE");
      leaveOut("GNE device");
    },
    "induction machine": (row) => {
      injects(row, 0);
      leaveOut("induction machine");
    },
    substation: (row) => {
      // Substations are told apart by number, and may share a name.
      const site = freeName(row.text(1) || `substation ${row.text(0)}`, substations);
      for (const bus of readSubstation(row, rows, buses)) if ((bus.site ??= site) !== site) inTwo.add(bus.id);
    },
  };

  const order = orderOf(revision);
  for (let next = 0; next < order.length && !rows.quit; next++) {
    // Writers skip and reorder these sections, so trust a comment over the position.
    const announced = /BEGIN\w* +(.*)/.exec(rows.lastEnd?.comment ?? "")?.[1] ?? "";
    const named = order.findIndex((section) => SECTIONS[section].test(announced));
    if (named >= 0) next = named;
    const section = order[next];
    if (!rows.fork().next()) {
      if (next <= order.indexOf("FACTS")) notices.push(`The file ends before its ${section} data, with no closing Q.`);
      break;
    }
    try {
      rows.section(section, readers[section]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const unsure = section !== "substation";
      if (unsure) for (const bus of buses.list) bus.zeroInjection = false;
      if (next <= order.indexOf("switched shunt")) buses.acFault ??= "the switched shunts could not be read";
      const consequence = unsure ? ", so no bus counts as zero-injection" : "";
      notices.push(`Left out the end of the file (${error.message})${consequence}.`);
      break;
    }
  }

  if (leftOut.size > 0) {
    const devices = listOf([...leftOut].map(([device, count]) => plural(count, device)));
    notices.push(`Left out ${devices}. Their power is not in the flows, and their buses are not zero-injection.`);
  }
  if (inTwo.size > 0) notices.push(`Took the first substation for buses that are in several: ${listOf([...inTwo])}.`);
  if (substations.size > 0)
    notices.push(`Left out the nodes and switches inside ${plural(substations.size, "substation")}.`);
  return { tables, notices };
}

/** A substation has its latitude and longitude, and then three sections of its own. Returns its buses. */
function readSubstation(row: Row, rows: Rows, buses: Buses) {
  const [latitude, longitude] = [row.number(2, "LATI", 0), row.number(3, "LONG", 0)];
  const known = (latitude !== 0 || longitude !== 0) && Math.abs(latitude) < 90;
  // Mercator's projection, in degrees, with y growing downwards.
  const y = (-Math.asinh(Math.tan((latitude * Math.PI) / 180)) * 180) / Math.PI;
  const inside: BusRecord[] = [];
  rows.section("substation node", (node) => {
    const bus = buses.get(buses.idAt(node, 2));
    if (bus) inside.push(bus);
    if (bus && known) bus.position = [longitude, y];
  });
  rows.section("substation switching device");
  rows.section("substation terminal");
  return inside;
}
