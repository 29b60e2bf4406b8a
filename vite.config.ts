import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

// `vite build` makes the page; `vite build --ssr` makes the command line.
export default defineConfig(({ isSsrBuild }) => ({
  base: "./",
  plugins: [react()],
  worker: { format: "es" as const },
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
