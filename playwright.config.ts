import { chromium, defineConfig } from "@playwright/test";
import { launchOptions } from "./.ci/browser.js";

// The tests run against the production build, served by the built command line: see e2e/support.ts.
export default defineConfig({
  testDir: "e2e",
  timeout: 90_000,
  expect: { timeout: 30_000 },
  workers: 2,
  fullyParallel: true,
  reporter: "list",
  use: {
    launchOptions: launchOptions(chromium),
    viewport: { width: 1280, height: 720 },
    reducedMotion: "reduce",
    actionTimeout: 30_000,
    // It would fetch the whole build again in every test. Those that are about it let it run.
    serviceWorkers: "block",
  },
});
