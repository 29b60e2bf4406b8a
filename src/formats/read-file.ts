import type { BuiltGrid } from "../grid/build";
import { InputError } from "../grid/errors";
import { checkByteSize } from "../grid/limits";
import { quote } from "../grid/words";
import { looksLikeCdf, readCdf } from "./cdf";
import { readCgmes } from "./cgmes/cgmes";
import { looksLikeCgmes, type NamedBytes } from "./cgmes/files";
import { refuseForeignBytes, refuseForeignText } from "./foreign";
import { inflate, looksLikeGzip, looksLikeZip } from "./inflate";
import { parseJson } from "./json";
import { looksLikeMat, readMat } from "./mat/mat";
import { looksLikeMatpower, readMatpower } from "./matpower/matpower";
import { looksLikePypower, readPypower } from "./matpower/pypower";
import { looksLikePandapower, readPandapower } from "./pandapower/pandapower";
import { looksLikeRaw, readRaw } from "./raw/raw";
import { looksLikeRawx, readRawx } from "./raw/rawx";
import { looksLikeScenario, parseScenario, restoreScenario } from "./scenario/read";
import { readText, readWorkbook, type GridContent, type TableContent } from "./tables/content";
import { findMeterTable } from "./tables/meter-header";
import { looksLikeResults, sheetsOfResults } from "./tables/results-json";
import { sheetsOfText } from "./tables/sheet";
import { looksLikeOldExcel, sheetsOfXlsx } from "./tables/xlsx";
import { decodeText, encodingNotices } from "./text";

/** What a file turned out to hold. Tables are read further once their grid is known. */
export type Content = GridContent | ({ kind: "scenario" } & ReturnType<typeof restoreScenario>) | TableContent;

const grid = (format: string, built: BuiltGrid): Content => ({ kind: "grid", format, ...built });

/** Whether a file may be one of several that make up a grid. */
export const isPartOfModel = (bytes: Uint8Array) =>
  looksLikeCgmes(looksLikeGzip(bytes) ? inflate(bytes, "the compressed file") : bytes);

export const readModel = (parts: NamedBytes[], onProgress?: (fraction: number) => void) =>
  grid("CGMES", readCgmes(parts, onProgress));

/** Recognises a file by its content. The name only serves to name the grid. */
export function readFile(stored: Uint8Array, fileName: string, onProgress?: (fraction: number) => void): Content {
  checkByteSize(stored.length);
  const isGzip = looksLikeGzip(stored);
  const bytes = isGzip ? inflate(stored, "the compressed file") : stored;
  const name = isGzip ? fileName.replace(/\.gz$/i, "") : fileName;
  if (looksLikeCgmes(bytes)) return readModel([{ bytes, name }], onProgress);
  if (looksLikeMat(bytes)) return grid("MATPOWER .mat", readMat(bytes, name));
  if (looksLikeZip(bytes) || looksLikeOldExcel(bytes))
    return (
      readWorkbook(sheetsOfXlsx(bytes), name) ?? unknown("no sheet of this workbook holds a table that Blindspot reads")
    );

  refuseForeignBytes(bytes, name);
  const text = decodeText(bytes);
  const content = readDecoded(text, name, onProgress);
  if (content.kind === "grid") {
    // A case file's comments are not kept, so only its names can come out wrong.
    const { buses, lines } = content.grid;
    const names = [...buses, ...lines].map(({ name }) => name).join(" ");
    content.notices.push(...encodingNotices(bytes, content.format === "branch list" ? text : names));
  } else if (content.kind !== "scenario") [content.table].flat()[0].notices.push(...encodingNotices(bytes, text));
  return content;
}

function readDecoded(text: string, name: string, onProgress?: (fraction: number) => void): Content {
  const start = /\S[^\n]{0,200}/.exec(text)?.[0];
  if (start === undefined) throw new InputError("the file is empty");
  if (start.startsWith("{")) return readJson(text, name);
  if (/^<(!doctype html|html)/i.test(start)) throw new InputError("this is a web page. Download the raw file instead");
  if (looksLikePypower(text)) return grid("PYPOWER", readPypower(text, name, onProgress));
  if (looksLikeMatpower(text)) return grid("MATPOWER", readMatpower(text, name, onProgress));
  refuseForeignText(text);
  if (looksLikeCdf(text)) return grid("IEEE CDF", readCdf(text, name));
  if (looksLikeRaw(text)) return grid("PSS/E RAW", readRaw(text, name, onProgress));
  return readText(sheetsOfText(text), name) ?? unknown(`the format is not recognised. It starts with ${quote(start)}`);
}

function readJson(text: string, name: string): Content {
  const json = parseJson(text);
  if (looksLikeScenario(json)) return { kind: "scenario", ...restoreScenario(parseScenario(json)) };
  if (looksLikePandapower(json)) return grid("pandapower", readPandapower(json, name));
  if (looksLikeRawx(json)) return grid("PSS/E RAWX", readRawx(json, name));
  const table = looksLikeResults(json) && findMeterTable(sheetsOfResults(json));
  if (table) return { kind: "meters", table };
  refuseForeignText(text);
  throw new InputError(
    "this JSON is neither a pandapower network nor a RAWX case, Blindspot scenario or list of meters",
  );
}

function unknown(cause: string): never {
  throw new InputError(
    `${cause}\nBlindspot reads CGMES, MATPOWER, PYPOWER, PSS/E RAW and RAWX, IEEE CDF, pandapower JSON and workbooks, ` +
      "its own scenarios, and tables with the headers type,bus,to_bus (meters), from,to,x (branches) or bus,x,y (coordinates)",
    undefined,
    "columns",
  );
}
