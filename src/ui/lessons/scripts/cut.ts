import { ieee14 } from "../../../grid/ieee14";
import { numberingOf } from "../../../grid/numbering";
import type { Scenario } from "../../../grid/scenario";
import type { Spotlight } from "../../../picture/spotlight";
import type { Lesson } from "../lesson";
import { ALARM, BASICS, INDEX, shiftMarks, shiftOf } from "./common";

const tallied =
  (buses: string) =>
  (scenario: Scenario): Spotlight => {
    const { meters } = shiftOf(scenario, buses);
    const flows = meters.filter((meter) => numberingOf(scenario.grid).isFlow(meter)).length;
    return {
      ...shiftMarks(scenario, buses),
      caption: `Shifting ${buses}: ${flows} flow meters + ${meters.length - flows} injection meters = ${meters.length} to falsify.`,
    };
  };

export const cut: Lesson = {
  id: "cut",
  title: "An attack is a cut",
  summary: "Split a grid in two, and find the cheapest border yourself.",
  steps: [
    {
      text: "A line’s flow follows the difference between its buses’ voltage angles. To raise no alarm, an attacker fakes a shift of angles and falsifies every meter that would notice. For [bus 6], those are on [its four lines|lines 5–6, 6–11, 6–12, 6–13] and at the five buses that they join.",
      defines: { ...BASICS, ...ALARM },
      scenario: ieee14,
      select: "flow 5→6",
      tool: "inspect",
      tab: "lessons",
      plain: true,
      draw: tallied("bus 6"),
    },
    {
      text: "Now let the attacker shift [buses 12 and 13] as well, by the same angle. Must more meters be falsified, or fewer?",
      ask: { choices: ["More", "Just as many", "Fewer"], right: 2 },
      draw: tallied("bus 6"),
    },
    {
      text: "Fewer: 11 instead of 13. The [lines inside the group|lines 6–12, 6–13, 12–13] feel nothing, because both their ends move together. Only the dashed lines that leave it count. Such a border is called a cut, and its cost is the number of meters on it.",
      defines: {
        Cut: "The lines between a group of buses and all the rest.",
        "Cost of a cut": "Two flow meters for each of its lines, and one injection meter for each bus that they touch.",
      },
      draw: tallied("buses 6, 12 and 13"),
    },
    {
      text: "Your turn. To falsify the flow on [line 4–9], a cut must part its two ends, labelled source and sink. Click buses to paint them into the group, and bring the cost down to {flow 4→9}. The group may be large: only its border counts.",
      // A selected meter's attack would show the answer until the tab has loaded.
      select: "none",
      tab: "algorithm",
      lab: { click: "paint", painted: [8], source: 3, sink: 8 },
    },
    {
      text: "This cheapest cut shifts most of the grid, yet crosses only [three lines|lines 4–7, 4–9, 5–6]. A classic algorithm, minimum cut, finds it without trying every group. With a meter in every place, all equally easy to falsify, shifting buses by different angles is never cheaper.",
      lab: { painted: [5, 6, 7, 8, 9, 10, 11, 12, 13] },
    },
    {
      text: "Here one cut for each line gives every meter its security index: the cost of the cheapest attack that changes it. The weakest, {weakest}, is where [bus 8] hangs on [a single line|line 7–8]. Click any meter to see its cut.",
      defines: INDEX,
      select: "weakest",
      tab: "lessons",
      plain: false,
    },
  ],
};
