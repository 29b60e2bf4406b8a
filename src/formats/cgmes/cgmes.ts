import { buildGrid, type BuiltGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import type { Metering } from "../../grid/meters";
import { listOf, plural, quote } from "../../grid/words";
import { AcReading, alignStart } from "../ac-reading";
import { looksLikeZip } from "../inflate";
import { BASE_MVA, isBranch, readBranches } from "./branches";
import { equipmentOf, readBuses } from "./buses";
import { unpack, type NamedBytes } from "./files";
import { addInjections, chooseReferences } from "./injections";
import { readMeasurements } from "./measurements";
import { compareText, Model } from "./model";
import { addPositions } from "./positions";
import { noteMissing, requireProfiles } from "./profiles";
import { addReactive, hasAcData } from "./reactive";
import { readXml } from "./xml";

/** Reads CGMES 2.4.15 or 3.0 from the files of one model, in any order and however they are zipped. */
export function readCgmes(
  files: NamedBytes[],
  onProgress?: (fraction: number) => void,
): BuiltGrid & { metering?: Metering } {
  const { documents, others } = unpack(files);
  const strangers = listOf(others.sort().map(quote), 3);
  if (documents.length === 0)
    throw new InputError(
      files.some(({ bytes }) => looksLikeZip(bytes))
        ? `this is a zip archive of ${strangers || "nothing"}, with no CGMES. Unpack it, and open the file that you need`
        : `there is no CGMES in ${strangers}`,
    );
  const notices =
    others.length > 0 ? [`Did not use ${plural(others.length, "file")} other than CGMES: ${strangers}.`] : [];

  documents.sort((a, b) => b.bytes.length - a.bytes.length || compareText(a.name, b.name));
  const total = documents.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const model = new Model();
  let done = 0;
  for (const { bytes, name } of documents) {
    readXml(bytes, name, model, (fraction) => onProgress?.((done + fraction * bytes.length) / total));
    done += bytes.length;
  }
  requireProfiles(model);

  const equipment = [
    ...new Set([...model.all("Terminal").flatMap((terminal) => equipmentOf(terminal) ?? []), ...model.all(isBranch)]),
  ];
  const nodes = readBuses(model);
  noteMissing(model, nodes, notices);
  const ac = new AcReading(hasAcData(model));
  const { branches, stars } = readBranches(model, equipment, nodes, ac, notices);
  const buses = [...nodes.buses, ...stars];
  const wired = new Set(branches.flatMap(({ from, to, inService }) => (inService && from !== to ? [from, to] : [])));
  for (const bus of buses) bus.isolated = !wired.has(bus.id);
  addInjections(model, equipment, nodes, notices);
  chooseReferences(model, nodes.buses, branches, stars);
  ac.attempt(() => addReactive(model, nodes, ac));
  alignStart(buses, branches);
  addPositions(model, nodes.buses);

  const built = buildGrid({
    inRows: false,
    name: nameOf(documents[0].outermost),
    baseMva: BASE_MVA,
    ac: ac.sound,
    buses,
    branches,
  });
  const metering = readMeasurements(model, nodes, branches, built, notices);
  if (model.disputed.size > 0) {
    const places = listOf([...model.disputed].map(({ place }) => place));
    notices.push(`Passed over the solved state (SV) where it has several values: ${places}.`);
  }
  return { ...built, metering, notices: [...notices, ...built.notices, ...ac.notices] };
}

/** The largest file's name, without its profile. */
const nameOf = (file: string) =>
  file.replace(/^.*[\\/]|(\.(xml|rdf|zip|gz))+$/gi, "").replace(/(^|[_-])(EQ|TP|SSH|SV|DL|GL)([_-].*)?$/i, "") ||
  "CGMES model";
