import type { Ledger } from "./ledger";
import { Proof, SLICE } from "./proof";

const FIRST_TURN = 4000;

/** Which of several searches that help each other this is, counting from 0. */
export interface Share {
  own: number;
  of: number;
}

/**
 * Schedules the proofs level by level: every row is proven up to one level before any goes on to the next. The weak
 * rows are thus settled first. And a row that is proven to reach the level is in no attack below it, so each proof
 * can hold at zero all that were done before it. Within a level, turns double, so the hardest go last and hold the most.
 */
export class Levels {
  /** Of each level it does its own part first, and then whatever the others have not finished. */
  share: Share = { own: 0, of: 1 };
  private proofs: Proof[] = [];
  private ofOthers: Proof[] = [];
  private next = 0;
  private turn = 0;
  private turnLeft = 0;
  private step: number;
  private work = { start: 0, before: 0, easyLevels: 0 };

  /** It goes no higher than `ceiling`. */
  constructor(
    private readonly ledger: Ledger,
    private open: number[],
    private readonly ceiling = Infinity,
  ) {
    this.step = ledger.step;
  }

  get done() {
    return !this.open.some(this.isOpen);
  }

  private isOpen = (row: number) => this.ledger.isOpen(row) && this.ledger.lower[row] < this.ceiling;

  /** Works for a millisecond or so. False if nothing is left. */
  advance() {
    if (this.next >= this.proofs.length) this.startRound();
    const proof = this.proofs.at(this.next);
    if (!proof) return false;
    const before = this.ledger.work;
    proof.advance(Math.min(this.turnLeft, SLICE), this.turn);
    this.turnLeft -= this.ledger.work - before;
    if (this.turnLeft <= 0 || proof.done) [this.next, this.turnLeft] = [this.next + 1, this.turn];
    return true;
  }

  private startRound() {
    this.proofs = this.proofs.filter((proof) => !proof.done);
    if (this.proofs.length === 0) {
      this.proofs = this.ofOthers
        .splice(0)
        .filter((proof) => !proof.done)
        .reverse();
      if (this.proofs.length === 0) this.startLevel();
      this.turn = FIRST_TURN / 2;
    }
    this.next = 0;
    this.turnLeft = this.turn *= 2;
  }

  private startLevel() {
    const { ledger, work } = this;
    const { lower } = ledger;
    // Levels that hardly grow are wasted, as when costs differ by orders of magnitude.
    const spent = ledger.work - work.start;
    work.easyLevels = spent <= 1.2 * work.before ? work.easyLevels + 1 : 0;
    if (work.easyLevels > 3) this.step *= 2;
    else if (spent > 8 * work.before) this.step = Math.max(this.step / 2, ledger.step);
    [work.start, work.before] = [ledger.work, spent];

    this.open = this.open.filter(this.isOpen);
    const least = this.open.reduce((least, row) => Math.min(least, lower[row]), Infinity);
    // A step that is lost in rounding would leave no row due, as if nothing were left.
    const level = Math.min(least + Math.max(this.step, least * Number.EPSILON), this.ceiling);
    const due = this.open.filter((row) => lower[row] < level);
    const proofs = due.map((row) => new Proof(ledger, row, level, level - least));
    const isOwn = ({ target }: Proof) => target % this.share.of === this.share.own;
    const own = proofs.filter(isOwn);
    [this.proofs, this.ofOthers] = own.length > 0 ? [own, proofs.filter((proof) => !isOwn(proof))] : [proofs, []];
  }
}
