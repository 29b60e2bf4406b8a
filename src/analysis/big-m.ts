import type { Highs } from "highs";
import { presentMeters, PROTECTED } from "../grid/meters";
import { channelsOf, rowOfH, targetsOf } from "../grid/readings";
import { assetOf, type System } from "../grid/system";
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
  /** Each meter with a reading to change: its own, or one of a PMU's flows. */
  private readonly waiting: { meter: number; channel: number }[];
  private readonly total: number;
  /** The binary column of each asset, and its cost. The angles' columns follow them. */
  private readonly columnOf = new Map<number, number>();
  private readonly costs: number[] = [];
  private readonly constraints: Constraint[];

  constructor(
    private readonly highs: Highs,
    private readonly system: System,
    cuts: Bounds,
  ) {
    const { network, state } = system;
    const meters = presentMeters(state);
    const ledger = (this.ledger = new Ledger(rowsOf(system)));
    settleByRank(ledger, eliminationOf(ledger.rows));
    this.known = { index: cuts.index.slice(), lower: cuts.lower.slice() };
    this.waiting = meters.flatMap((meter) => {
      const open = targetsOf(network, meter).filter(
        (channel) => ledger.lower[rowsOf(system).rowOf[channel]] < Infinity,
      );
      if (open.length === 0) this.known.lower[meter] = Infinity;
      return open.map((channel) => ({ meter, channel }));
    });
    this.total = this.waiting.sort((a, b) => cuts.index[b.meter] - cuts.index[a.meter]).length;

    const { units, scale } = attackCosts(system);
    for (const meter of meters) {
      if (state[meter] === PROTECTED || this.columnOf.has(assetOf(system, meter))) continue;
      this.columnOf.set(assetOf(system, meter), this.costs.push(units[meter] / scale) - 1);
    }
    this.constraints = meters.flatMap((meter) =>
      channelsOf(network, meter).flatMap((channel): Constraint[] => {
        checkClock();
        const { columns, values } = this.reading(channel);
        if (state[meter] === PROTECTED) return [{ columns, values, least: 0, most: 0 }];
        return [
          { columns: [...columns, this.column(meter)], values: [...values, -M], most: 0 },
          { columns: [...columns, this.column(meter)], values: [...values, M], least: 0 },
        ];
      }),
    );
  }

  get done() {
    return this.waiting.length === 0;
  }

  get fraction() {
    return 1 - this.waiting.length / (this.total || 1);
  }

  advance(until: number, deadline = Infinity, first = -1) {
    const { waiting } = this;
    const at = waiting.findLastIndex(({ meter }) => meter === first);
    if (at >= 0) waiting.push(...waiting.splice(at, 1));
    while (waiting.length > 0 && performance.now() < until) if (this.solve(waiting.at(-1)!, deadline)) waiting.pop();
  }

  bounds = () => ({ index: this.known.index.slice(), lower: this.known.lower.slice() });

  witnessOf = (meter: number) => this.witnesses.get(meter);

  private column = (meter: number) => this.columnOf.get(assetOf(this.system, meter))!;

  private reading(channel: number) {
    const row = [...rowOfH(this.system.network, channel)].filter(([, value]) => value !== 0);
    return { columns: row.map(([bus]) => this.costs.length + bus), values: row.map(([, value]) => value) };
  }

  /** False if the deadline cut it short. */
  private solve({ meter, channel }: (typeof this.waiting)[number], deadline: number) {
    const { system, ledger } = this;
    const [rows, { finder }] = [rowsOf(system), ledger];
    const costs = this.costs.concat(Array<number>(rows.busCount).fill(0));
    const constraints = [...this.constraints, { ...this.reading(channel), least: 1, most: 1 }];
    const columnsOf = (row: number) => Array.from(members(rows.metersOf, row), this.column);
    for (;;) {
      const { values, proven } = solveMilp(this.highs, { costs, binaries: this.costs.length, constraints }, deadline);
      if (!values) return proven || performance.now() < deadline;

      // A tolerance times M can hide a reading, so the rank test decides whether the chosen meters are an attack.
      const target = rows.rowOf[channel];
      const isTaken = (column: number) => values[column] > 0.5 || columnsOf(target).includes(column);
      const chosen = ledger.allowing((row) => columnsOf(row).every(isTaken));
      const found = finder.find(target, chosen)!;
      if (Array.isArray(found)) {
        const holders = found.filter((row) => rows.cost[row] < Infinity).flatMap(columnsOf);
        constraints.push({ columns: [...new Set(holders)].filter((column) => !isTaken(column)), least: 1 });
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
