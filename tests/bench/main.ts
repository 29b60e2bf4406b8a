// `npm run bench` runs every part, and `npm run bench -- cuts clicks` only those.
import { cpus } from "node:os";
import { noShared } from "../support/shared";
import { ac } from "./ac";
import { clicks, firstLoad, panning, slider } from "./browser";
import { cgmes } from "./cgmes";
import { cuts } from "./cuts";
import { exact, growth, plans, slow, assetPlans } from "./engine";
import { harm } from "./harm";
import { edits, zeroInjection } from "./search";
import { sites } from "./sites";
import { soak } from "./soak";

const PARTS = {
  cuts,
  growth,
  exact,
  edits,
  zeroInjection,
  sites,
  harm,
  ac,
  plans,
  assetPlans,
  slow,
  cgmes,
  firstLoad,
  clicks,
  panning,
  slider,
  soak,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (noShared) throw new Error("The benchmarks need the public grids in ../shared.");
if (!chosen.every((name) => name in PARTS)) throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}.`);

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log("| Work | Measured | Target | |\n| --- | --- | --- | --- |");
for (const name of chosen) await PARTS[name]();
