import assert from "node:assert/strict";
import { sharedPath } from "../support/shared";
import { alone } from "./alone";
import { duration, megabytes, row, runCommand, timed } from "./measure";

const REPLAYS = [
  ["IEEE 118", "pglib_opf_case118_ieee.m"],
  ["Polish 2383", "pglib_opf_case2383wp_k.m"],
];

const times = ({ fresh, warm, peak }) => `${duration(fresh)}, ${megabytes(peak)}; warm, ${duration(warm)}`;

export function ac() {
  const pegase = "cases/case13659pegase.m";
  const flow = alone("acFlow", pegase);
  const met = flow.fresh <= 800 && flow.peak <= 500e6;
  row("AC power flow, PEGASE 13659, in a fresh process", times(flow), "0.8 s, 500 MB", met);
  const { ms, result } = timed(() => runCommand(["flows", sharedPath(pegase), "--ac"]));
  assert(result.answer.lossesMw > 0);
  const whole = `${duration(ms)}, ${megabytes(result.peak)}`;
  row("The whole of `flows --ac`, PEGASE 13659", whole, "500 MB", result.peak <= 500e6);

  for (const [name, file] of REPLAYS) {
    const replay = alone("acReplay", `cases/${file}`);
    assert(replay.converged);
    row(`AC replay of all three ways, ${name}, in a fresh process`, times(replay), "2 s", replay.fresh <= 2000);
  }
}
