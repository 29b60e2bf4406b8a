import type { Method } from "../../analysis/methods";
import { ieee14 } from "../../grid/ieee14";
import { presetStates } from "../../grid/meters";
import { fourBus, guardedPath, satisfiability, tableOne, triangle } from "../../grid/paper";
import type { Scenario } from "../../grid/scenario";
import type { Lab } from "../../store/lab";
import type { Tab, Tool } from "../../store/view";

/** A step says something and sets the explorer up for it. What it leaves out stays as the step before had it. */
export interface Step {
  /** `{flow 1→2}` stands for that meter's index, and `{weakest}` for the least. Both are computed live. */
  text: string;
  scenario?: () => Scenario;
  /** A meter by name, or "weakest". */
  select?: string;
  tab?: Tab;
  tool?: Tool;
  method?: Method;
  lab?: Partial<Lab>;
  /** The text invites edits and stays true under them, so they are kept. Other steps start from their own grid. */
  editable?: boolean;
}

export interface Lesson {
  /** Links name a lesson by this, so it never changes. */
  id: string;
  title: string;
  summary: string;
  /** What the Lessons tab shows during this lesson. */
  exhibit?: "matrices" | "clauses" | "challenge";
  steps: Step[];
}

export const CHALLENGE_BUDGET = 4;

const FIRST_CLAUSES = [
  [1, 2, 3],
  [2, 3, 4],
];
const HARD_CLAUSES = [...FIRST_CLAUSES, [1, 3, 4], [1, 2, 4]];

function halfMetered(): Scenario {
  const scenario = ieee14();
  const state = presetStates(scenario.grid, { kind: "random", share: 0.5, seed: 1 });
  return { ...scenario, metering: { ...scenario.metering, state } };
}

export const LESSONS: Lesson[] = [
  {
    id: "detection",
    title: "Why the alarm stays silent",
    summary: "Bad-data detection catches one false reading, and misses a coordinated attack.",
    steps: [
      {
        text: "A control room never sees the grid, only noisy meters. Its state estimator finds the bus angles that fit them best, and rings an alarm if too much is left unexplained. These readings are honest, so both tests are under their limits.",
        scenario: ieee14,
        select: "flow 1→2",
        tab: "estimator",
        tool: "inspect",
        lab: { megawatts: 0, shown: "alone" },
      },
      {
        text: "Now one meter lies. Its neighbours contradict it, so no set of angles fits: the alarm rings, and the largest residual names the liar. Drag the slider to find the largest lie that still hides in the noise.",
        lab: { megawatts: -30 },
      },
      {
        text: "A careful attacker pretends that the angle of bus 1 has moved, and changes every reading that such a move would change: {flow 1→2} meters. The false readings agree with each other, so the residuals are exactly what they were. Drag the slider as far as you like.",
        lab: { shown: "dc" },
      },
      {
        text: "This matters because operators act on the estimate. With the limit assumed here, line 1–2 is really overloaded. Yet it now looks safe, and nothing rings.",
        lab: { megawatts: -80 },
      },
      {
        text: "The attack works only whole. Untick any one meter in the table, as if the attacker could not reach it, and the alarm is back. So a meter is as safe as the cheapest complete set that hides a lie in it. That cost is its security index.",
      },
    ],
  },
  {
    id: "index",
    title: "The security index",
    summary: "What the index measures, and why the hat matrix does not reveal it.",
    exhibit: "matrices",
    steps: [
      {
        text: "Four buses and five meters. Each row of H says how one meter’s reading depends on the angles. A stealthy attack adds HΔθ to the readings, for some change of angles Δθ, and must falsify every meter where that is not zero.",
        scenario: fourBus,
        select: "flow 1→2",
        tab: "lessons",
        tool: "inspect",
      },
      {
        text: "A meter’s security index is the fewest meters in any such attack that changes it. Flow 1→2 has index {flow 1→2}: its twin at the other end and the injection at bus 1 would both give a lie away. Click the other meters to see their attacks.",
      },
      {
        text: "Engineers judge redundancy by the hat matrix K, which says how the readings are blended into each estimate. The row of flow 2→4 holds a lone 1: nothing checks this critical meter. Its index is {flow 2→4}, so here K is right.",
        select: "flow 2→4",
      },
      {
        text: "The other four rows all look equally well backed. Yet flow 1→3 has index {flow 1→3}, against {flow 1→2} for flow 1→2. K tells how errors spread, not how few meters can lie together. For that the index has to be computed.",
        select: "flow 1→3",
      },
    ],
  },
  {
    id: "cut",
    title: "An attack is a cut",
    summary: "Paint a partition of IEEE 14, and find the cheapest yourself.",
    steps: [
      {
        text: "Shift a group of buses by one and the same angle, and nothing inside the group changes. Only the lines that leave it do, with the injections at their ends. So an attack on flow 5→6 is a cut between buses 5 and 6. Here bus 6 alone is painted.",
        scenario: ieee14,
        select: "flow 5→6",
        tool: "inspect",
        tab: "algorithm",
        lab: { click: "paint", painted: [5] },
      },
      {
        text: "Your turn: click buses to paint them, and bring your cost down to the optimum, {flow 5→6}. A larger group can be cheaper, because only its border counts.",
      },
      {
        text: "Here is a cheapest cut. It shifts several buses, but crosses few lines. Under full metering the paper proves that no attack, however intricate, beats the best cut.",
        lab: { painted: [5, 11, 12] },
      },
      {
        text: "The solver does not try partitions. It pushes flow from source to sink, path by path, until no more fits; what is then full is the cheapest cut. Step through its paths with the › button, or pick other buses. The next lesson explains the graph that it works on.",
        lab: { click: "source", step: 1 },
      },
    ],
  },
  {
    id: "costly-nodes",
    title: "Costly nodes",
    summary: "The auxiliary graph, and why two older methods choose the wrong cut.",
    steps: [
      {
        text: "An ordinary minimum cut pays only for edges. Here buses cost too: a bus pays for its injection meter once, however many of its lines are cut. This reconstruction of the paper’s example asks for the cheapest cut between the source, bus 0, and the sink, bus 3.",
        scenario: tableOne,
        select: "flow 0→1",
        tool: "inspect",
        tab: "algorithm",
        lab: { source: 0, sink: 3, step: 0 },
      },
      {
        text: "The trick is to give each costly bus two helpers, w and z. Every line then has two detours: one through the z of the bus it leaves, one through the w of the bus it enters. Step through the paths with the › button and watch the detours fill.",
        lab: { step: 1 },
      },
      {
        text: "A cut must block the detours too, and their only finite arcs are w→v and v→z. All of a bus’s lines share those, so the bus is paid for exactly once. An ordinary minimum cut of this graph solves the problem with costly nodes.",
        lab: { step: Infinity },
      },
      {
        text: "The table under the graph is the paper’s Table I. “Edges only” ignores the buses, and walks into the two dearest. “Nodes on edges” charges a bus for every line, so it counts bus 0 twice and shies away from cutting it off. Both miss the cheapest cut.",
      },
    ],
  },
  {
    id: "partial",
    title: "Partial metering",
    summary: "Where the cut says “safer than it is”, and by how much.",
    steps: [
      {
        text: "Three injection meters, and no flow meters. Every cut of this triangle touches all three buses, so the cut method can only give the range {injection 1}. Its top is the cut; its bottom is what is proven.",
        scenario: triangle,
        select: "injection 1",
        tab: "meters",
        tool: "inspect",
        method: "cut",
      },
      {
        text: "The exact search finds {injection 1}. It uses three angles instead of two: one bus sits halfway, so that its false inflow and outflow cancel and its meter reads true. With flow meters on its lines, that would not pay.",
        method: "exact",
      },
      {
        text: "It can be far worse. On this path the injection at bus 2 is protected, so every cut is infinite, and the cut method has only the range {flow 1→2}. Calling that safe would be a mistake.",
        scenario: guardedPath,
        select: "flow 1→2",
        method: "cut",
      },
      {
        text: "The true index is {flow 1→2}: false power passes straight through bus 2, and its protected meter sees nothing. This is why Blindspot says “unattackable” only with a proof.",
        method: "exact",
      },
      {
        text: "Theorem 2 limits the error. At each bus, take what its injection meter costs beyond its cheapest line’s flow meters, and add these up: no cut is off by more. This is IEEE 14, half metered. Run the methods to see how far off they really are.",
        scenario: halfMetered,
        select: "weakest",
        tab: "compare",
      },
    ],
  },
  {
    id: "np-hard",
    title: "Why it is NP-hard",
    summary: "Edit a logic puzzle, and watch a grid’s index give its answer.",
    exhibit: "clauses",
    steps: [
      {
        text: "A hard puzzle: given clauses of three variables each, make exactly one variable of every clause true. Theorem 1 builds a grid from any such puzzle, so that the index of flow 1→0 gives the answer.",
        scenario: () => satisfiability(4, FIRST_CLAUSES),
        select: "flow 1→0",
        tab: "lessons",
        tool: "inspect",
      },
      {
        text: "The attack must pull buses 1 and 0 apart. Each of the n variable buses is tied to both by metered lines, so it costs one meter if it sides with either, and two if not. With the target, that is at least n + 1.",
      },
      {
        text: "To pay nothing more, each clause bus must sit a third of the way up, at the mean of its three variables: exactly one of them sides with bus 1. Here the index is {flow 1→0}, and the attack spells out a solution.",
      },
      {
        text: "We start you on four clauses that have no solution. Edit them, and watch the index, now {flow 1→0}. A fast method for every index would solve every such puzzle, so in general only a search can be exact. Real grids are, luckily, kinder.",
        scenario: () => satisfiability(4, HARD_CLAUSES),
        editable: true,
      },
    ],
  },
  {
    id: "protection",
    title: "What to protect",
    summary: "Defend IEEE 14 on a budget, and compare your choice with the optimum.",
    exhibit: "challenge",
    steps: [
      {
        text: "A protected meter cannot be falsified, so every attack that needs it is gone. The weakest index is now {weakest}. Click one of the ringed meters to protect it, and watch the next weakest attack take its place.",
        scenario: ieee14,
        select: "weakest",
        tab: "lessons",
        tool: "protect",
        editable: true,
      },
      {
        text: `You may protect ${CHALLENGE_BUDGET} meters in all. Raise the weakest index, now {weakest}, as far as you can. A hint: an injection meter sees every cut that passes its bus, so look for buses that many cheap attacks share.`,
        editable: true,
      },
      {
        text: "The planner does what you did, with proof. A plan must touch every attack below the level, so it finds the fewest meters that touch those it knows, searches for one that it missed, and repeats until there is none.",
        tool: "inspect",
        tab: "protect",
        lab: { aim: "budget", budget: CHALLENGE_BUDGET, planning: true },
      },
      {
        text: "The curve shows what each budget buys. Click its points: the index climbs in steps, and at the far end, the protected meters alone fix every angle, so that no stealthy attack is left at any price.",
      },
    ],
  },
];
