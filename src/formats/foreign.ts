import { InputError } from "../grid/errors";
import type { Sheets } from "./tables/sheet";

/** A format that Blindspot does not read, and how to know it. Every repeat in a pattern is bounded. */
interface Foreign {
  what: string;
  instead: string;
  /** The first bytes, a character for each. */
  mark?: RegExp;
  /** For binary formats with no published layout. */
  extension?: RegExp;
  text?: RegExp;
  /** A line for each sheet: its name, a colon, and the cells of its first row with commas after them. */
  sheets?: RegExp;
}

const FROM_POWERWORLD = "In Simulator, save the case as PSS/E RAW (revision 30 to 35) or MATPOWER";
const FROM_POWERFACTORY = "In PowerFactory, export the grid as CGMES or PSS/E RAW";
export const FROM_PANDAPOWER_1 = "Load it in pandapower 2 or 3, and save it with to_json";

const FOREIGN: Foreign[] = [
  {
    what: "a PowerWorld auxiliary file (.aux)",
    instead: FROM_POWERWORLD,
    text: /^[ \t]{0,40}(DATA\b[ \w]{0,80}\(\s{0,9}\w{1,60}\s{0,9},\s{0,40}\[|(Bus|Branch|Gen|Load|Substation|\w{1,40}_(Value|Options))[ \t]{0,9}\()[^(){}]{1,9999}\)\s{0,99}\{\s*?$/im,
  },
  { what: "a PowerWorld binary case (.pwb)", instead: FROM_POWERWORLD, extension: /\.pwb$/i },
  {
    what: "a UCTE-DEF file",
    instead: "Export the grid as CGMES or PSS/E RAW, or load it with pandapower's from_ucte and save it with to_json",
    text: /^##N[ \t]{0,200}\n(##Z ?\w\w|\w.{7} .{12} [01] [0-3] )/m,
  },
  {
    what: "a PSLF case (.epc)",
    instead: "In PSLF, export the case as PSS/E RAW (revision 30 to 35)",
    text: /^(bus|branch) data {1,9}\[ {0,9}\d{1,9} {0,9}\]|^solution parameters[ \t]{0,99}\n(tap|sbase)\b/im,
  },
  {
    what: "a PowerFactory DGS export",
    instead: FROM_POWERFACTORY,
    text: /^\$\$(General|Elm\w{1,40});|<(\w{1,20}:)?(DGS|ElmTerm|ElmNet)[\s>]|"Elm(Term|Net)"\s{0,9}:/m,
    sheets: /^Elm(Term|Lne|Net):/m,
  },
  { what: "a PowerFactory project (.pfd)", instead: FROM_POWERFACTORY, extension: /\.(pfd|dz)$/i },
  {
    what: "a netCDF or HDF5 file",
    instead: "Export the grid as MATPOWER, or list its lines and transformers in one CSV table as from,to,x",
    mark: /^(CDF\p{Cc}(?<![\t\n\r])|\x89HDF\r\n)/u,
  },
  {
    what: "an ANDES case",
    instead:
      "Open the RAW or MATPOWER file that it was made from, or convert it with ANDES's to_pandapower and to_json",
    text: /"Bus"\s{0,9}:\s{0,9}\[\s{0,40}\{[^{}]{0,999}"(idx|Vn)"\s{0,9}:/,
    sheets: /^Bus:(?=.*\bidx,)(?=.*\bVn,)/m,
  },
  {
    what: "a network from pandapower 1",
    instead: FROM_PANDAPOWER_1,
    text: /^\s{0,99}\{[^]*"(sn_kva|p_kw)\\?"\s{0,9}[:,]/y,
  },
  {
    what: "a Python pickle",
    instead: "If it holds a pandapower network, load it with from_pickle and save it with to_json",
    mark: /^\x80\p{Cc}(?<![\t\n\r])[\x95}(c\]]/u,
  },
];

function refuse(fits: (format: Foreign) => boolean | undefined) {
  const format = FOREIGN.find(fits);
  if (format) throw new InputError(`this is ${format.what}, which Blindspot does not read. ${format.instead}`);
}

export function refuseForeignBytes(bytes: Uint8Array, fileName: string) {
  const head = bytes.subarray(0, 4096);
  const start = String.fromCharCode(...head.subarray(0, 8));
  // Text has no such control codes, whatever it is called.
  const isBinary = head.some((byte) => byte > 0 && byte < 9);
  refuse(({ mark, extension }) => mark?.test(start) || (isBinary && extension?.test(fileName)));
}

export function refuseForeignText(whole: string) {
  const head = whole.slice(0, 1_000_000);
  refuse(({ text }) => text && head.search(text) >= 0);
}

export function refuseForeignWorkbook(all: Sheets) {
  const headers = all.map((sheet) => `${sheet.title}:${sheet(1).rows[0]?.slice(0, 50).join(",").slice(0, 999)},`);
  refuse(({ sheets }) => sheets?.test(headers.join("\n")));
}
