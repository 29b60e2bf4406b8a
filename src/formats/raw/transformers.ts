import type { BranchRecord, BusRecord } from "../../grid/build";
import type { Buses } from "./buses";
import { factorAt, NO_CORRECTION, type Correction, type Factor } from "./corrections";
import type { Header } from "./header";
import type { Row, Rows } from "./rows";

/** In p.u. on the system MVA base. */
interface Impedance {
  r: number;
  x: number;
}

interface Winding {
  bus: number;
  /** In p.u. of the bus's base voltage. */
  ratio: number;
  shift: number;
  rating: number;
  /** The number of its impedance correction table, or 0. */
  table: number;
  inService: boolean;
}

export interface Transformer {
  name: string;
  circuit: string;
  windings: Winding[];
  /** Between windings 1 and 2, and with three windings also 2 and 3, and 3 and 1. */
  impedances: Impedance[];
  /** The correction tables scale those impedances, rather than the legs of the star (ZCOD = 1). */
  correctsPairs: boolean;
  /** The core's conductance at winding 1's bus, in p.u. */
  coreLoss: number;
  /** The solved voltage of the star point. */
  start: Pick<BusRecord, "voltage" | "phase">;
  place: string;
}

/** The STAT that takes only winding 1, 2 or 3 out of service. */
const ONLY_THIS_OUT = [4, 2, 3];
const [RATIO_IN_KV, RATIO_OF_NOMINAL] = [2, 3];
const [ON_SYSTEM_BASE, LOSS_AND_MAGNITUDE] = [1, 3];
const AS_ADMITTANCE = 1;

export function readTransformer(first: Row, rows: Rows, buses: Buses, { baseMva, revision }: Header): Transformer {
  const ids = [buses.idAt(first, 0), buses.idAt(first, 1)];
  const third = first.text(2) ? buses.idAt(first, 2) : 0;
  if (third) ids.push(third);
  const [ratioCode, impedanceCode] = [first.code(4, "CW", 1, 3), first.code(5, "CZ", 1, 3)];
  const status = first.code(11, "STAT", 0, 4);

  const firstLine = rows.line;
  const second = rows.more("transformer");
  // A blank line is a winding with every field omitted, unless the file is double-spaced.
  const blankCounts = rows.line === firstLine + 1;
  const pairs = third ? ["1-2", "2-3", "3-1"] : ["1-2"];
  const impedances = pairs.map((pair, at) => readImpedance(second, 3 * at, pair, impedanceCode, baseMva));

  let coreLoss = 0;
  const windings = ids.map((bus, at) => {
    const row = rows.more("transformer", blankCounts);
    const inService = status !== 0 && !(third && status === ONLY_THIS_OUT[at]);
    const baseKv = (inService ? buses.at(first, at, "a transformer") : buses.get(bus))?.kv ?? 0;
    const ratio = readRatio(row, ratioCode, baseKv);
    if (inService && !(ratio > 0 && ratio < Infinity)) {
      throw row.error(
        baseKv > 0 || ratio < 0
          ? "the winding's turns ratio is not a positive number"
          : `the winding's voltage is in kV (CW = ${ratioCode}), but bus ${bus} has no base voltage`,
      );
    }
    if (at === 0 && inService) {
      const [g, b] = buses.forAc(() => readMagnetising([first, second, row], baseKv, baseMva)) ?? [0, 0];
      // As a bus shunt, the conductance would count as load in the DC model.
      coreLoss = g;
      buses.get(bus)!.shuntMvar += b * baseMva;
    }
    const table = row.number(tableField(row, revision), "TAB", 0);
    return { bus, ratio, shift: row.number(2, "ANG", 0), rating: row.number(3, "the rating", 0), table, inService };
  });

  const correctsPairs = revision >= 34 && first.peek(21) === 1;
  const start = { voltage: second.peek(9), phase: second.peek(10) };
  const [name, circuit] = [first.text(10), first.text(3)];
  return { name, circuit, windings, impedances, correctsPairs, coreLoss, start, place: first.place };
}

/** In p.u. on the system base. CM = 2 gives the loss in watts and the exciting current, at winding 1's own ratings. */
function readMagnetising([first, second, winding]: Row[], baseKv: number, baseMva: number) {
  const [one, two] = [first.number(7, "MAG1", 0), first.number(8, "MAG2", 0)];
  if ((!one && !two) || first.code(6, "CM", 1, 2) === AS_ADMITTANCE) return [one, two];
  const nominal = winding.number(1, "NOMV", 0);
  const scale = (nominal && baseKv ? baseKv / nominal : 1) ** 2 / baseMva;
  const [loss, apparent] = [one / 1e6, two * (second.number(2, "SBASE1-2", 0) || baseMva)];
  // Files often give the loss and leave the current at 0.
  return [scale * loss, -scale * Math.sqrt(Math.max(0, apparent ** 2 - loss ** 2))];
}

/** Revision 35 put NODE before RMA and RMI. Some writers do so in 34, where it shows as a 0 that is no upper limit. */
function tableField(winding: Row, revision: number) {
  if (revision < 34) return 13;
  return revision > 34 || (winding.peek(17) === 0 && winding.peek(18) > 0) ? 23 : 22;
}

/** NOMV plays no part: the impedance lies between the ideal windings, whose ratios carry any change of voltage base. */
function readImpedance(row: Row, at: number, pair: string, code: number, baseMva: number): Impedance {
  let [r, x] = [row.number(at, `R${pair}`, 0), row.number(at + 1, `X${pair}`)];
  if (code === ON_SYSTEM_BASE) return { r, x };
  const windingMva = row.number(at + 2, `SBASE${pair}`, 0) || baseMva;
  if (windingMva < 0) throw row.error(`SBASE${pair} is ${windingMva}; expected a positive number`);
  if (code === LOSS_AND_MAGNITUDE) {
    r /= 1e6 * windingMva;
    if (Math.abs(r) > Math.abs(x)) {
      throw row.error(`the load loss R${pair} is more than the impedance X${pair} allows (CZ = 3)`);
    }
    x = Math.sign(x) * Math.sqrt(x ** 2 - r ** 2);
  }
  return { r: (r * baseMva) / windingMva, x: (x * baseMva) / windingMva };
}

/** A WINDV or NOMV of 0 stands for its default. */
function readRatio(row: Row, code: number, baseKv: number) {
  const [voltage, nominal] = [row.number(0, "WINDV", 0), row.number(1, "NOMV", 0)];
  if (code === RATIO_IN_KV) return voltage ? voltage / baseKv : 1;
  return (voltage || 1) * (code === RATIO_OF_NOMINAL && nominal ? nominal / baseKv : 1);
}

/** Branches in MATPOWER's order, and star buses by its rule: counted on from the power of ten above every bus. */
/** Three-winding transformers come last among the branches, but each keeps its row, counted from `firstRow`. */
export function convertTransformers(
  transformers: Transformer[],
  buses: Buses,
  tables: Map<number, Correction>,
  firstRow: number,
) {
  const factorOf = ({ table, ratio, shift }: Winding) => {
    const points = tables.get(table);
    return points ? factorAt(points, ratio, shift) : NO_CORRECTION;
  };
  const branches: BranchRecord[] = transformers.flatMap((one, at) =>
    one.windings.length === 2 ? { ...asBranch(one, factorOf), row: firstRow + at } : [],
  );

  const stars: BusRecord[] = [];
  let id = 10 ** String(buses.list.reduce((most, bus) => Math.max(most, bus.id), 0)).length;
  for (const [position, transformer] of transformers.entries()) {
    const { name, circuit, windings, place } = transformer;
    if (windings.length === 2) continue;
    const row = firstRow + position;
    id++;
    if (windings.some(({ bus, inService }) => inService && !buses.get(bus)?.isolated)) {
      const label = name || windings.map(({ bus }) => bus).join("–");
      stars.push({ id, name: `${label} star`, zeroInjection: true, star: true, ...transformer.start, place });
    } else if (windings.some(({ inService }) => inService)) stars.push({ id, isolated: true, place });

    const legs = starImpedances(transformer, windings.map(factorOf));
    windings.forEach(({ bus, ratio, shift, rating, inService }, at) => {
      branches.push({
        from: bus,
        to: id,
        circuit,
        name,
        ...legs[at],
        ...(at === 0 && coreOf(transformer, ratio)),
        tap: ratio,
        shift,
        rating,
        inService,
        row,
        place,
      });
    });
  }
  return { stars, branches };
}

const corrected = ({ r, x }: Impedance, { real, imaginary }: Factor): Impedance => ({
  r: r * real - x * imaginary,
  x: x * real + r * imaginary,
});

/** A line's end shunts lie behind its tap, and the core lies before it. */
const coreOf = ({ coreLoss }: Transformer, tap: number): Pick<BranchRecord, "endShunts"> => ({
  endShunts: [coreLoss * tap ** 2, 0, 0, 0],
});

/** A line has a tap at one end only. Moving winding 2's ratio across the impedance scales that by its square. */
function asBranch(transformer: Transformer, factorOf: (winding: Winding) => Factor) {
  const { name, circuit, windings, impedances, place } = transformer;
  const [one, two] = windings;
  const { shift, rating, inService } = one;
  const { r, x } = corrected(impedances[0], factorOf(one));
  const tap = one.ratio / two.ratio;
  const model = { r: r * two.ratio ** 2, x: x * two.ratio ** 2, tap, ...coreOf(transformer, tap) };
  return { from: one.bus, to: two.bus, circuit, name, ...model, shift, rating, inService, internal: true, place };
}

function starImpedances({ impedances, correctsPairs }: Transformer, factors: Factor[]) {
  const correct = (three: Impedance[]) => three.map((one, at) => corrected(one, factors[at]));
  const pairs = correctsPairs ? correct(impedances) : impedances;
  const [r, x] = [toStar(pairs.map(({ r }) => r)), toStar(pairs.map(({ x }) => x))];
  const legs = r.map((_, at) => ({ r: r[at], x: x[at] }));
  return correctsPairs ? legs : correct(legs);
}

function toStar(pairs: number[]) {
  return pairs.map((pair, at) => {
    const leg = (pair + pairs[(at + 2) % 3] - pairs[(at + 1) % 3]) / 2;
    // Subtraction leaves noise that is large beside a small leg, and would hide a leg of zero.
    return Number(leg.toFixed(14));
  });
}
