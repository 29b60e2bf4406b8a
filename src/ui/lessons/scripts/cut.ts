import { ieee14 } from "../../../grid/ieee14";
import type { Lesson } from "../lesson";

export const cut: Lesson = {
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
};
