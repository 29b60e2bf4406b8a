import { spawnSync } from "node:child_process";

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
export const median = (values) => quantile(values, 0.5);

export function timed(work) {
  const start = performance.now();
  const result = work();
  return { ms: performance.now() - start, result };
}

const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en");
export const duration = (ms) => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);
export const ratio = (value) => `${figure(value)}×`;
export const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;

/** Prints a row of a Markdown table. `met` is left out where there is no target. */
export const row = (work, measured, target = "", met) =>
  console.log(`| ${work} | ${measured} | ${target} | ${met === undefined ? "" : met ? "met" : "**missed**"} |`);

const PEAK = `data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

/** The built command's JSON, and the most memory that its process held. `pinned` keeps it to one core. */
export function runCommand(args, pinned = false) {
  const [program, ...rest] = [
    ...(pinned ? ["taskset", "-c", "0"] : []),
    process.execPath,
    "--import",
    PEAK,
    "dist/cli/blindspot.js",
  ];
  const { stdout, stderr } = spawnSync(program, [...rest, ...args, "--format", "json"], { maxBuffer: 1e9 });
  return { answer: JSON.parse(stdout), peak: 1024 * Math.max(...String(stderr).match(/(?<=peak )\d+/g)) };
}
