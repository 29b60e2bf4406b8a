// Jobs that run in a process of their own, so that its peak memory is theirs.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { Search } from "../../src/analysis/exact/search";
import { syntheticGrid } from "../../src/grid/synthetic";
import { fullyMetered, indexTable } from "../support/reference";
import { median, timed } from "./measure";

const SELF = fileURLToPath(import.meta.url);

const JOBS = {
  growth(buses) {
    const system = fullyMetered(syntheticGrid(Number(buses), 1).grid);
    const runs = Array.from(
      { length: Math.ceil(600_000 / buses) },
      () => timed(cutBounds.bind(null, structuredClone(system))).ms,
    );
    globalThis.gc();
    globalThis.gc();
    const before = process.memoryUsage();
    cutBounds(structuredClone(system));
    const after = process.memoryUsage();
    return { ms: median(runs), bytes: after.arrayBuffers + after.heapUsed - before.arrayBuffers - before.heapUsed };
  },
  exact(name) {
    const { system, meters, exact } = indexTable(name);
    const { ms, result } = timed(() => {
      const search = new Search(system, cutBounds(system));
      search.advance(Infinity);
      return search.bounds();
    });
    return {
      ms,
      agrees: meters.every((meter, at) => result.lower[meter] === exact[at] && result.index[meter] === exact[at]),
    };
  },
};

export const alone = (job, argument) =>
  JSON.parse(execFileSync(process.execPath, [...process.execArgv, "--expose-gc", SELF, job, argument]));

if (process.argv[1] === SELF) {
  const result = JOBS[process.argv[2]](process.argv[3]);
  console.log(JSON.stringify({ ...result, peak: 1024 * process.resourceUsage().maxRSS }));
}
