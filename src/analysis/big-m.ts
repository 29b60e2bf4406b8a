import type { Highs } from "highs";
import { presentMeters, PROTECTED } from "../grid/meters";
import { rowOfH } from "../grid/readings";
import type { System } from "../grid/system";
import { members } from "../grid/topology";
import type { Bounds } from "./bounds";
import { checkClock } from "./clock";
import { attackCosts } from "./costs";
import type { Witness } from "./exact/circuits";
import { Ledger } from "./exact/ledger";
import { rowsOf } from "./exact/rows";
import { eliminationOf, settleByRank } from "./exact/structure";
import { solveMilp, type Constraint } from "./milp";
import type { Solver } from "./solver";

const M = 1e4;

/**
 * The paper's equation (27), one program for each meter. Its optimum is no proof, since the cheapest attack may need
 * a reading above M, so the lower bounds stay those of the cuts and the rank test.
 */
export class BigM implements Solver {
  private readonly ledger: Ledger;
  private readonly known: Bounds;
  private readonly witnesses = new Map<number, Witness>();
  private readonly waiting: number[];
  /** The meter of each binary column. The angles' columns follow them. */
  private readonly falsifiable: number[];
  private readonly constraints: Constraint[];

  constructor(
    private readonly highs: Highs,
    private readonly system: System,
    cuts: Bounds,
  ) {
    const meters = presentMeters(system.state);
    const ledger = (this.ledger = new Ledger(rowsOf(system)));
    settleByRank(ledger, eliminationOf(ledger.rows));
    const isAttackable = (meter: number) => ledger.lower[ledger.rows.rowOf[meter]] < Infinity;
    this.known = { index: cuts.index.slice(), lower: cuts.lower.slice() };
    for (const meter of meters) if (!isAttackable(meter)) this.known.lower[meter] = Infinity;
    this.waiting = meters.filter(isAttackable).sort((a, b) => cuts.index[b] - cuts.index[a]);

    this.falsifiable = meters.filter((meter) => system.state[meter] !== PROTECTED);
    const guarded = meters.filter((meter) => system.state[meter] === PROTECTED);
    this.constraints = this.falsifiable
      .flatMap((meter, column): Constraint[] => {
        checkClock();
        const { columns, values } = this.reading(meter);
        return [
          { columns: [...columns, column], values: [...values, -M], most: 0 },
          { columns: [...columns, column], values: [...values, M], least: 0 },
        ];
      })
      .concat(guarded.map((meter) => ({ ...this.reading(meter), least: 0, most: 0 })));
  }

  get done() {
    return this.waiting.length === 0;
  }

  get fraction() {
    return 1 - this.waiting.length / (this.falsifiable.length || 1);
  }

  advance(until: number, deadline = Infinity, first = -1) {
    const { waiting } = this;
    if (waiting.includes(first)) waiting.push(...waiting.splice(waiting.indexOf(first), 1));
    while (waiting.length > 0 && performance.now() < until) if (this.solve(waiting.at(-1)!, deadline)) waiting.pop();
  }

  bounds = () => ({ index: this.known.index.slice(), lower: this.known.lower.slice() });

  witnessOf = (meter: number) => this.witnesses.get(meter);

  private reading(meter: number) {
    const row = [...rowOfH(this.system.network, meter)].filter(([, value]) => value !== 0);
    return { columns: row.map(([bus]) => this.falsifiable.length + bus), values: row.map(([, value]) => value) };
  }

  /** False if the deadline cut it short. */
  private solve(meter: number, deadline: number) {
    const { system, falsifiable, ledger } = this;
    const { rows, finder } = ledger;
    const costs = falsifiable.map((other) => system.cost[other]).concat(Array<number>(rows.busCount).fill(0));
    const constraints = [...this.constraints, { ...this.reading(meter), least: 1, most: 1 }];
    const columnOf = (row: number) => falsifiable.indexOf(members(rows.metersOf, row)[0]);
    for (;;) {
      const { values, proven } = solveMilp(this.highs, { costs, binaries: falsifiable.length, constraints }, deadline);
      if (!values) return proven || performance.now() < deadline;

      // A tolerance times M can hide a reading, so the rank test decides whether the chosen meters are an attack.
      const target = rows.rowOf[meter];
      const chosen = ledger.allowing((row) => row === target || values[columnOf(row)] > 0.5);
      const found = finder.find(target, chosen)!;
      if (Array.isArray(found)) {
        constraints.push({ columns: found.filter((row) => rows.cost[row] < Infinity).map(columnOf), least: 1 });
        if (performance.now() < deadline) continue;
        return false;
      }
      const witness = ledger.admitted(found);
      const cost = ledger.costOf(witness) / attackCosts(system).scale;
      if (cost < this.known.index[meter]) {
        this.known.index[meter] = cost;
        this.witnesses.set(meter, witness);
      }
      return proven || performance.now() < deadline;
    }
  }
}
