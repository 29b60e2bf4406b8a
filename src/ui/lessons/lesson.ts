import type { Method } from "../../analysis/methods";
import type { Scenario } from "../../grid/scenario";
import type { Spotlight } from "../../picture/spotlight";
import type { Lab } from "../../store/lab";
import type { Tab, Tool } from "../../store/view";

/** How a step sets the explorer up. What it leaves out stays as the step before had it. */
interface Setup {
  scenario?: () => Scenario;
  /** A meter by name, "weakest" or "none". */
  select?: string;
  tab?: Tab;
  tool?: Tool;
  method?: Method;
  lab?: Partial<Lab>;
  /** Keeps the indices off the drawing, its tooltip and the status line, where they would stand unexplained. */
  plain?: boolean;
}

export type Exhibit = "matrix" | "hat" | "clauses" | "challenge";

export interface Step extends Setup {
  /**
   * `{flow 1→2}` stands for that meter's index, and `{weakest}` for the least. Both are computed live. What is named in
   * square brackets lights up: `[bus 4]`, `[buses 6, 12 and 13]`, `[line 1–2]`, `[flow 1→2]`, or in other words,
   * `[its twin|flow 2→1; injection 1]`.
   */
  text: string;
  /**
   * The text ends in a question, which the next step answers. `right` counts from 0. Meanwhile the status line, the
   * tooltip and the index chips keep their figures back, as does whatever heeds `useAsking` or has the class `spoiler`.
   * The drawing's own indices and caption are hidden by `plain` and `draw`.
   */
  ask?: { choices: string[]; right: number };
  /** What the drawing shows in place of the attack or the tab's own picture, until the user turns to those. */
  draw?: (scenario: Scenario) => Spotlight;
  /** The terms that it brings in, and their meanings. The Lessons tab keeps them in view from here on. */
  defines?: Record<string, string>;
  /** What the Lessons tab shows in this step, in place of the lesson's exhibit. */
  exhibit?: Exhibit;
  /** Which edits the text invites and stays true under. Those are kept. Other steps start from their own grid. */
  editable?: (now: Scenario, opened: Scenario) => boolean;
}

export interface Lesson {
  /** Links name a lesson by this, so it never changes. */
  id: string;
  title: string;
  summary: string;
  /** What the Lessons tab shows during this lesson. */
  exhibit?: Exhibit;
  steps: Step[];
}

/** A step's setup, with all that it inherits. */
export function setupOf({ steps }: Lesson, step: number): Required<Setup> {
  const sofar = steps.slice(0, step + 1);
  const usual = { select: "weakest", tab: "meters", tool: "toggle", method: "exact" };
  const lab = Object.assign({}, ...sofar.map(({ lab }) => lab)) as Partial<Lab>;
  return Object.assign(usual, ...sofar, { lab }) as Required<Setup>;
}
