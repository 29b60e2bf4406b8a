import { fourBus } from "../../../grid/paper";
import type { Lesson } from "../lesson";

export const securityIndex: Lesson = {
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
};
