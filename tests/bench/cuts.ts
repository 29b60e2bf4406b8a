import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { costGraphOf } from "../../src/analysis/cut/cost-graph";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { topologyOf } from "../../src/grid/topology";
import { fullyMetered, sharedGrid } from "../support/reference";
import { duration, ratio, row, timed } from "./measure";

const PEER = "node_modules/.cache/boost-peer";
const ROUNDS = 3;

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
}

export function cuts() {
  mkdirSync("node_modules/.cache", { recursive: true });
  try {
    execFileSync("c++", ["-O3", "-DNDEBUG", "-std=c++17", "-w", "-o", PEER, "tests/bench/boost.cpp"]);
  } catch (cause) {
    throw new Error("The peer needs a C++ compiler and Boost: apt-get install g++ libboost-graph-dev", { cause });
  }
  compare("Polish 2383", "cases/pglib_opf_case2383wp_k.m", 1, 60);
  compare("PEGASE 13659", "cases/case13659pegase.m", 50, 1000);
}
