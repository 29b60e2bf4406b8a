// Brings a clone up to date: its packages, with --build the build, and with --browser a browser for the tests.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findBrowser } from "./browser.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** Says one line, and shows the command's own output only if it fails. Standard output is left to `npm pack`. */
function run(doing, command) {
  console.error(`${doing}…`);
  try {
    execSync(`${command} 2>&1`, { stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1e9 });
  } catch (error) {
    console.error(`${error.stdout}\nThat did not work: ${command}`);
    return false;
  }
  return true;
}

const runOrExit = (doing, command) => run(doing, command) || process.exit(1);

function changedAt(path) {
  const entry = statSync(path, { throwIfNoEntry: false });
  if (!entry?.isDirectory()) return entry?.mtimeMs ?? 0;
  return Math.max(entry.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

const isStale = (product, ...sources) => sources.some((source) => changedAt(source) > changedAt(product));

async function installBrowser() {
  const { chromium } = await import("@playwright/test");
  const isRoot = process.getuid?.() === 0;
  const ways = [
    ...(isRoot ? ["chromium-headless-shell", "chromium"] : []).map(
      (name) => `apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq ${name}`,
    ),
    `npx playwright install ${isRoot ? "--with-deps " : ""}chromium`,
  ];
  for (const command of ways) if (!findBrowser(chromium)) run("Installing a browser for the tests", command);
  if (findBrowser(chromium)) return;
  console.error("Found no browser for the tests. Install Chromium or Chrome, or set CHROMIUM to its path.");
  process.exit(1);
}

// `npm install` runs this as its last step. It has then installed the packages, unless it is installing globally.
const justInstalled = process.env.npm_lifecycle_event === "prepare" && changedAt("node_modules/vite/package.json") > 0;
if (!justInstalled && isStale("node_modules/.package-lock.json", "package-lock.json")) {
  runOrExit("Installing packages", "npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund");
}
const sources = ["src", "public", "index.html", "vite.config.ts", "package-lock.json"];
const products = ["dist/page/index.html", "dist/cli/blindspot.js", "dist/library/types/engine/index.d.ts"];
if (process.argv.includes("--build") && products.some((product) => isStale(product, ...sources)))
  runOrExit("Building", "npm run build --global=false");
if (process.argv.includes("--browser")) await installBrowser();
