import { InputError } from "../../grid/errors";
import { DEGREE, type Grid } from "../../grid/grid";
import { memoised, networkOf } from "../../grid/system";
import { topologyOf, type Graph } from "../../grid/topology";

/** By bus: magnitudes in p.u., and angles in radians. */
export interface Voltages {
  magnitudes: Float64Array;
  angles: Float64Array;
}

/** By line end, into the line, in MW and Mvar. */
export interface EndPowers {
  p: Float64Array;
  q: Float64Array;
}

/** An end's power, P then Q, and after it their slopes by these. That by the far angle is minus that by its own. */
export const [POWER, BY_ANGLE, BY_OWN, BY_FAR] = [0, 2, 4, 6];

/** A grid's admittances, scaled by its base so that powers come in MW and Mvar. */
export class AcNetwork {
  readonly lines: Graph;
  /** Four numbers for each line end. Its current is (g + jb) times its own voltage, plus (g + jb) times the far one. */
  private readonly admittances: Float64Array;
  private readonly scratch = new Float64Array(8);

  constructor(readonly grid: Grid) {
    if (!grid.ac) throw new InputError("the grid has no AC data, such as resistances, reactive loads and voltages");
    this.lines = topologyOf(networkOf(grid)).lines;
    this.admittances = new Float64Array(8 * grid.lines.length);
    grid.lines.forEach(({ r = 0, x, charging = 0, endShunts = [0, 0, 0, 0], tap, shift }, line) => {
      const [g, b] = [r / (r * r + x * x), -x / (r * r + x * x)];
      for (const end of [0, 1]) {
        const [at, turn] = [8 * line + 4 * end, (end === 0 ? shift : -shift) * DEGREE];
        const own = end === 0 ? grid.baseMva / tap ** 2 : grid.baseMva;
        this.admittances[at] = own * (g + endShunts[2 * end]);
        this.admittances[at + 1] = own * (b + charging / 2 + endShunts[2 * end + 1]);
        this.admittances[at + 2] = (-grid.baseMva / tap) * (g * Math.cos(turn) - b * Math.sin(turn));
        this.admittances[at + 3] = (-grid.baseMva / tap) * (g * Math.sin(turn) + b * Math.cos(turn));
      }
    });
  }

  /** The power into a line at one end, with its slopes. The next call overwrites the result. */
  at(end: number, { magnitudes, angles }: Voltages) {
    const { admittances: y, scratch } = this;
    const bus = this.lines.busOf[end];
    const farBus = this.lines.busOf[end ^ 1];
    const own = magnitudes[bus];
    const far = magnitudes[farBus];
    const cos = Math.cos(angles[bus] - angles[farBus]);
    const sin = Math.sin(angles[bus] - angles[farBus]);
    const active = y[4 * end + 2] * cos + y[4 * end + 3] * sin;
    const reactive = y[4 * end + 2] * sin - y[4 * end + 3] * cos;
    scratch[POWER] = own * (own * y[4 * end] + far * active);
    scratch[POWER + 1] = own * (far * reactive - own * y[4 * end + 1]);
    scratch[BY_ANGLE] = -own * far * reactive;
    scratch[BY_ANGLE + 1] = own * far * active;
    scratch[BY_OWN] = 2 * own * y[4 * end] + far * active;
    scratch[BY_OWN + 1] = far * reactive - 2 * own * y[4 * end + 1];
    scratch[BY_FAR] = own * active;
    scratch[BY_FAR + 1] = own * reactive;
    return scratch;
  }

  /** What a bus's shunt draws at 1 p.u.: P for `part` 0, and Q for 1. */
  shunt(bus: number, part: number) {
    const { shunt, shuntMvar = 0 } = this.grid.buses[bus];
    return part === 0 ? shunt : -shuntMvar;
  }

  powers(voltages: Voltages): EndPowers {
    const { length } = this.lines.busOf;
    const [p, q] = [new Float64Array(length), new Float64Array(length)];
    for (let end = 0; end < length; end++) {
      const power = this.at(end, voltages);
      p[end] = power[POWER];
      q[end] = power[POWER + 1];
    }
    return { p, q };
  }
}

export const acNetworkOf = memoised((grid: Grid) => new AcNetwork(grid));
