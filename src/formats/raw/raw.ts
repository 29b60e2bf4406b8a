import { buildGrid, type BranchRecord, type BuiltGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { doubtZeroInjection, requireEvidence } from "../../grid/evidence";
import { checkGridSize } from "../../grid/limits";
import { listOf, plural } from "../../grid/words";
import { Buses } from "./buses";
import { hasSwitchingDevices, isBusRecord, isHeader, readHeader, type Header } from "./header";
import { readLaterSections } from "./later-sections";
import { Rows, type Row } from "./rows";
import { convertTransformers, readTransformer, type Transformer } from "./transformers";

export function looksLikeRaw(text: string): boolean {
  const rows = new Rows(text.slice(0, 20_000));
  const header = rows.next();
  if (!header || !isHeader(header)) return false;
  // A row of a branch list can pass for a header, so look for something that no list has.
  const hasRevision = Number.isInteger(header.peek(2)) && header.peek(2) >= 20 && header.peek(2) < 50;
  if (/PSS|RAW/.test(header.comment) || (hasRevision && [50, 60].includes(header.peek(5)))) return true;
  for (let row = rows.next(); row; row = rows.next()) {
    if (row.endsSection && rows.fork().next() && (row.fields.length === 1 || row.comment)) return true;
    if (isBusRecord(row) && Number.isNaN(row.peek(1))) return true;
    if (hasRevision && row.peek(0) > 0 && (isBusRecord(row) || /^[a-z]/i.test(row.text(1)))) return true;
  }
  return false;
}

/** The share of the time that goes on the text, before the grid is built. */
const READING = 0.8;
/** What PSS/E gives a switching device with no reactance, in p.u. */
const SWITCH_REACTANCE = 1e-4;

export function readRaw(text: string, fileName: string, onProgress?: (fraction: number) => void): BuiltGrid {
  return readRecords(new Rows(text, (fraction) => onProgress?.(READING * fraction)), fileName, { onProgress });
}

/** `unread` names data that came with the records and is of no known kind. */
export function readRecords(
  rows: Rows,
  fileName: string,
  { unread = [], onProgress }: { unread?: string[]; onProgress?: (fraction: number) => void },
): BuiltGrid {
  const header = readHeader(rows);
  const { baseMva, revision } = header;
  const { buses, branches, transformers, notices } = readNetwork(rows, header);

  const wanted = new Set(transformers.flatMap(({ windings }) => windings.map(({ table }) => table).filter(Boolean)));
  const { tables, notices: later } = readLaterSections(rows, buses, revision, wanted);
  const converted = convertTransformers(transformers, buses, tables, branches.length + 1);
  onProgress?.(READING);

  const stars = converted.stars.filter((star) => !star.isolated).map((star) => star.id);
  const missing = [...wanted].filter((table) => !tables.has(table));
  const tablesOf = (count: number) => plural(count, "impedance correction table");
  if (header.inferred) notices.unshift(`The file gives no revision, so it was read as revision ${revision}.`);
  if (stars.length > 0) {
    notices.push(`Added a star bus for ${plural(stars.length, "three-winding transformer")}: ${listOf(stars)}.`);
  }
  if (tables.size > 0) notices.push(`Scaled transformer reactances by ${tablesOf(tables.size)}.`);
  if (missing.length > 0)
    notices.push(`Did without ${tablesOf(missing.length)}, missing or unusable: ${listOf(missing)}.`);
  const afar = [...buses.regulatingAfar];
  if (buses.acFault) notices.push(`Left out the AC data (${buses.acFault}).`);
  else if (afar.length > 0)
    notices.push(`In AC, generators hold their own bus's voltage and not a remote one's: ${listOf(afar)}.`);

  if (unread.length > 0) {
    notices.push(`Left out what Blindspot does not model: ${listOf(unread, Infinity)}.`);
    notices.push(...doubtZeroInjection(buses.list, "Some equipment may have been left out"));
  }
  notices.push(...requireEvidence(buses.list));

  const built = buildGrid({
    name: fileName.replace(/^.*[\\/]|\.rawx?$/gi, ""),
    baseMva,
    ac: !buses.acFault,
    buses: [...buses.list, ...converted.stars],
    branches: [...branches.map((branch, at) => ({ ...branch, row: at + 1 })), ...converted.branches],
    inRows: false,
  });
  onProgress?.(1);
  return { ...built, notices: [...built.notices, ...notices, ...later] };
}

/** The sections up to the end of the transformers, without which the grid would be another grid. */
function readNetwork(rows: Rows, header: Header) {
  const buses = new Buses(header.revision);
  const branches: BranchRecord[] = [];
  const transformers: Transformer[] = [];
  const notices: string[] = [];
  const checkSize = () => checkGridSize(0, branches.length + transformers.length);

  rows.section("bus", (row) => buses.addBus(row));
  if (buses.list.length === 0) throw new InputError("the file has no bus records", `line ${rows.line}`);
  rows.section("load", (row) => buses.addLoad(row));
  if (header.revision > 30 && !rows.lastEnd?.comment.includes("BEGIN GENERATOR")) {
    rows.section("fixed shunt", (row) => buses.addShunt(row));
  }
  rows.section("generator", (row) => buses.addGenerator(row));
  if (rows.quit) notices.push(`The file closes with Q at line ${rows.line}, before any branch data.`);
  rows.section("branch", (row) => {
    branches.push(readBranch(row, buses, header));
    checkSize();
  });
  if (hasSwitchingDevices(rows, header.revision)) {
    rows.section("system switching device", (row) => {
      const x = row.number(3, "X", 0) || SWITCH_REACTANCE;
      branches.push({
        ...toBranch(row, buses, x, row.number(4, "RATE1", 0), row.inService(16)),
        name: row.text(20),
        internal: true,
      });
      checkSize();
    });
  }
  rows.section("transformer", (row) => {
    transformers.push(readTransformer(row, rows, buses, header));
    checkSize();
  });
  return { buses, branches, transformers, notices };
}

function readBranch(row: Row, buses: Buses, { baseMva, revision }: Header) {
  // Revision 34 added a name and nine ratings. Some writers raise the revision and keep the 24 older fields.
  const named = row.isQuoted(6) || (revision >= 34 && (Number.isNaN(row.peek(6)) || row.fields.length > 24));
  const [rating, shunts] = named ? [7, 19] : [6, 9];
  const branch = toBranch(
    row,
    buses,
    row.number(4, "X"),
    row.number(rating, "the rating", 0),
    row.inService(shunts + 4),
  );
  if (named) branch.name = row.text(6);
  buses.forAc(() => {
    branch.r = row.number(3, "R", 0);
    branch.charging = row.number(5, "B", 0);
  });
  if (!branch.inService) return branch;
  ["I", "J"].forEach((letter, end) => {
    const bus = buses.at(row, end, "a branch");
    buses.addConductance(bus, baseMva * row.number(shunts + 2 * end, `G${letter}`, 0));
    buses.forAc(() => (bus.shuntMvar += baseMva * row.number(shunts + 2 * end + 1, `B${letter}`, 0)));
  });
  return branch;
}

function toBranch(row: Row, buses: Buses, x: number, rating: number, inService: boolean): BranchRecord {
  const [from, to] = [buses.idAt(row, 0), buses.idAt(row, 1)];
  return { from, to, circuit: row.text(2), x, rating, inService, internal: false, place: row.place };
}
