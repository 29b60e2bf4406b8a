import { InputError } from "../../grid/errors";
import { DEGREE, type AcLine } from "../../grid/grid";
import { rowsOf, type Net, type Row } from "./net";

/** A two-winding transformer, or one arm of a three-winding one. Pairs have the high-voltage side first. */
export interface Winding {
  /** In p.u. for a base of 1 MVA, at the rated voltage. */
  x: number;
  r: number;
  ratedKv: [number, number];
  /** In degrees. */
  shift: number;
  rating: number;
}

export const SIDES = ["hv", "mv", "lv"] as const;

/** pandapower refers the reactance to the low-voltage side, with any tap there. */
export function perUnit({ x, ratedKv: [high, low], shift, rating }: Winding, busKv: number[], baseMva: number) {
  return { x: x * baseMva * (low / busKv[1]) ** 2, tap: high / low / (busKv[0] / busKv[1]), shift, rating };
}

/**
 * The resistance, and the core if `row` is given. pandapower has the core in the middle of a T. Here it is shared between
 * the ends of a π, since the exact equivalent would have another reactance than the DC model's.
 */
export function lossesOf(
  { r, ratedKv }: Winding,
  lowKv: number,
  baseMva: number,
  row?: Row,
  column = "sn_mva",
): AcLine {
  const toPerUnit = baseMva * (ratedKv[1] / lowKv) ** 2;
  if (!row) return { r: r * toPerUnit };
  const [iron, whole] = [row.number("pfe_kw", 0) / 1000, (row.number("i0_percent", 0) / 100) * row.number(column)];
  // Cases converted from MATPOWER give a transformer's charging as a negative current.
  const magnetising = Math.sign(whole) * Math.sqrt(Math.max(whole ** 2 - iron ** 2, 0));
  const [g, b] = [iron, 0 - magnetising].map((power) => (power * row.positive("parallel", 1)) / toPerUnit);
  const far = row.number("leakage_reactance_ratio_hv", 0.5);
  return { r: r * toPerUnit, endShunts: [g * (1 - far), b * (1 - far), g * far, b * far] };
}

/** Gives a transformer that takes its ratio and impedance from a table the values for its tap position. */
export function tapTableOf(net: Net) {
  const key = (id: number, step: number) => `${id} ${step}`;
  const steps = rowsOf(net, "trafo_characteristic_table", []);
  const table = new Map(steps.map((row) => [key(row.optional("id_characteristic"), row.optional("step")), row]));
  return (row: Row) => {
    if (!row.flag("tap_dependency_table")) return row;
    const step = table.get(key(row.number("id_characteristic_table"), row.number("tap_pos")));
    if (step) return row.overlaidWith(step);
    throw new InputError(`trafo_characteristic_table has no row for tap position ${row.number("tap_pos")}`, row.place);
  };
}

/** From the short-circuit voltage and its real part. */
function reactance(row: Row, pair: string, ratedMva: number) {
  const [whole, real] = [row.number(`vk${pair}_percent`), row.number(`vkr${pair}_percent`, 0)];
  if (Math.abs(real) > Math.abs(whole)) throw new InputError(`vkr${pair}_percent exceeds vk${pair}_percent`, row.place);
  return (Math.sign(whole) * Math.sqrt(whole ** 2 - real ** 2)) / 100 / ratedMva;
}

const resistance = (row: Row, pair: string, ratedMva: number) => row.number(`vkr${pair}_percent`, 0) / 100 / ratedMva;

/** What a tap changer does to the voltage of its side. `prefix` is "tap", or "tap2" for a second one. */
function tapOf(row: Row, prefix: string): { ratio: number; angle: number } {
  if (prefix === "tap" && row.flag("tap_dependency_table")) {
    return { ratio: row.positive("voltage_ratio", 1), angle: row.number("angle_deg", 0) };
  }
  const steps = row.number(`${prefix}_pos`, NaN) - row.number(`${prefix}_neutral`, NaN) || 0;
  const rise = (steps * row.number(`${prefix}_step_percent`, 0)) / 100;
  const degrees = row.number(`${prefix}_step_degree`, 0);
  // Version 2 has only a flag. In version 3, a transformer that names no type has no tap changer.
  const flagged = row.flag(`${prefix}_phase_shifter`) ? "Ideal" : "Ratio";
  const type = row.get(`${prefix}_changer_type`) === undefined ? flagged : row.text(`${prefix}_changer_type`);

  if (type === "Ideal") return { ratio: 1, angle: degrees ? steps * degrees : (2 * Math.asin(rise / 2)) / DEGREE };
  if (type !== "Ratio" && type !== "Symmetrical") return { ratio: 1, angle: 0 };
  const [along, across] = [1 + rise * Math.cos(degrees * DEGREE), rise * Math.sin(degrees * DEGREE)];
  return { ratio: Math.hypot(along, across), angle: Math.atan2(across, along) / DEGREE };
}

/** A tap at the far end of the winding from `end` has the inverse ratio there. */
function applyTap(winding: Winding, row: Row, prefix: string, end: 0 | 1, atFarEnd = false) {
  const { ratio, angle } = tapOf(row, prefix);
  if (!(ratio > 0)) throw new InputError("the tap position brings the voltage down to zero", row.place);
  if (atFarEnd) winding.ratedKv[1 - end] /= ratio;
  else winding.ratedKv[end] *= ratio;
  winding.shift += end === 0 ? angle : -angle;
}

export function twoWindings(row: Row): Winding {
  const ratedMva = row.positive("sn_mva") * row.positive("parallel", 1);
  const winding: Winding = {
    x: reactance(row, "", ratedMva),
    r: resistance(row, "", ratedMva),
    ratedKv: [row.positive("vn_hv_kv"), row.positive("vn_lv_kv")],
    shift: row.number("shift_degree", 0),
    rating: ratedMva * (row.optional("df") || 1),
  };
  for (const prefix of ["tap", "tap2"]) {
    const side = row.text(`${prefix}_side`);
    if (side === "hv" || side === "lv") applyTap(winding, row, prefix, side === "hv" ? 0 : 1);
  }
  return winding;
}

/** The arms of the star equivalent: from the high-voltage bus to the star point, and from there to the other two. */
export function threeWindings(row: Row): Winding[] {
  const ratings = SIDES.map((side) => row.positive(`sn_${side}_mva`));
  // Each short-circuit voltage is between its side and the next, on the smaller of their two ratings.
  const [pairs, resistances] = [reactance, resistance].map((part) =>
    SIDES.map((side, at) => part(row, `_${side}`, Math.min(ratings[at], ratings[(at + 1) % 3]))),
  );
  const arm = (between: number[], at: number) => (between[at] + between[(at + 2) % 3] - between[(at + 1) % 3]) / 2;
  return SIDES.map((side, at) => {
    const x = arm(pairs, at);
    const winding: Winding = {
      // An arm that cancels out is zero, not rounding noise.
      x: Math.abs(x) < 1e-12 * Math.abs(pairs[at]) ? 0 : x,
      r: arm(resistances, at),
      ratedKv: [row.positive("vn_hv_kv"), row.positive(`vn_${side}_kv`)],
      shift: row.number(`shift_${side}_degree`, 0),
      rating: ratings[at],
    };
    if (row.text("tap_side") === side) applyTap(winding, row, "tap", at === 0 ? 0 : 1, row.flag("tap_at_star_point"));
    return winding;
  });
}
