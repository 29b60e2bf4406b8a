import { tableOne } from "../../../grid/paper";
import type { Lesson } from "../lesson";

export const costlyNodes: Lesson = {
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
};
