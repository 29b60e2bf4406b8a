type Stored = Record<string, unknown>;

/**
 * Each step takes a document to the next version, starting from version 1. It has not been checked yet, and a link to
 * a library case has no grid. Browser storage keeps the version with the `work` part, and rewrites the other parts only
 * when they change, so the grid may be older than the version says: what a grid lacks is for `columns.ts` to fill in.
 */
const STEPS: ((document: Stored) => Stored)[] = [
  // Version 2 adds only what may be left out.
  (document) => document,
];

/** Files, links and browser storage all hold this document. docs/formats.md describes it. */
export const SCENARIO_FORMAT = "blindspot-scenario";
export const SCENARIO_VERSION = STEPS.length + 1;

export const migrated = (document: Stored, version: number): Stored => ({
  ...STEPS.slice(version - 1).reduce((older, step) => step(older), document),
  version: SCENARIO_VERSION,
});
