import type { Attack } from "../analysis/attack";
import { attackFinder } from "../analysis/attack-on";
import type { Bounds } from "../analysis/bounds";
import { before } from "../analysis/clock";
import { spotsOf } from "../analysis/harm/spots";
import type { Method } from "../analysis/methods";
import type { System } from "../grid/system";
import { drive, type Limits } from "./drive";
import type { Solution } from "./solve";

/** Long costs that are added in another order may differ by this share. */
const NOISE = 2e-15;

/** Every meter's attack in real angles. It can follow a search as that goes, so that a deadline finds it up to date. */
export class AttackBook {
  /** By meter. Meters that share an attack share its object. */
  readonly attacks: (Attack | undefined)[];
  private readonly find: ReturnType<typeof attackFinder>;

  constructor(
    private readonly system: System,
    method: Method,
  ) {
    this.attacks = Array<Attack | undefined>(system.state.length).fill(undefined);
    this.find = attackFinder(system, method);
  }

  /**
   * Works out the attacks that are new, the cheapest first. Returns the solution's bounds, but with no index that is
   * not backed by an attack in the book.
   */
  async catchUp(solution: Pick<Solution, "bounds" | "witnessOf">, limits: Limits = {}, between?: () => unknown) {
    const { index, lower } = solution.bounds();
    const costOf = (meter: number) => this.attacks[meter]?.cost ?? Infinity;
    const isBehind = (meter: number) => index[meter] * (1 + NOISE) < costOf(meter);
    const behind = [...index.keys()].filter(isBehind);
    behind.sort((a, b) => index[b] - index[a] || b - a);
    const task = {
      done: behind.length === 0,
      advance: (until: number, deadline: number) => {
        before(deadline, () => {
          do {
            const meter = behind.pop()!;
            this.attacks[meter] = this.find(meter, solution.witnessOf(meter));
          } while (behind.length > 0 && performance.now() < until);
        });
        task.done = behind.length === 0;
      },
    };
    await drive(task, limits, between);
    return { index: index.map((known, meter) => (isBehind(meter) ? costOf(meter) : known)), lower };
  }

  spots = (bounds: Bounds) => spotsOf(this.system.network, this.attacks, bounds);
}
