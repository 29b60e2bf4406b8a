import { Parser } from "saxen";
import { InputError } from "../../grid/errors";
import { decodeInParts } from "../text";
import type { Model, Thing } from "./model";

/** Without a byte order mark or the zeros of wide characters, which is enough to read ASCII. */
const startOf = (bytes: Uint8Array) =>
  new TextDecoder().decode(bytes.subarray(0, 16_384).filter((byte) => byte > 0 && byte < 128));

export const looksLikeRdf = (bytes: Uint8Array) =>
  /^\s*</.test(startOf(bytes)) && /<([\w.-]+:)?RDF\s/.test(startOf(bytes));

const localName = (name: string) => name.slice(name.indexOf(":") + 1);
/** "#_a1", "_a1" and "urn:uuid:a1" are one object. */
const idOf = (reference: string) => reference.slice(reference.lastIndexOf("#") + 1).replace(/^(urn:uuid:)?_?/, "");

/** Files that differ in one of these are of different moments, or use one identifier for two things. */
const STATE = /^(open|connected|inService|p|step|position|x|ConductingEquipment|(Topological|Connectivity)Node)$/;
/** A file may describe an object under a class that it only inherits from. */
const VAGUE = /^(|Description|IdentifiedObject|(Conducting)?Equipment|ACDCTerminal|Switch|RotatingMachine|TapChanger)$/;
/** Links that some files write from the other side. */
const BACKWARDS =
  /^(ConductingEquipment|\w+Node|PowerTransformer)\.(Terminals?|ConnectivityNodes|PowerTransformerEnds?)$/;

/** Adds what one RDF/XML file says to the model. Prefixes are not looked at, and no entity is ever defined. */
export function readXml(bytes: Uint8Array, file: string, model: Model, onProgress: (fraction: number) => void) {
  let [depth, text, linesBefore, unnamed] = [0, "", 0, 0];
  // Below the root, objects and their properties alternate.
  const things: Thing[] = [];
  const properties: string[] = [];
  const set = (thing: Thing, name: string, value: string | Thing): void => {
    if (typeof value === "object" && BACKWARDS.test(name)) return set(value, name.slice(0, name.indexOf(".")), thing);
    const property = name.slice(name.lastIndexOf(".") + 1);
    const earlier = thing.values.get(property);
    if (earlier === undefined) thing.values.set(property, value);
    else if (STATE.test(property) && earlier !== value && !(Number(earlier) === Number(value)))
      throw new InputError(`${thing.place} has another ${property} elsewhere. Open the files of one moment only`, file);
  };

  const parser = new Parser();
  parser.on("openTag", (tag, attributes, decode) => {
    const [name, all] = [localName(tag), attributes()];
    const attribute = (wanted: RegExp) => {
      for (const key in all) if (wanted.test(key)) return idOf(decode(all[key]));
    };
    text = "";
    if (++depth === 1) return;
    if (depth % 2 === 0) {
      if (name === "DifferenceModel")
        throw new InputError("this holds only the changes to a model. Export the full model instead", file);
      const thing = model.at(attribute(/(^|:)(ID|about|nodeID)$/) ?? `${file}#${++unnamed}`);
      if (VAGUE.test(name) ? !thing.type : VAGUE.test(thing.type) || attribute(/(^|:)ID$/)) thing.type = name;
      for (const key in all) if (key.includes(".")) set(thing, localName(key), decode(all[key]).trim());
      if (things.length > 0) set(things.at(-1)!, properties.at(-1)!, thing);
      things.push(thing);
    } else {
      const target = attribute(/(^|:)(resource|nodeID)$/);
      if (target !== undefined && name === "type") things.at(-1)!.type = target;
      else if (target !== undefined) set(things.at(-1)!, name, model.at(target));
      properties.push(name);
    }
  });
  parser.on("text", (part, decode) => void (depth % 2 === 1 && (text += decode(part))));
  parser.on("cdata", (part) => void (text += part));
  parser.on("closeTag", () => {
    if (depth-- % 2 === 0) return void things.pop();
    const property = properties.pop();
    if (property && text.trim() !== "") set(things.at(-1)!, property, text.trim());
    text = "";
  });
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

  let rest = "";
  for (const part of decodeInParts(bytes, onProgress)) {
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
