// Runs some of the package's scripts side by side, and fails if any does.
import { spawn } from "node:child_process";

for (const script of process.argv.slice(2)) {
  spawn(`npm run ${script}`, { shell: true, stdio: "inherit" }).on("exit", (code) => {
    if (code !== 0) process.exitCode = 1;
  });
}
