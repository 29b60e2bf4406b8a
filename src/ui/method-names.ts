import type { Method } from "../analysis/methods";

export const METHOD_NAMES: Record<Method, string> = {
  exact: "Exact search",
  cut: "Minimum cut",
  "big-m": "General solver (big M)",
  "edges-only": "Cut, buses free",
  "nodes-on-edges": "Cut, buses per line",
};

export const METHOD_IDEAS: Record<Method, string> = {
  exact: "Allows each bus its own shift of angle, and proves the cheapest attack.",
  cut: "Shifts one group of buses by one angle. Fast, but it may miss a cheaper attack.",
  "big-m": "Hands the problem to an integer-programming solver, with a large cap, M, on each false reading. Slow.",
  "edges-only": "An older shortcut: chooses the cut as if injection meters cost nothing.",
  "nodes-on-edges": "An older shortcut: chooses the cut as if an injection meter were paid for on each cut line.",
};
