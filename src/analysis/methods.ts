import { isPlain, type System } from "../grid/system";
import type { CutMethod } from "./cut/cut-attacks";

export const METHODS = ["exact", "cut", "big-m", "edges-only", "nodes-on-edges"] as const;
export type Method = (typeof METHODS)[number];

/** Every method starts with a cut. Two of them go on from there. */
export const cutMethodOf = (method: Method): CutMethod => (method === "exact" || method === "big-m" ? "cut" : method);

/** The paper's two older cuts count flow and injection meters, and nothing else. */
export const appliesTo = (method: Method, system: System) => cutMethodOf(method) === "cut" || isPlain(system);
