import { readGridFile } from "../formats/grid-file";
import { checkByteSize } from "../grid/limits";
import type { Grid, Positions } from "../grid/grid";
import { PRESENT, uniformMetering } from "../grid/meters";
import type { Scenario } from "../grid/scenario";
import { syntheticGrid } from "../grid/synthetic";
import { networkOf } from "../grid/system";
import { layoutGrid } from "../layout/layout";
import type { Report } from "./job";

export interface Progress {
  task: string;
  fraction?: number;
}

const fullyMetered = (grid: Grid, positions: Positions): Scenario => ({
  grid,
  positions,
  metering: uniformMetering(grid, PRESENT),
  zeroInjection: false,
});

export async function open({ file }: { file: File }, report: Report<Progress>) {
  checkByteSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const onProgress = (fraction: number) => void report({ task: `Reading ${file.name}`, fraction }).catch(() => {});
  const { grid, positions, notices } = readGridFile(bytes, file.name, onProgress);
  await report({ task: `Drawing ${file.name}` });
  return { scenario: fullyMetered(grid, layoutGrid(networkOf(grid), positions)), notices };
}

export function generate({ buses, seed }: { buses: number; seed: number }): Scenario {
  const { grid, positions } = syntheticGrid(buses, seed);
  return { ...fullyMetered(grid, positions), origin: { kind: "synthetic", buses, seed } };
}
