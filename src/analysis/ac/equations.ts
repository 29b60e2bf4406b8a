import { busOfMeter, endsRead } from "../../grid/readings";
import { networkOf } from "../../grid/system";
import type { Row } from "../estimation/ldl";
import { channelAt, PER_RADIAN, PER_UNIT, quantityAt } from "../estimation/slots";
import { BY_ANGLE, BY_FAR, BY_OWN, POWER, type AcNetwork, type Voltages } from "./network";

/** The unknowns are numbered in pairs: a bus's angle, and then its magnitude. */
export const angleNode = (bus: number) => 2 * bus;
export const magnitudeNode = (bus: number) => 2 * bus + 1;

/** How one reading depends on the voltages. As a `Row` it holds the slopes where it was last evaluated. */
export class Equation implements Row {
  readonly nodes: number[];
  readonly values: number[];
  private readonly bus: number;
  /** 0 for P or an angle, and 1 for Q or a magnitude. */
  private readonly part: number;
  private readonly isPower: boolean;
  /** An injection is what enters the network, of which the bus's shunt is a part. */
  private readonly shunt: number;
  private readonly ends: number[];
  /** For each end, where its far bus is among the nodes. */
  private readonly places: number[];

  constructor(
    private readonly ac: AcNetwork,
    readonly slot: number,
  ) {
    const network = networkOf(ac.grid);
    const [channel, quantity] = [channelAt(network, slot), quantityAt(network, slot)];
    this.bus = busOfMeter(network, channel);
    this.part = Number(quantity === "q" || quantity === "voltage");
    this.isPower = quantity === "p" || quantity === "q";
    this.shunt = channel < ac.lines.busOf.length ? 0 : ac.shunt(this.bus, this.part);
    this.ends = Array.from(endsRead(network, channel));
    const nodes = (this.nodes = [angleNode(this.bus), magnitudeNode(this.bus)]);
    this.places = this.ends.map((end) => {
      const far = ac.lines.busOf[end ^ 1];
      if (!nodes.includes(angleNode(far))) nodes.push(angleNode(far), magnitudeNode(far));
      return nodes.indexOf(angleNode(far));
    });
    this.values = nodes.map(() => NaN);
  }

  /** The reading at these voltages, times the weight. */
  evaluate(voltages: Voltages, weight = 1) {
    const { values, part, ends, places } = this;
    const magnitude = voltages.magnitudes[this.bus];
    for (let at = 0; at < values.length; at++) values[at] = 0;
    if (!this.isPower) {
      values[part] = weight * (part === 0 ? PER_RADIAN : PER_UNIT);
      return values[part] * (part === 0 ? voltages.angles[this.bus] : magnitude);
    }
    let total = this.shunt * magnitude * magnitude;
    values[1] = weight * 2 * this.shunt * magnitude;
    for (let at = 0; at < ends.length; at++) {
      const power = this.ac.at(ends[at], voltages);
      total += power[POWER + part];
      values[0] += weight * power[BY_ANGLE + part];
      values[1] += weight * power[BY_OWN + part];
      values[places[at]] -= weight * power[BY_ANGLE + part];
      values[places[at] + 1] += weight * power[BY_FAR + part];
    }
    return weight * total;
  }
}
