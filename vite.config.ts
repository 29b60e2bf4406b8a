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

// `vite build` makes the page, and `--mode` chooses one of the others.
export default defineConfig(({ mode }) => ({
  ...(mode === "cli" || mode === "library" ? BUILDS[mode] : BUILDS.page),
  test: { include: ["tests/**/*.test.ts"], testTimeout: 120_000, maxWorkers: "100%" },
}));
