// Imports point down this list. Folders on one row do not import each other.
const layers = [
  ["ui", "cli"],
  ["store"],
  ["workers"],
  ["engine"],
  ["picture"],
  ["formats", "layout"],
  ["analysis"],
  ["grid"],
];

const layerRules = layers.flatMap((row, depth) =>
  row.map((folder) => {
    const forbidden = layers
      .slice(0, depth + 1)
      .flat()
      .filter((other) => other !== folder);
    return {
      name: `${folder}-imports-downwards`,
      severity: "error",
      from: { path: `^src/${folder}/` },
      to: { path: `^src/(${forbidden.join("|")})/` },
    };
  }),
);

module.exports = {
  forbidden: [...layerRules, { name: "no-circles", severity: "error", from: {}, to: { circular: true } }],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
