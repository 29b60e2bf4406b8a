import type { Method } from "../analysis/methods";

export const METHOD_NAMES: Record<Method, string> = {
  exact: "Exact search",
  cut: "Minimum cut",
  "big-m": "Big M",
  "edges-only": "Edges only",
  "nodes-on-edges": "Nodes on edges",
};
