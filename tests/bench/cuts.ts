import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { costGraphOf } from "../../src/analysis/cut/cost-graph";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { ABSENT, PRESENT } from "../../src/grid/meters";
import { numberingOf } from "../../src/grid/numbering";
import { seededRandom } from "../../src/grid/random";
import { topologyOf } from "../../src/grid/topology";
import { fullyMetered, sharedGrid } from "../support/reference";
import { alone } from "./alone";
import { duration, median, ratio, row, timed } from "./measure";

const PEER = "node_modules/.cache/boost-peer";
const ROUNDS = 3;
const POLISH = ["Polish 2383", "cases/pglib_opf_case2383wp_k.m"];
const PEGASE = ["PEGASE 13659", "cases/case13659pegase.m"];

function boostCuts(system, corridors) {
  const { ends, edgeCost, inCost } = costGraphOf(system);
  const edges = Array.from(edgeCost, (cost, at) => `${ends[2 * at]} ${ends[2 * at + 1]} ${cost}`);
  const input = [inCost.length, edges.length, corridors.length, ...inCost, ...edges, ...corridors].join("\n");
  const [ms, ...cuts] = String(execFileSync(PEER, { input })).split(" ").map(Number);
  return { ms, cuts };
}

/** Ours starts from the bare arrays each time, and builds its graph. Boost's time is for its flows alone. The two take turns, and each side's fastest run counts. */
function compare(name, path, everyNth, target) {
  const system = fullyMetered(sharedGrid(path));
  const { corridorCount, linesOf } = topologyOf(system.network);
  const corridors = [...Array(corridorCount).keys()].filter((corridor) => corridor % everyNth === 0);
  const ours = () => timed(cutBounds.bind(null, structuredClone(system)));

  const rounds = Array.from({ length: ROUNDS }, () => {
    const peer = boostCuts(system, corridors);
    // Starting the peer leaves this process slow for a dozen runs or so, so it takes this many to be warm again.
    const runs = Array.from({ length: 40 }, ours);
    assert.deepEqual(
      corridors.map((corridor) => runs[0].result.index[2 * linesOf.items[linesOf.first[corridor]]]),
      peer.cuts,
    );
    return { boost: (peer.ms * corridorCount) / corridors.length, ours: Math.min(...runs.map(({ ms }) => ms)) };
  });
  const [boost, ms] = ["boost", "ours"].map((side) => Math.min(...rounds.map((round) => round[side])));
  const sampled =
    everyNth > 1 ? `, scaled up from ${corridors.length} of ${corridorCount.toLocaleString("en")} pairs` : "";
  row(
    `All cuts, ${name}`,
    `${ratio(boost / ms)} Boost: ${duration(ms)} against ${duration(boost)}${sampled}`,
    ratio(target),
    boost / ms >= target,
  );
  return boost;
}

/** The first call in a process, before any of it is compiled. */
function compareFresh(name, path, boost, target) {
  const ms = Math.min(...Array.from({ length: 7 }, () => alone("cuts", path).ms));
  const measured = `${ratio(boost / ms)} Boost: ${duration(ms)} against ${duration(boost)}`;
  row(`All cuts, ${name}, in a fresh process`, measured, ratio(target), boost / ms >= target);
}

function afterEdits(name, path) {
  const [memory, random] = [new WeakMap(), seededRandom(1)];
  let system = fullyMetered(sharedGrid(path));
  cutBounds(system, "cut", memory);
  const runs = Array.from({ length: 41 }, () => {
    const meter = Math.floor(random() * numberingOf(system.network).firstPhasor);
    system = { ...system, state: system.state.with(meter, system.state[meter] === ABSENT ? PRESENT : ABSENT) };
    return timed(() => cutBounds(system, "cut", memory));
  });
  assert.deepEqual(runs.at(-1).result, cutBounds(system));
  row(`All cuts again after a toggle, ${name} (median)`, duration(median(runs.map(({ ms }) => ms))));
}

export function cuts() {
  mkdirSync("node_modules/.cache", { recursive: true });
  try {
    execFileSync("c++", ["-O3", "-DNDEBUG", "-std=c++17", "-w", "-o", PEER, "tests/bench/boost.cpp"]);
  } catch (cause) {
    throw new Error("The peer needs a C++ compiler and Boost: apt-get install g++ libboost-graph-dev", { cause });
  }
  compareFresh(...POLISH, compare(...POLISH, 1, 150), 25);
  compare(...PEGASE, 50, 1000);
  afterEdits(...POLISH);
  afterEdits(...PEGASE);
}
