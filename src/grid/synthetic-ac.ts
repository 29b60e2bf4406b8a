import type { BranchRecord, BusRecord } from "./build";
import { pairKey } from "./grid";

/** The trees along which generators serve their loads: each bus's `feeder`, or -1, and an order with feeders first. */
interface Supply {
  order: number[];
  feeder: Int32Array;
}

const BASE_MVA = 100;
const MVAR_PER_MW = 0.2;
const [AT_GENERATOR, AT_COMPENSATOR] = [1.03, 1.02];
const [LOCAL_R_PER_X, BACKBONE_R_PER_X] = [0.2, 0.06];
/** Generation equals load, so the one reference makes up all the losses. Beyond this size, resistances shrink. */
const FULLY_LOSSY = 500;
/** How far the voltage may fall along a feeder, in p.u., before a compensator holds it. */
const MOST_SAG = 0.03;
/** The angle across a heavy line, in radians. */
const HEAVY = 0.1;
/**
 * No AC line can carry what takes a DC angle of 1, and less will do where nothing holds the voltage at an end. In the
 * rare grid that comes near, the heaviest lines get less reactance.
 */
const [MOST_ANGLE, MOST_UNHELD_ANGLE, EASED_ANGLE] = [0.9, 0.75, 0.35];
const ROUGH_STEPS = 60;

/** Gives a synthetic grid its AC data. It draws no random numbers, so a seed keeps its map and its powers. */
export function addAcData(
  buses: (BusRecord & { load: number })[],
  branches: BranchRecord[],
  firstLocal: number,
  { order, feeder }: Supply,
) {
  let angles = roughAngles(buses, branches);
  const across = ({ from, to }: BranchRecord) => Math.abs(angles[from - 1] - angles[to - 1]);
  const passesOn = ({ from, to }: BranchRecord) => buses[from - 1].zeroInjection || buses[to - 1].zeroInjection;
  if (branches.some((branch) => across(branch) > (passesOn(branch) ? MOST_UNHELD_ANGLE : MOST_ANGLE))) {
    for (const branch of new Set(branches))
      if (across(branch) > EASED_ANGLE) branch.x = Number(((branch.x! * EASED_ANGLE) / across(branch)).toFixed(4));
    angles = roughAngles(buses, branches);
  }

  const lossiness = Math.min(1, FULLY_LOSSY / buses.length);
  const reactances = new Map<number, number>();
  for (const branch of branches) {
    const { from, to, x = 1, charging = 0 } = branch;
    const onBackbone = from <= firstLocal;
    // The more a line carries, the thicker its conductors.
    const thickness = Math.max(1, across(branch) / HEAVY);
    branch.r = Number(((x * lossiness * (onBackbone ? BACKBONE_R_PER_X : LOCAL_R_PER_X)) / thickness).toPrecision(2));
    reactances.set(pairKey(from - 1, to - 1), x);
    if (!onBackbone) continue;
    // Reactors take up the charging of the long lines.
    for (const bus of [buses[from - 1], buses[to - 1]])
      bus.shuntMvar = (bus.shuntMvar ?? 0) - Math.round((BASE_MVA * charging) / 2);
  }

  const carried = Float64Array.from(buses, ({ load }) => load / BASE_MVA);
  for (const bus of order.toReversed()) if (feeder[bus] >= 0) carried[feeder[bus]] += carried[bus];
  const sag = new Float64Array(buses.length);
  for (const at of order) {
    const bus = buses[at];
    bus.loadMvar = Number((MVAR_PER_MW * bus.load).toFixed(1));
    if (bus.generator) bus.setPoint = AT_GENERATOR;
    if (feeder[at] < 0) continue;
    const angle = carried[at] * reactances.get(pairKey(at, feeder[at]))!;
    sag[at] = sag[feeder[at]] + angle * (MVAR_PER_MW + lossiness * LOCAL_R_PER_X + angle);
    if (sag[at] < MOST_SAG || !bus.load) continue;
    bus.setPoint = AT_COMPENSATOR;
    sag[at] = 0;
  }

  // Where nothing holds the voltage, capacitors give what the heavy lines around the bus consume.
  for (const branch of branches) {
    const { from, to, x = 1 } = branch;
    const sine = Math.min(across(branch), 1);
    const mvar = Math.round((BASE_MVA * (1 - Math.sqrt(1 - sine ** 2))) / x);
    if (sine < HEAVY) continue;
    for (const bus of [buses[from - 1], buses[to - 1]]) if (!bus.setPoint) bus.shuntMvar = (bus.shuntMvar ?? 0) + mvar;
  }
}

/** The DC angles, by a few steps of conjugate gradients. Power travels only a short way, so the differences settle soon. */
function roughAngles(buses: BusRecord[], branches: BranchRecord[]) {
  const count = buses.length;
  const ends = Int32Array.from(branches.flatMap(({ from, to }) => [from - 1, to - 1]));
  const weights = Float64Array.from(branches, ({ x = 1 }) => 1 / x);
  const [angles, diagonal, direction, image] = [0, 1, 2, 3].map(() => new Float64Array(count));
  ends.forEach((bus, end) => (diagonal[bus] += weights[end >> 1]));
  const residual = Float64Array.from(buses, ({ generation = 0, load = 0 }) => (generation - load) / BASE_MVA);
  for (let step = 0, before = Infinity; step < ROUGH_STEPS; step++) {
    let [size, curvature] = [0, 0];
    for (let bus = 0; bus < count; bus++) size += residual[bus] ** 2 / diagonal[bus];
    if (size < 1e-9) break;
    for (let bus = 0; bus < count; bus++)
      direction[bus] = residual[bus] / diagonal[bus] + (size / before) * direction[bus];
    image.fill(0);
    for (let line = 0; line < weights.length; line++) {
      const across = direction[ends[2 * line]] - direction[ends[2 * line + 1]];
      image[ends[2 * line]] += weights[line] * across;
      image[ends[2 * line + 1]] -= weights[line] * across;
      curvature += weights[line] * across * across;
    }
    for (let bus = 0; bus < count; bus++) {
      angles[bus] += (size / curvature) * direction[bus];
      residual[bus] -= (size / curvature) * image[bus];
    }
    before = size;
  }
  return angles;
}
