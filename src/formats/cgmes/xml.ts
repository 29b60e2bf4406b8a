import { Parser } from "saxen";
import { InputError } from "../../grid/errors";
import { quote } from "../../grid/words";
import { decodeInParts } from "../text";
import type { Model, Thing } from "./model";

/** Without a byte order mark or the zeros of wide characters, which is enough to read ASCII. */
const startOf = (bytes: Uint8Array) =>
  String.fromCharCode(...bytes.subarray(0, 16_384).filter((byte) => byte > 0 && byte < 128));

export const looksLikeRdf = (bytes: Uint8Array) =>
  /^\s*</.test(startOf(bytes)) && /<([\w.-]+:)?RDF\s/.test(startOf(bytes));

const localName = (name: string) => name.slice(name.indexOf(":") + 1);
/** "#_a1", "_a1" and "urn:uuid:a1" are one object. */
const idOf = (reference: string) => reference.slice(reference.lastIndexOf("#") + 1).replace(/^(urn:uuid:)?_?/, "");

/** Files that differ in one of these are of different moments. */
const STATE = new Set(["open", "connected", "inService", "p", "step", "x", "TopologicalNode"]);
/** A file may describe an object under a class that it only inherits from. */
const VAGUE = /^(|Description|IdentifiedObject|(Conducting)?Equipment|ACDCTerminal)$/;

const [OBJECT, PROPERTY] = [2, 3];

/** Adds what one RDF/XML file says to the model. Prefixes are not looked at, and no entity is ever defined. */
export function readXml(bytes: Uint8Array, file: string, model: Model, onProgress: (fraction: number) => void) {
  let [depth, property, text, linesBefore] = [0, "", "", 0];
  let thing: Thing;
  const set = (value: string | Thing) => {
    const earlier = thing.values.get(property);
    if (earlier === undefined) thing.values.set(property, value);
    else if (STATE.has(property) && earlier !== value && !(Number(earlier) === Number(value)))
      throw new InputError(`${thing.place} has another ${property} elsewhere. Open the files of one moment only`, file);
  };

  const parser = new Parser();
  parser.on("openTag", (tag, attributes, decode) => {
    const name = localName(tag);
    const attribute = (wanted: RegExp) => {
      const all = attributes();
      for (const key in all) if (wanted.test(key)) return idOf(decode(all[key]));
    };
    if (++depth === OBJECT) {
      if (name === "DifferenceModel")
        throw new InputError("this holds only the changes to a model. Export the full model instead", file);
      const id = attribute(/(^|:)(ID|about)$/);
      if (id === undefined) throw new InputError(`an object of class ${quote(name)} has no rdf:ID`, file);
      thing = model.at(id);
      if (VAGUE.test(thing.type) || attribute(/(^|:)ID$/)) thing.type = name;
    } else if (depth === PROPERTY) {
      [property, text] = [name.slice(name.lastIndexOf(".") + 1), ""];
      const target = attribute(/(^|:)resource$/);
      if (target !== undefined && name === "type") thing.type = target;
      else if (target !== undefined) set(model.at(target));
    }
  });
  parser.on("text", (part, decode) => void (depth === PROPERTY && (text += decode(part))));
  parser.on("cdata", (part) => void (depth === PROPERTY && (text += part)));
  parser.on("closeTag", () => void (depth-- === PROPERTY && text.trim() !== "" && set(text.trim())));
  parser.on("attention", (declaration) => {
    if (/\[|<!ENTITY/i.test(declaration))
      throw new InputError("the XML defines entities, which Blindspot never expands. Export it without them", file);
  });
  for (const event of ["error", "warn"] as const) {
    parser.on(event, ({ message }, context) => {
      if (/end of file|unclosed/.test(message)) throw new InputError("the XML is cut off", file);
      throw new InputError(`the XML is damaged: ${message}`, `${file}, line ${linesBefore + context().line + 1}`);
    });
  }

  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(startOf(bytes))?.[1];
  let rest = "";
  for (const part of decodeInParts(bytes, declared, onProgress)) {
    // The parser counts lines from the start of what it is given, so it gets whole tags.
    const end = part.lastIndexOf(">") + 1;
    const tags = end > 0 ? rest + part.slice(0, end) : "";
    rest = end > 0 ? part.slice(end) : rest + part;
    parser.write(tags);
    for (let at = -1; (at = tags.indexOf("\n", at + 1)) >= 0;) linesBefore++;
  }
  parser.write(rest).end();
  if (depth > 0) throw new InputError("the XML is cut off", file);
}
