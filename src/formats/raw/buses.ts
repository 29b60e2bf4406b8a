import { numberedArea, type BusRecord } from "../../grid/build";
import { checkGridSize } from "../../grid/limits";
import { quote } from "../../grid/words";
import type { Row } from "./rows";

export interface RawBus extends BusRecord {
  name: string;
  load: number;
  shunt: number;
  generation: number;
  kv: number;
  /** The solved magnitude, in p.u. */
  voltage: number;
}

const [REFERENCE, ISOLATED] = [3, 4];
const NAME_WIDTH = 12;
const AMBIGUOUS = -1;

/** The buses, and the equipment that stands at one bus. */
export class Buses {
  readonly list: RawBus[] = [];
  private readonly byId = new Map<number, RawBus>();
  private byName?: Map<string, number>;

  constructor(private readonly revision: number) {}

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
    const [power, , current, , admittance] = parts;
    bus.load += power + current * bus.voltage + admittance * bus.voltage ** 2;
    if (parts.some(Boolean)) bus.zeroInjection = false;

    if (this.revision < 34 || row.number(16, "DGENM", 0) === 0) return;
    const distributed = row.number(14, "DGENP", 0);
    bus.generation += distributed;
    if (distributed || row.number(15, "DGENQ", 0)) bus.zeroInjection = false;
  }

  addShunt(row: Row) {
    if (row.inService(2)) this.addConductance(this.at(row, 0, "a fixed shunt"), row.number(3, "GL", 0));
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
