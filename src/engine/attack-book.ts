import type { Attack } from "../analysis/attack";
import { attackFinder } from "../analysis/attack-on";
import type { Bounds } from "../analysis/bounds";
import { before, checkClock } from "../analysis/clock";
import type { Method } from "../analysis/methods";
import type { System } from "../grid/system";
import type { Solution } from "./solve";

/** Every meter's attack in real angles. It can follow a search as that goes, so that a deadline finds it up to date. */
export class AttackBook {
  /** By meter. Meters that share an attack share its object. */
  readonly attacks: (Attack | undefined)[] = [];
  private readonly find: ReturnType<typeof attackFinder>;

  constructor(system: System, method: Method) {
    this.find = attackFinder(system, method);
  }

  /** Works out the attacks that are new, the cheapest first, until `deadline`. */
  catchUp({ bounds, witnessOf }: Pick<Solution, "bounds" | "witnessOf">, deadline = Infinity) {
    const { index } = bounds();
    const behind = [...index.keys()].filter((meter) => index[meter] < this.costOf(meter));
    before(deadline, () => {
      for (const meter of behind.sort((a, b) => index[a] - index[b])) {
        checkClock();
        this.attacks[meter] = this.find(meter, witnessOf(meter));
      }
    });
  }

  /** An index is the cost of an attack that can be shown, so it is no lower than the one in the book. */
  backing = ({ index, lower }: Bounds): Bounds => ({
    index: index.map((known, meter) => Math.max(known, this.costOf(meter))),
    lower,
  });

  private costOf = (meter: number) => this.attacks[meter]?.cost ?? Infinity;
}
