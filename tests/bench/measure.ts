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
