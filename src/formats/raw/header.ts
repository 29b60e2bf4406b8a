import type { Row, Rows } from "./rows";

export interface Header {
  baseMva: number;
  revision: number;
  /** The file gives no revision, so it was worked out from the records. */
  inferred: boolean;
}

/** IC, SBASE, REV and three more numbers, any of which may be omitted. */
export const isHeader = (row: Row) =>
  row.fields.slice(0, 3).every((field, at) => !field || row.peek(at) >= 0) && [0, 1].includes(Number(row.text(0)));

/** A number and then a name. */
export const isBusRecord = (row: Row) => row.peek(0) > 0 && row.isQuoted(1) && row.peek(2) >= 0;

/** Reads all that comes before the first bus. */
export function readHeader(rows: Rows): Header {
  const row = rows.next();
  if (!row) throw rows.truncated("case identification");
  if (!isHeader(row)) throw row.error('expected a RAW header such as "0, 100.0, 33"');
  if (row.peek(0) === 1) {
    throw row.error("this is a change case (IC = 1), which only adds to another; save the whole case from PSS/E");
  }
  const baseMva = row.number(1, "SBASE", 100);
  if (baseMva === 0) throw row.error("the MVA base is 0; expected a positive number");
  const stated = Math.floor(row.number(2, "REV", 0));
  if (stated && (stated < 30 || stated > 35)) {
    throw row.error(`this is RAW revision ${stated}; save the case as one of revisions 30 to 35`);
  }

  // Editors that drop blank lines take the two title lines with them.
  for (let titles = 0; titles < 2; titles++) {
    const title = rows.fork().nextLine();
    if (title && !isBusRecord(title)) rows.nextLine();
  }
  const systemWide = skipSystemWideData(rows);
  const first = rows.fork().next();
  if (first && isEarlyBus(first, stated)) throw tooEarly(first, "its bus records give the type before the name");
  return { baseMva, revision: stated || inferRevision(rows.fork(), systemWide), inferred: !stated };
}

const tooEarly = (row: Row, sign: string) =>
  row.error(`this is a RAW revision before 30 (${sign}); save the case as one of revisions 30 to 35`);

/** Up to revision 23 a bus is I, IDE, PL, QL, GL, BL, AREA, VM, VA and then its name, which may be omitted. */
function isEarlyBus(row: Row, stated: number) {
  const isType = (at: number) => !row.isQuoted(at) && [1, 2, 3, 4].includes(Math.abs(row.peek(at)));
  return isType(1) && (row.isQuoted(9) || (!stated && row.fields.length >= 8 && !isType(3)));
}

/** Up to revision 26 a branch has a ratio and an angle, which put a shunt of 0 where revision 30 has the status. */
function refuseEarlyBranches(rows: Rows) {
  const branches: Row[] = [];
  rows.section("branch", (row) => branches.push(row));
  if (branches.every((row) => row.peek(13) === 0) && branches.some((row) => row.peek(15) === 1))
    throw tooEarly(branches[0], "its branch records hold the transformers' ratios");
}

const MOST_SYSTEM_WIDE_RECORDS = 1000;

/** These records start with a keyword. Writers disagree on whether revision 34 has the section. */
function skipSystemWideData(rows: Rows) {
  for (let count = 0; count < MOST_SYSTEM_WIDE_RECORDS; count++) {
    const row = rows.fork().next();
    if (!row || row.endsFile || row.comment.includes("END OF BUS")) return false;
    if (!row.endsSection && !/^[a-z]/i.test(row.text(0))) return false;
    rows.next();
    if (row.endsSection) return true;
  }
  return false;
}

/** Revisions 31 to 33 agree on every field that is read, so all count as 33. */
function inferRevision(rows: Rows, systemWide: boolean) {
  const firstOf = (section: string) => {
    let first: Row | undefined;
    rows.section(section, (row) => (first ??= row));
    return first;
  };
  const bus = firstOf("bus");
  firstOf("load");
  const announced = rows.lastEnd?.comment ?? "";
  const third = firstOf("fixed shunt or generator");

  // Revision 30 has no fixed shunts, which have five fields. Its buses have GL where later ones have an area.
  if (!systemWide && !announced.includes("SHUNT")) {
    const hasNoArea = !/^([1-9]\d*)?$/.test(bus?.text(4) ?? "");
    const isGenerator = third && (third.text(5) || Math.abs(third.peek(2)) > 1);
    if (announced.includes("GENERATOR") || (third ? isGenerator : hasNoArea)) {
      refuseEarlyBranches(rows);
      return 30;
    }
  }
  const generator = firstOf("generator");
  const branchHasName = rows.next()?.isQuoted(6);
  if (!systemWide && !branchHasName) return 33;
  // Revision 35 moves MBASE one field on, to where the small ZR was.
  return generator && generator.peek(9) > generator.peek(8) ? 35 : 34;
}

/** Revision 34 brought system switching devices, but some writers leave the section out altogether. */
export function hasSwitchingDevices(rows: Rows, revision: number) {
  const announced = rows.lastEnd?.comment ?? "";
  if (announced.includes("SWITCHING")) return true;
  if (revision < 34 || announced.includes("TRANSFORMER")) return false;
  const row = rows.fork().next();
  if (row?.endsSection) return !row.comment.includes("END OF TRANSFORMER");
  // A transformer has a third bus, or 0, before its circuit id.
  return !(row?.isQuoted(3) || row?.text(2) === "0");
}
