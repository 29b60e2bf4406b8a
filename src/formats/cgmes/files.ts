// Finds a model's XML files, however they are packed.
import { InputError } from "../../grid/errors";
import { checkByteSize } from "../../grid/limits";
import { quote } from "../../grid/words";
import { inflate, looksLikeGzip, looksLikeZip, unzip } from "../inflate";
import { looksLikeRdf } from "./xml";

export interface NamedBytes {
  bytes: Uint8Array;
  name: string;
}

const MOST_NESTED = 4;
const PART = /\.(xml|rdf|zip|gz)$/i;
/** Folders, and what macOS adds to a zip. */
const NO_FILE = /[\\/]$|(^|[\\/])(__MACOSX[\\/]|\._|\.DS_Store)/;
/** Office documents are zips of XML too. */
const OF_A_DOCUMENT = /^(\[Content_Types\]\.xml|content\.xml|(xl|word|ppt|Index)[\\/])/i;

export function looksLikeCgmes(bytes: Uint8Array) {
  if (!looksLikeZip(bytes)) return looksLikeRdf(bytes);
  const names = [...unzip(bytes, "the zip file or workbook").keys()];
  return names.some((name) => PART.test(name)) && !names.some((name) => OF_A_DOCUMENT.test(name));
}

/** The RDF files, each with the name of the file that it came in, and the names of the others. One size limit holds for all. */
export function unpack(files: NamedBytes[]) {
  const documents: (NamedBytes & { outermost: string })[] = [];
  const others: string[] = [];
  const budget = { spent: 0 };
  const visit = (bytes: Uint8Array, name: string, outermost: string, depth: number) => {
    if (looksLikeRdf(bytes)) return void documents.push({ bytes, name, outermost });
    if (!looksLikeZip(bytes) && !looksLikeGzip(bytes)) return void others.push(name);
    if (depth === MOST_NESTED) throw new InputError(`zips are nested more than ${MOST_NESTED} deep. Unpack them`, name);
    if (looksLikeGzip(bytes)) {
      const content = inflate(bytes, quote(name), budget.spent);
      budget.spent += content.length;
      return visit(content, name, outermost, depth + 1);
    }
    for (const [entry, content] of unzip(bytes, quote(name), budget)) {
      if (NO_FILE.test(entry)) continue;
      if (PART.test(entry)) visit(content(), entry, outermost, depth + 1);
      else others.push(entry);
    }
  };
  for (const { bytes, name } of files) {
    if (looksLikeRdf(bytes)) checkByteSize((budget.spent += bytes.length), "the model");
    visit(bytes, name, name, 0);
  }
  return { documents, others };
}
