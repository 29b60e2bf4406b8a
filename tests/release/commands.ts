import { fileURLToPath } from "node:url";

/** What release 0.1.0 wrote, and the inputs that it was given. These files never change. */
export const releasePath = (name) => fileURLToPath(new URL(`samples/${name}`, import.meta.url));

const METERED = "inputs/vale.m --meters inputs/meters.csv";
const METHODS = ["exact", "cut", "big-m", "edges-only", "nodes-on-edges"];

/** The release's output for each is in samples/command, as NAME.csv and NAME.json. */
export const COMMANDS = {
  "analyze-full": "analyze inputs/vale.m",
  ...Object.fromEntries(METHODS.map((method) => [`analyze-${method}`, `analyze ${METERED} --method ${method}`])),
  "analyze-attacks": `analyze ${METERED} --attacks --time-limit 60`,
  "analyze-zero-injection": `analyze ${METERED} --zero-injection`,
  "analyze-drawn": "analyze page/drawn.scenario.json",
  "analyze-trusted": "analyze page/trusted.scenario.json",
  "protect-threshold": `protect ${METERED} --threshold 8`,
  "protect-everything": `protect ${METERED} --threshold inf --zero-injection`,
  "protect-budget": `protect ${METERED} --budget 4`,
  "protect-goal": `protect ${METERED} --threshold 9 --goal inputs/goal.csv`,
  "flows-vale": "flows inputs/vale.m",
  "flows-drawn": "flows page/drawn.scenario.json",
  "flows-quay": "flows inputs/quay.raw",
};

export const argumentsOf = (command) =>
  command.split(" ").map((word) => (word.includes("/") ? releasePath(word) : word));
