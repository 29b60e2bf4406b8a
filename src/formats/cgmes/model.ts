// A CGMES model is one heap of objects, which its files describe between them.
import { InputError } from "../../grid/errors";
import { quote } from "../../grid/words";
import { grouped } from "../grouped";

/** Exporters that have no name for something write its identifier instead. */
const IDENTIFIER = /^_?[\da-f]{8}-?[\da-f]{4}-?[\da-f]{4}-?[\da-f]{4}/i;

export class Thing {
  /** Its class. Empty if it is referred to, but no file describes it. */
  type = "";
  /** By the property's name without its class: "x" for ACLineSegment.x. */
  readonly values = new Map<string, string | Thing>();

  constructor(readonly id: string) {}

  /** Empty unless it has one that a person could read. */
  get name() {
    const name = this.text("name");
    return (name === this.id && name.length > 24) || IDENTIFIER.test(name) ? "" : name;
  }

  /** For messages. */
  get place() {
    return `${this.type} ${quote(this.name || this.id)}`;
  }

  link(property: string) {
    const value = this.values.get(property);
    return typeof value === "object" ? value : undefined;
  }

  /** Of an enumeration, the last word: "W" for UnitSymbol.W. */
  text(property: string): string {
    const value = this.values.get(property) ?? "";
    return typeof value === "string" ? value : value.id.slice(value.id.lastIndexOf(".") + 1);
  }

  optional(property: string) {
    const text = this.text(property);
    if (text === "") return undefined;
    if (!Number.isFinite(Number(text)))
      throw new InputError(`${property} is ${quote(text)}; expected a number`, this.place);
    return Number(text);
  }

  number(property: string) {
    const value = this.optional(property);
    if (value === undefined) throw new InputError(`${property} is missing`, this.place);
    return value;
  }

  flag(property: string) {
    const text = this.text(property);
    if (text === "") return undefined;
    if (!/^(true|false|1|0)$/i.test(text))
      throw new InputError(`${property} is ${quote(text)}; expected true or false`, this.place);
    return /^(true|1)$/i.test(text);
  }
}

export const compareText = (a: string, b: string) => Number(a > b) - Number(a < b);

export class Model {
  /** Those that turned out to have several solved states. */
  readonly disputed = new Set<Thing>();
  private readonly things = new Map<string, Thing>();
  private byType?: Map<string, Thing[]>;
  private readonly inverses = new Map<string, Map<Thing, Thing[]>>();

  at(id: string) {
    return this.things.get(id) ?? this.things.set(id, new Thing(id)).get(id)!;
  }

  /** Of one class, or of those that pass a test. In the order of their identifiers, so that the order of the files changes nothing. For when all are read. */
  all(type: string | ((thing: Thing) => boolean)) {
    this.byType ??= grouped(
      [...this.things.values()].sort((a, b) => compareText(a.id, b.id)),
      ({ type }) => type,
    );
    if (typeof type === "string") return this.byType.get(type) ?? [];
    return [...this.byType.values()].filter(([first]) => type(first)).flat();
  }

  /** The things of a type whose property leads to the target. */
  linkedTo(target: Thing | undefined, type: string, property: string) {
    const key = `${type}.${property}`;
    if (!this.inverses.has(key))
      this.inverses.set(
        key,
        grouped(this.all(type), (thing) => thing.link(property)),
      );
    return (target && this.inverses.get(key)!.get(target)) ?? [];
  }

  /** What the solved state says of a thing, unless it says two things. Exporters write NaN where they solved nothing. */
  solved(thing: Thing | undefined, type: string, link: string, property: string) {
    const states = this.linkedTo(thing, type, link).filter((one) => one.text(property) !== "NaN");
    if (states.every((state) => state.text(property) === states[0].text(property))) return states.at(0);
    this.disputed.add(thing!);
  }

  /** In the order of their sequence numbers. */
  terminalsOf(equipment: Thing) {
    return inSequence(this.linkedTo(equipment, "Terminal", "ConductingEquipment"));
  }

  /** Whether power can pass a terminal. */
  isLive(terminal: Thing) {
    const equipment = terminal.link("ConductingEquipment");
    const status = this.solved(equipment, "SvStatus", "ConductingEquipment", "inService");
    const inService = equipment?.flag("inService") ?? status?.flag("inService") ?? equipment?.flag("normallyInService");
    return inService !== false && terminal.flag("connected") !== false;
  }
}

export const inSequence = (things: Thing[], property = "sequenceNumber") =>
  things.toSorted((a, b) => (a.optional(property) ?? 0) - (b.optional(property) ?? 0));
