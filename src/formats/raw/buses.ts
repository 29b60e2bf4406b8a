import { numberedArea, type BusRecord } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { checkGridSize } from "../../grid/limits";
import { quote } from "../../grid/words";
import type { Row } from "./rows";

export interface RawBus extends BusRecord {
  name: string;
  load: number;
  shunt: number;
  generation: number;
  loadMvar: number;
  shuntMvar: number;
  generationMvar: number;
  /** Whether its type lets generators hold its voltage. */
  regulated: boolean;
  kv: number;
  /** The solved magnitude, in p.u. */
  voltage: number;
}

const [PQ, REFERENCE, ISOLATED] = [1, 3, 4];
const NAME_WIDTH = 12;
const AMBIGUOUS = -1;

/** The buses, and the equipment that stands at one bus. */
export class Buses {
  readonly list: RawBus[] = [];
  /** The buses whose generators are meant to hold the voltage of another. */
  readonly regulatingAfar = new Set<number>();
  /** Why the AC data cannot be used. */
  acFault?: string;
  private readonly byId = new Map<number, RawBus>();
  private byName?: Map<string, number>;

  constructor(private readonly revision: number) {}

  /** Reads fields that only the AC check needs, so that a fault in them costs nothing else. */
  forAc<Value>(read: () => Value) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.acFault ??= error.message;
    }
  }

  addBus(row: Row) {
    const type = row.code(3, "the bus type", 1, 4);
    const hasShunt = this.revision === 30;
    const angleField = hasShunt ? 9 : 8;
    const bus = {
      id: Math.abs(row.number(0, "the bus number")),
      name: row.text(1),
      kv: row.number(2, "BASKV", 0),
      area: numberedArea(row.peek(hasShunt ? 6 : 4)),
      voltage: row.number(hasShunt ? 8 : 7, "VM", 1) || 1,
      load: 0,
      shunt: hasShunt ? row.number(4, "GL", 0) : 0,
      generation: 0,
      loadMvar: 0,
      shuntMvar: (hasShunt && this.forAc(() => row.number(5, "BL", 0))) || 0,
      generationMvar: 0,
      regulated: type !== PQ,
      phase: row.peek(angleField),
      generator: false,
      reference: type === REFERENCE,
      angle: row.text(angleField) ? row.peek(angleField) : 0,
      isolated: type === ISOLATED,
      zeroInjection: true,
      place: row.place,
    };
    this.byId.set(bus.id, bus);
    checkGridSize(this.list.push(bus), 0);
  }

  /** The parts that vary with voltage are taken at the file's solved voltage, which is what its generation balances. */
  addLoad(row: Row) {
    if (!row.inService(2)) return;
    const bus = this.at(row, 0, "a load");
    const parts = ["PL", "QL", "IP", "IQ", "YP", "YQ"].map((name, at) => row.number(5 + at, name, 0));
    const [power, reactive, current, reactiveCurrent, admittance, susceptance] = parts;
    bus.load += power + current * bus.voltage + admittance * bus.voltage ** 2;
    // YQ is positive for a capacitor.
    bus.loadMvar += reactive + reactiveCurrent * bus.voltage - susceptance * bus.voltage ** 2;
    if (parts.some(Boolean)) bus.zeroInjection = false;

    if (this.revision < 34 || row.number(16, "DGENM", 0) === 0) return;
    const distributed = row.number(14, "DGENP", 0);
    bus.generation += distributed;
    this.forAc(() => (bus.generationMvar += row.number(15, "DGENQ", 0)));
    if (distributed || row.number(15, "DGENQ", 0)) bus.zeroInjection = false;
  }

  addShunt(row: Row) {
    if (!row.inService(2)) return;
    const bus = this.at(row, 0, "a fixed shunt");
    this.addConductance(bus, row.number(3, "GL", 0));
    this.forAc(() => (bus.shuntMvar += row.number(4, "BL", 0)));
  }

  /** It stays at BINIT, which follows the name RMIDNT. That shows the layout where the revision was only inferred. */
  addSwitchedShunt(row: Row) {
    const usual = this.revision < 32 ? 6 : this.revision < 35 ? 8 : 10;
    const name = [10, 9, 8, 6].find((at) => row.isQuoted(at)) ?? usual;
    this.forAc(() => {
      if (name > 6 && !row.inService(name === 10 || row.isQuoted(1) ? 4 : 3)) return;
      this.at(row, 0, "a switched shunt").shuntMvar += row.number(name + 1, "BINIT", 0);
    });
  }

  addConductance(bus: RawBus, megawatts: number) {
    bus.shunt += megawatts;
    if (megawatts) bus.zeroInjection = false;
  }

  addGenerator(row: Row) {
    if (!row.inService(this.revision < 35 ? 14 : 15)) return;
    const bus = this.at(row, 0, "a generator");
    bus.generation += row.number(2, "PG", 0);
    bus.generator = true;
    this.forAc(() => {
      if (!bus.regulated) bus.generationMvar += row.number(3, "QG", 0);
      else {
        bus.setPoint = row.number(6, "VS", 1);
        if (row.text(7) && ![0, bus.id].includes(row.peek(7))) this.regulatingAfar.add(bus.id);
      }
    });
  }

  get(id: number) {
    return this.byId.get(id);
  }

  /** The bus that a field names, which must exist. */
  at(row: Row, at: number, what: string) {
    const id = this.idAt(row, at);
    const bus = this.get(id);
    if (!bus) throw row.error(`${what} is at bus ${id}, which is not among the buses`);
    return bus;
  }

  /** A field holds a bus number or an extended name (name, then base kV). A minus only marks the metered end. */
  idAt(row: Row, at: number) {
    const text = row.text(at);
    if (!row.isQuoted(at) || !Number.isNaN(Number(text))) return Math.abs(row.number(at, "the bus number"));
    const id = this.named(text) ?? this.named(text.replace(/^-/, ""));
    if (id === undefined) throw row.error(`no bus has the name ${quote(text)}`);
    if (id === AMBIGUOUS) throw row.error(`several buses have the name ${quote(text)}; give the bus number`);
    return id;
  }

  private named(text: string) {
    const byName = (this.byName ??= indexNames(this.list));
    const splitAt = (at: number) => byName.get(nameKey(text.slice(0, at), Number(text.slice(at))));
    return splitAt(text.lastIndexOf(" ") + 1) ?? splitAt(NAME_WIDTH) ?? byName.get(nameKey(text));
  }
}

/** An extended name has only six characters for the voltage, so it may be rounded. */
const nameKey = (name: string, kv?: number) => `${name.trim().toUpperCase()}\n${kv?.toPrecision(4) ?? ""}`;

function indexNames(buses: RawBus[]) {
  const byName = new Map<string, number>();
  for (const { id, name, kv } of buses) {
    for (const key of [nameKey(name), nameKey(name, kv)]) byName.set(key, byName.has(key) ? AMBIGUOUS : id);
  }
  return byName;
}
