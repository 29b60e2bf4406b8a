import react from "@vitejs/plugin-react";
import { readFileSync, writeFileSync } from "node:fs";
import type { Plugin } from "vite";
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

// `vite build` makes the page; `vite build --ssr` makes the command line.
export default defineConfig(({ isSsrBuild }) => ({
  base: "./",
  plugins: isSsrBuild ? [] : [react(), finishPage],
  worker: { format: "es" as const, rolldownOptions: { external: [/^node:/] } },
  ssr: isSsrBuild ? { noExternal: true as const, external: ["highs"] } : {},
  build: isSsrBuild
    ? {
        outDir: "dist/cli",
        target: "node20",
        copyPublicDir: false,
        rolldownOptions: { input: { blindspot: "src/cli/main.ts" } },
      }
    : { outDir: "dist/page", assetsInlineLimit: 0 },
  test: { include: ["tests/**/*.test.ts"], testTimeout: 120_000 },
}));
