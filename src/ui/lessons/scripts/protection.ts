import { ieee14 } from "../../../grid/ieee14";
import type { Lesson } from "../lesson";

export const CHALLENGE_BUDGET = 4;

export const protection: Lesson = {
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
};
