// The exact search on real grids: through the built command, and side by side with the release.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { seededRandom } from "../../src/grid/random";
import { sharedPath } from "../support/shared";
import { duration, median, megabytes, ratio, row, runCommand, timed } from "./measure";
import { releaseFolder } from "./release";

const SELF = fileURLToPath(import.meta.url);

/** A fresh process of the command, timed without its reading and printing. */
function command(file, enough, pinned) {
  const { answer, peak } = runCommand(
    ["analyze", sharedPath(`cases/${file}.m`), "--zero-injection", "--enough", enough],
    pinned,
  );
  const { solveMs, meters } = answer;
  const open = meters.filter(({ status }) => status === "bounded");
  assert(open.every(({ index, lowerBound }) => index !== null && lowerBound >= enough));
  return { ms: solveMs, peak, open: open.length };
}

export function zeroInjection() {
  const [polish, pegase] = ["pglib_opf_case2383wp_k", "case13659pegase"];
  for (const [name, file, enough, seconds] of [
    ["Polish 2383", polish, 0, 2],
    ["Polish 2383", polish, 12, 3],
    ["Polish 2383", polish, 16, 10],
    ["PEGASE 13659", pegase, 0, 8],
    ["PEGASE 13659", pegase, 12, 10],
  ]) {
    const { ms, peak, open } = command(file, enough);
    const work = enough === 0 ? "an attack for every attackable meter" : `all indices below ${enough}`;
    const measured = `${duration(ms)}, ${megabytes(peak)}, ${open.toLocaleString("en")} ranges left`;
    row(`${name}, zero injection: ${work}`, measured, `${seconds} s, 1 GB`, ms <= 1000 * seconds && peak < 1e9);
  }
  const [all, one] = [command(polish, 20), command(polish, 20, true)];
  row(
    "Polish 2383, all below 20: every core against one",
    `${ratio(one.ms / all.ms)}: ${duration(all.ms)} against ${duration(one.ms)}`,
  );
}

const [COLD_RUNS, TOGGLES, RELEASE_TOGGLES] = [3, 41, 5];

/** Solves Polish `half` with the source in a folder, and then after each of some random toggles. */
async function solveAndToggle(folder, toggles) {
  const { cutBounds } = await import(`${folder}/src/analysis/cut/cut-bounds.ts`);
  const { Search } = await import(`${folder}/src/analysis/exact/search.ts`);
  const { indexTable } = await import(`${folder}/tests/support/reference.ts`);
  const { grid, system: first, meters, exact } = indexTable("pglib_opf_case2383wp_k.half");
  const random = seededRandom(13);
  const times = [];
  for (let [system, earlier] = [first]; times.length <= toggles;) {
    const { ms, result: search } = timed(() => {
      const search =
        folder === process.cwd()
          ? new Search(system, cutBounds(system), { earlier })
          : new Search(system, cutBounds(system));
      search.advance(Infinity);
      search.bounds();
      return search;
    });
    const { lower } = search.bounds();
    if (times.push(ms) === 1) assert(meters.every((meter, at) => lower[meter] === exact[at]));
    const witnesses = [
      ...new Set([...lower.keys()].flatMap((meter) => (system.state[meter] && search.witnessOf(meter)) || [])),
    ];
    earlier = { system, lower, witnesses };
    const state = system.state.slice();
    state[Math.floor(random() * (2 * grid.lines.length + grid.buses.length))] ^= 1;
    system = { ...system, state };
  }
  return times;
}

export function edits() {
  const run = (folder, toggles) =>
    JSON.parse(execFileSync(process.execPath, [...process.execArgv, SELF, folder, toggles]));
  const rounds = Array.from({ length: COLD_RUNS }, (_, round) => ({
    then: run(releaseFolder(), round === 0 ? RELEASE_TOGGLES : 0),
    now: run(process.cwd(), round === 0 ? TOGGLES : 0),
  }));
  for (const [work, target, timesOf] of [
    ["All indices of Polish `half`, cold", 5, (side) => rounds.map((round) => round[side][0])],
    ["Toggle a meter of Polish `half`, until all is proven", 20, (side) => rounds[0][side].slice(1)],
  ]) {
    const [then, now] = ["then", "now"].map((side) => median(timesOf(side)));
    const measured = `${ratio(then / now)} the release: ${duration(now)} against ${duration(then)} (slowest ${duration(Math.max(...timesOf("now")))})`;
    row(work, measured, ratio(target), then / now >= target);
  }
}

if (process.argv[1] === SELF)
  console.log(JSON.stringify(await solveAndToggle(process.argv[2], Number(process.argv[3]))));
