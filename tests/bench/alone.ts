// Jobs that run in a process of their own, so that its peak memory is theirs.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { acPowerFlow } from "../../src/analysis/ac/power-flow";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { Search } from "../../src/analysis/exact/search";
import { redundancyOf } from "../../src/analysis/harm/redundancy";
import { analyze, openStudy, replay } from "../../src/engine";
import { AttackBook } from "../../src/engine/attack-book";
import { solve } from "../../src/engine/solve";
import { buildGrid } from "../../src/grid/build";
import { seededRandom } from "../../src/grid/random";
import { syntheticGrid } from "../../src/grid/synthetic";
import { fullyMetered, indexTable, numberIn, parseCsv, sharedGrid } from "../support/reference";
import { readShared } from "../support/shared";
import { median, timed } from "./measure";

const SELF = fileURLToPath(import.meta.url);

/** Copies of PEGASE 1354 in a square, each tied to the next and to the one above by five lines. */
function tiled(busCount) {
  const tile = sharedGrid("cases/pglib_opf_case1354_pegase.m");
  const [size, random] = [tile.buses.length, seededRandom(1)];
  const copies = Math.round(busCount / size);
  const busIn = (copy) => copy * size + Math.floor(random() * size);
  const branches = Array.from({ length: copies }).flatMap((_, copy) => [
    ...tile.lines.map(({ from, to }) => ({ from: copy * size + from, to: copy * size + to })),
    ...[copy - 1, copy - Math.ceil(Math.sqrt(copies))]
      .filter((other) => other >= 0)
      .flatMap((other) => Array.from({ length: 5 }, () => ({ from: busIn(copy), to: busIn(other) }))),
  ]);
  return buildGrid({ name: "tiled", buses: Array.from({ length: copies * size }, (_, id) => ({ id })), branches }).grid;
}

const JOBS = {
  cuts(path) {
    return { ms: timed(cutBounds.bind(null, fullyMetered(sharedGrid(path)))).ms };
  },
  growth(kind, buses) {
    const system = fullyMetered(kind === "synthetic" ? syntheticGrid(Number(buses), 1).grid : tiled(Number(buses)));
    const runs = Array.from(
      { length: Math.ceil(600_000 / buses) },
      () => timed(cutBounds.bind(null, structuredClone(system))).ms,
    );
    globalThis.gc();
    globalThis.gc();
    const before = process.memoryUsage();
    cutBounds(structuredClone(system));
    const after = process.memoryUsage();
    return {
      ms: Math.min(...runs),
      bytes: after.arrayBuffers + after.heapUsed - before.arrayBuffers - before.heapUsed,
    };
  },
  async harm(name) {
    const system = name.endsWith(".m") ? fullyMetered(sharedGrid(`cases/${name}`)) : indexTable(name).system;
    const solution = await solve(system, {});
    const once = async (copy) => {
      const start = performance.now();
      const book = new AttackBook(copy, "exact");
      book.spots(await book.catchUp(solution));
      return { reach: performance.now() - start, redundancy: timed(() => redundancyOf(copy)).ms };
    };
    return { fresh: await once(structuredClone(system)), warm: await once(structuredClone(system)) };
  },
  async sites(name, layout) {
    const [grid, meters] = [readShared(`cases/${name}.m`), readShared(`reference/sites/${name}.${layout}.csv`)];
    const once = async () => analyze(await openStudy(grid, { meters }), { attacker: "sites" });
    const [fresh, warm] = [await once(), await once()];
    const exact = parseCsv(meters).map((row) => numberIn(row.exact));
    const agrees = exact.every(
      (index, at) => fresh.meters[at].index === index && fresh.meters[at].lowerBound === index,
    );
    return { fresh: fresh.solveMs, warm: warm.solveMs, agrees };
  },
  acFlow(path) {
    const grid = sharedGrid(path);
    // A copy each time, so that nothing is remembered of the grid.
    const [fresh, ...warm] = Array.from({ length: 4 }, () => timed(acPowerFlow.bind(null, { ...grid })).ms);
    return { fresh, warm: median(warm) };
  },
  async acReplay(path) {
    const once = async () => replay(await openStudy(readShared(path)), { model: "ac" });
    const [fresh, warm] = [await once(), await once()];
    return { fresh: fresh.solveMs, warm: warm.solveMs, converged: fresh.converged };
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

export const alone = (...job) =>
  JSON.parse(execFileSync(process.execPath, [...process.execArgv, "--expose-gc", SELF, ...job]));

if (process.argv[1] === SELF) {
  const result = await JOBS[process.argv[2]](...process.argv.slice(3));
  console.log(JSON.stringify({ ...result, peak: 1024 * process.resourceUsage().maxRSS }));
}
