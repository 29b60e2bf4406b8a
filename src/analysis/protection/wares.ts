/** What a plan buys: the protection of meters or of whole sites, or protected PMUs. */
export const WARES = ["meters", "sites", "pmus"] as const;
export type Wares = (typeof WARES)[number];
