/** What only the AC check reads of a bus. Powers are in Mvar, and what is left out is zero. */
export interface AcBus {
  loadMvar?: number;
  /** What the shunt susceptance gives at 1 p.u.: positive for a capacitor. */
  shuntMvar?: number;
  /** Counts only where the voltage is not held. */
  generationMvar?: number;
  /** The voltage, in p.u., that generators hold here. Left out, the bus gives fixed powers, unless it is a reference. */
  setPoint?: number;
  /** The file's own voltage, in p.u. and degrees, from which the power flow starts. Left out, it is 1 at 0°. */
  voltage?: number;
  phase?: number;
}

/** What only the AC check reads of a line, in p.u. It is a π, behind an ideal transformer at its `from` end. */
export interface AcLine {
  r?: number;
  /** The susceptance to earth, half at each end. */
  charging?: number;
  /** Any other admittance to earth, such as a transformer's core. Like the charging, it lies behind the tap. */
  endShunts?: [gFrom: number, bFrom: number, gTo: number, bTo: number];
}

/** Powers are in MW. */
export interface Bus extends AcBus {
  /** The file's own bus number. */
  id: number;
  /** Empty when the file gives none. */
  name: string;
  /** What a CGMES model identifies it by. */
  uid?: string;
  /** The base voltage, or 0 when unknown. */
  kv: number;
  /** Its area's number or name. Empty when the file gives none. */
  area: string;
  /** Its substation. Empty when the file has none. */
  site: string;
  load: number;
  /** What the shunt conductance draws at 1 p.u. */
  shunt: number;
  generation: number;
  generator: boolean;
  reference: boolean;
  /** The angle, in degrees, at which a reference bus is held. 0 for any other bus. */
  angle: number;
  /** Known to have no load, shunt conductance or generation. False where the file does not say. */
  zeroInjection: boolean;
  /** The point inside a three-winding transformer where its windings meet. It injects nothing, and carries no meter. */
  star: boolean;
}

export interface Line extends AcLine {
  /** Positions in `Grid.buses`, not bus numbers. */
  from: number;
  to: number;
  /** Tells parallel lines apart. */
  circuit: string;
  /** Empty when the file gives none. */
  name: string;
  /** What a CGMES model identifies it by. The windings of one transformer share it. */
  uid?: string;
  /** A transformer or a switch, whose ends are in one substation. */
  internal: boolean;
  /** Reactance in p.u.: never zero, possibly negative. */
  x: number;
  tap: number;
  /** Phase shift in degrees. */
  shift: number;
  /** In MW, or 0 when unknown. */
  rating: number;
  /** Its row among all the branches of its case file, from 1. The windings of one transformer share it. */
  row?: number;
}

export interface Grid {
  name: string;
  /** Who made the data, and on what terms. */
  credit: string;
  baseMva: number;
  /** Whether its file had the data of an AC power flow. */
  ac?: boolean;
  buses: Bus[];
  lines: Line[];
  /** Out of service: drawn faintly, and no part of any analysis. */
  openLines: Line[];
}

/** x and y of each bus in turn, in any unit, with y growing downwards. */
export type Positions = Float64Array;

export const DEGREE = Math.PI / 180;

export const susceptance = ({ x, tap }: Line) => 1 / (x * tap);

/** One number for an unordered pair of bus positions. */
export const pairKey = (a: number, b: number) => (a < b ? a * 2 ** 26 + b : b * 2 ** 26 + a);
