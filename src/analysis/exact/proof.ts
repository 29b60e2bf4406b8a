import { OPEN, type Terms } from "./circuits";
import type { Ledger } from "./ledger";

/** A node of the search tree: the attacks that change `attacked` and its ancestors', and none of their `held` rows. */
interface Branch {
  parent?: Branch;
  attacked: number;
  held: number[];
}

/** About a millisecond of work, after which callers read the clock. */
export const SLICE = 30_000;
/** Once there is a circuit to branch on, the search for another may take this much work. */
const WORK_FOR_BOUND = 4000;
/** A circuit through any row but the target is worth only this much. */
const WORK_FOR_ASIDE = 400;

/**
 * Branch and bound for one row's index. An attack must change a row of every circuit through the target, so circuits
 * both bound its cost and give the branches. Each pass rules out all attacks under a limit, and then the limit rises:
 * stopping at any time leaves a proven lower bound.
 */
export class Proof {
  private readonly pending: Branch[] = [];
  private limit = 0;
  private step: number;
  private branches = 0;
  private branchesBefore = 0;
  private easyPasses = 0;

  /** It stops at `ceiling`, for those who only ask whether the index is below that. */
  constructor(
    private readonly ledger: Ledger,
    readonly target: number,
    private readonly ceiling = Infinity,
    step = ledger.step,
  ) {
    this.step = step;
  }

  get done() {
    const { lower, upper } = this.ledger;
    return lower[this.target] >= Math.min(upper[this.target], this.ceiling);
  }

  /** Searches for about this much work. A single circuit may take up to `patience`. */
  advance(work: number, patience = work) {
    const { ledger, pending, target } = this;
    const enough = ledger.work + work;
    while (!this.done && ledger.work < enough) {
      if (pending.length === 0) this.startPass();
      const branch = pending.pop()!;
      const finished = this.explore(branch, patience);
      ledger.bill.reset();
      if (!finished) return void pending.push(branch);
      if (pending.length === 0) ledger.raise(target, this.limit);
    }
  }

  private startPass() {
    const { ledger, target } = this;
    // Passes that hardly grow are wasted, as when costs differ by orders of magnitude.
    this.easyPasses = this.branches <= 1.5 * this.branchesBefore ? this.easyPasses + 1 : 0;
    if (this.easyPasses > 3) this.step *= 2;
    else if (this.branches > 8 * this.branchesBefore) this.step = Math.max(this.step / 2, ledger.step);
    [this.branchesBefore, this.branches] = [this.branches, 0];
    this.limit = Math.min(ledger.lower[target] + this.step, this.ceiling);
    const root = { attacked: target, held: [] };
    const { rows = [target], floor } = ledger.suspects ?? {};
    if (!floor || floor[target] <= ledger.lower[target] || rows.includes(target)) return void this.pending.push(root);
    // Up to the earlier bound, only attacks on a weakened row are left to rule out. Far from it, the first bound does.
    this.limit = Math.min(this.limit, floor[target]);
    rows.forEach((attacked, at) => this.pending.push({ parent: root, attacked, held: rows.slice(at + 1) }));
  }

  /** Bounds a branch and queues its children. False if it ran out of patience first. */
  private explore(branch: Branch, patience: number) {
    const { ledger, target } = this;
    const { bill, store, lower, upper, finder } = ledger;
    const { role } = bill;
    this.branches++;
    // A row whose own index reaches the limit is in no attack under the limit.
    const terms: Terms = { role, lower, limit: Math.min(this.limit, upper[target]) };
    let paid = 0;
    for (let node: Branch | undefined = branch; node; node = node.parent) {
      if (lower[node.attacked] >= terms.limit) return true;
      paid += bill.take(node.attacked);
      for (const row of node.held) bill.hold(row);
    }

    // Each circuit pays its least unpaid cost off all its rows. No attack costs less than the sum.
    const circuits: number[][] = [];
    // Every attacked row must change, so the known circuits through each of them count.
    while (paid < terms.limit) {
      let open: number[] | undefined;
      for (let node: Branch | undefined = branch; node; node = node.parent)
        open = store.openRowsThrough(node.attacked, terms, open?.length) ?? open;
      if (!open) break;
      paid += bill.payOff(open);
      circuits.push(open);
    }
    // New ones are sought only through the target and the row last attacked, whose circuits are often the shorter.
    const sought = branch.parent ? [branch.attacked, target] : [target];
    while (paid < terms.limit && sought.length > 0) {
      const through = sought.shift()!;
      const isNeeded = through === target && circuits.length === 0;
      const found = finder.find(
        through,
        terms,
        isNeeded ? patience : through === target ? WORK_FOR_BOUND : WORK_FOR_ASIDE,
      );
      if (!found && isNeeded) return false;
      if (!Array.isArray(found)) {
        if (found) ledger.offer(found);
        continue;
      }
      store.add(through, found);
      sought.push(through);
      const open = found.filter((row) => role[row] === OPEN && lower[row] < terms.limit);
      paid += bill.payOff(open);
      circuits.push(open);
    }

    const slack = Math.min(terms.limit, upper[target]) - paid;
    if (slack > 0 && circuits.length > 0) this.branchOut(branch, circuits, slack);
    return true;
  }

  /** Attacks the nearest row of the shortest circuit; or holds that and attacks the next; and so on. */
  private branchOut(parent: Branch, circuits: number[][], slack: number) {
    const { unpaid } = this.ledger.bill;
    // An attack also pays what is unpaid of its rows' costs, so a row with too much left is held.
    const dear = circuits.flat().filter((row) => unpaid[row] >= slack);
    const choices = circuits
      .map((circuit) => circuit.filter((row) => unpaid[row] < slack))
      .reduce((shortest, circuit) => (circuit.length < shortest.length ? circuit : shortest));
    choices.forEach((attacked, at) => {
      const held = dear.concat(choices.slice(at + 1));
      this.pending.push({ parent, attacked, held });
    });
  }
}
