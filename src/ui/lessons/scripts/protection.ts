import { ieee14 } from "../../../grid/ieee14";
import { PROTECTED, withMeters } from "../../../grid/meters";
import type { Scenario } from "../../../grid/scenario";
import type { Lesson } from "../lesson";
import { isOnlyLocked } from "../straying";
import { thingsNamed } from "../terms";
import { ALARM, INDEX } from "./common";

export const CHALLENGE_BUDGET = 4;

const locked =
  (...names: string[]) =>
  (): Scenario => {
    const scenario = ieee14();
    const { meters } = thingsNamed(scenario.grid, names);
    return { ...scenario, metering: withMeters(scenario.metering, meters, { state: PROTECTED }) };
  };

export const protection: Lesson = {
  id: "protection",
  title: "What to protect",
  summary: "Defend a grid on a budget, and compare your choice with the best.",
  steps: [
    {
      text: "False readings raise no alarm if they agree with each other. The number on each meter, its security index, says how many must lie together to change it unseen. An attacker starts at the weakest: just {weakest} [meters|flow 7→8; flow 8→7; injection 7; injection 8] can fake the output of [bus 8].",
      defines: {
        ...INDEX,
        ...ALARM,
        Shift:
          "An attack pretends that some buses’ voltage angles have moved, and falsifies every meter that would notice.",
      },
      scenario: ieee14,
      tab: "lessons",
      tool: "inspect",
    },
    {
      text: "A protected meter cannot be falsified, so every attack that needs it is gone. One lock, on [the meter at bus 7|injection 7], spoils that attack. The weakest index rises from 4 to {weakest}, and the attacker moves on.",
      defines: { "Protected meter": "One that the attacker cannot reach, say because its link is sealed and signed." },
      scenario: locked("injection 7"),
    },
    {
      text: "[One lock|injection 7] took the weakest index from 4 to 7. How high can two more take it, at best?",
      ask: { choices: ["No higher", "To 10", "To 13"], right: 0 },
      select: "none",
      draw: () => ({ caption: "Where would you put two more locks?" }),
    },
    {
      text: "It stays at {weakest}. There were attacks of that size all over the grid, and the attacker needs only one. Even [the best three locks|injection 2; injection 7; injection 13] leave some, such as the one shown. The weakest index rises only when the last of them is spoilt.",
      scenario: locked("injection 2", "injection 7", "injection 13"),
      select: "weakest",
    },
    {
      text: `Your turn, with ${CHALLENGE_BUDGET} locks. Click meters to protect them, and raise the weakest index, now {weakest}, as far as you can. A hint: the meter at [a busy bus|injection 2] notices a shift of any one of its neighbours.`,
      exhibit: "challenge",
      scenario: ieee14,
      tool: "protect",
      editable: isOnlyLocked,
    },
    {
      text: "The planner finds the best locks, and proves it. Its curve shows what each budget buys: click the points. At the far end, 13 protected meters fix all the flows by themselves, so in this model no attack stays hidden.",
      tool: "inspect",
      tab: "protect",
      plain: true,
      lab: { aim: "budget", budget: CHALLENGE_BUDGET, planning: true },
    },
  ],
};
