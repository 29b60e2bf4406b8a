import type { CutMethod } from "./cut/cut-attacks";

export const METHODS = ["exact", "cut", "big-m", "edges-only", "nodes-on-edges"] as const;
export type Method = (typeof METHODS)[number];

/** Every method starts with a cut. Two of them go on from there. */
export const cutMethodOf = (method: Method): CutMethod => (method === "exact" || method === "big-m" ? "cut" : method);
