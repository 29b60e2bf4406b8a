import { execSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sharedPath } from "../support/shared";

const RELEASE = "6828ff8";

/** A copy of the release's source, with today's packages and ../shared beside it. */
export function releaseFolder() {
  const home = join(tmpdir(), `blindspot-${RELEASE}`);
  const folder = join(home, "source");
  if (!existsSync(join(folder, "node_modules"))) {
    mkdirSync(folder, { recursive: true });
    execSync(`git archive ${RELEASE} | tar x -C "${folder}"`);
    execSync(`ln -sfn "${realpathSync(sharedPath())}" shared`, { cwd: home });
    symlinkSync(realpathSync("node_modules"), join(folder, "node_modules"));
  }
  return folder;
}
