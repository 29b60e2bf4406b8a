import react from "@vitejs/plugin-react";
import { readFileSync, writeFileSync } from "node:fs";
import type { Plugin, UserConfig } from "vite";
import { defineConfig } from "vitest/config";
import { CONTENT_SECURITY_POLICY } from "./src/cli/policy.ts";

/** Gives the built page its security policy, and its service worker the list of its files. */
const finishPage: Plugin = {
  name: "finish-page",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: CONTENT_SECURITY_POLICY } },
  ],
  writeBundle({ dir }, bundle) {
    const files = Object.keys(bundle).filter((file) => file.startsWith("assets/"));
    const script = readFileSync("public/offline.js", "utf8").replace("FILES = []", `FILES = ${JSON.stringify(files)}`);
    writeFileSync(`${dir}/offline.js`, script);
  },
};

const BUILDS = {
  page: {
    base: "./",
    plugins: [react(), finishPage],
    worker: { format: "es", rolldownOptions: { external: [/^node:/] } },
    build: { outDir: "dist/page", assetsInlineLimit: 0 },
  },
  cli: {
    ssr: { noExternal: true, external: ["highs"] },
    build: {
      ssr: true,
      outDir: "dist/cli",
      target: "node20",
      copyPublicDir: false,
      rolldownOptions: { input: { blindspot: "src/cli/main.ts" } },
    },
  },
  // For Node and for bundlers alike, so it takes the browser's version of each package: those import nothing of Node's.
  library: {
    build: {
      outDir: "dist/library",
      lib: { entry: "src/engine/index.ts", formats: ["es"], fileName: "index" },
      minify: false,
      copyPublicDir: false,
      rolldownOptions: { external: ["highs"] },
    },
  },
} satisfies Record<string, UserConfig>;

/** Tests that set a store, a global or a mock. */
const STATEFUL = ["tests/{store,ui,workers}/**/*.test.ts", "tests/**/{no-highs,protection}.test.ts"];

// `vite build` makes the page, and `--mode` chooses one of the others.
export default defineConfig(({ mode }) => ({
  ...(mode === "cli" || mode === "library" ? BUILDS[mode] : BUILDS.page),
  test: {
    testTimeout: 120_000,
    maxWorkers: "100%",
    projects: [
      // These share their modules, which are then loaded and compiled once.
      { extends: true, test: { name: "pure", include: ["tests/**/*.test.ts"], exclude: STATEFUL, isolate: false } },
      { extends: true, test: { name: "stateful", include: STATEFUL } },
    ],
  },
}));
