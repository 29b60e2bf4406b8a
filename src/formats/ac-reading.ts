import type { BranchRecord, BusRecord } from "../grid/build";
import { InputError } from "../grid/errors";
import { capitalised } from "../grid/words";
import { grouped } from "./grouped";

/** Reads what only the AC check needs, so that a fault in it does not keep the file from opening. */
export class AcReading {
  private fault?: string;
  private readonly remarks: string[] = [];

  /** `present` is whether the file has AC data at all. */
  constructor(private readonly present: boolean) {}

  get sound() {
    return this.present && this.fault === undefined;
  }

  attempt<Result>(read: () => Result) {
    try {
      return this.sound ? read() : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fault = error.message.replace(/\.$/, "");
    }
  }

  /** A notice that is given only if the AC data is kept. */
  remark(sentence: string) {
    this.remarks.push(sentence);
  }

  get notices() {
    if (this.fault) return [`Left out the AC data. ${capitalised(this.fault)}.`];
    return this.sound ? this.remarks : [];
  }
}

/** The susceptance, in p.u., that a branch shows at one end while its other end is open. */
export function hangingSusceptance(branch: BranchRecord, end: number) {
  const { r = 0, x = 0, tap = 1, charging = 0, endShunts = [0, 0, 0, 0] } = branch;
  const [g, b] = [endShunts[2 - 2 * end], endShunts[3 - 2 * end] + charging / 2];
  // The far shunt y, seen through the impedance z, is y / (1 + zy).
  const [real, imaginary] = [1 + r * g - x * b, r * b + x * g];
  const far = (b * real - g * imaginary) / (real ** 2 + imaginary ** 2);
  return (endShunts[2 * end + 1] + charging / 2 + far) / (end === 0 ? tap ** 2 : 1);
}

/**
 * Fits a file's solved voltages to its branches, as a start. Star points get one too. Vector groups, which turn all that
 * lies behind a transformer by a multiple of 30°, may be in the angles and not in the branches, or the other way round.
 */
export function alignStart(buses: BusRecord[], branches: BranchRecord[]) {
  const byId = new Map(buses.map((bus) => [bus.id, bus]));
  const links = branches.flatMap(({ from, to, inService, internal, tap = 1, shift = 0 }) => {
    const [near, far] = [byId.get(from)!, byId.get(to)!];
    if (!inService || near.phase === undefined) return [];
    if (far.star && !far.voltage) Object.assign(far, { voltage: near.voltage! / tap, phase: near.phase - shift });
    const turn = internal ? 30 * Math.round((near.phase - shift - far.phase!) / 30) || 0 : 0;
    return [
      { near, far, turn },
      { near: far, far: near, turn: -turn },
    ];
  });
  const linksAt = grouped(links, ({ near }) => near);
  const turns = new Map<BusRecord, number>();
  for (const first of linksAt.keys()) {
    if (turns.has(first)) continue;
    turns.set(first, 0);
    const queue = [first];
    for (const near of queue) {
      for (const { far, turn } of linksAt.get(near)!) {
        if (turns.has(far)) continue;
        turns.set(far, turns.get(near)! + turn);
        queue.push(far);
      }
    }
  }
  for (const [bus, turn] of turns) if (bus.phase !== undefined) bus.phase += turn;
}
