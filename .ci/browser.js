import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

// The headless shell has no windows to draw, which makes the tests a third quicker.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** Some systems ship a stub that only says how to install the real one. */
const works = (path) =>
  existsSync(path) && (process.platform === "win32" || spawnSync(path, ["--version"]).status === 0);

/** The path of a Chromium that the tests can drive. `chromium` is Playwright's, which may have one of its own. */
export function findBrowser(chromium) {
  const onPath = NAMES.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  return [process.env.CHROMIUM ?? "", chromium.executablePath(), ...onPath, ...USUAL_PLACES].find(works);
}

/** A full Chromium renders its own address bar as a web page in every window, which takes processor time from ours. */
const UNUSED = [
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "PreloadTopChromeWebUI", "InitialWebUI"],
  // This list replaces Playwright's, so it repeats what matters of that.
  ...["AimEnabled", "HttpsUpgrades", "LensOverlay", "MediaRouter", "OptimizationHints", "PaintHolding"],
  ...["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "ThirdPartyStoragePartitioning"],
];

export const launchOptions = (chromium) => ({
  executablePath: findBrowser(chromium),
  // The browser reaches this machine only.
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", `--disable-features=${UNUSED}`],
});
