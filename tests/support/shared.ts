import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The public grids and expected answers. They belong to others, so they sit beside the repository. */
export const sharedPath = (path = "") => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
export const readShared = (path) => readFileSync(sharedPath(path));

export const noShared = !existsSync(sharedPath("reference"));
if (noShared && process.env.BLINDSPOT_REQUIRE_SHARED)
  throw new Error("../shared is missing, and CI may not skip tests.");
if (noShared) console.warn("../shared is missing: skipping the tests that need public grids.");
