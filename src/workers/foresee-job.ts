import { assess } from "../engine/assess";
import { throttled } from "../engine/drive";
import type { Assessment } from "../formats/change-text";
import type { System } from "../grid/system";
import type { Report } from "./job";

const PREVIEW_MS = 1000;

/** What a plan would leave. */
export async function foresee({ system }: { system: System }, report: Report<Assessment | undefined>) {
  const due = throttled(PREVIEW_MS, (sofar: () => Promise<Assessment>) => sofar());
  await report(await assess(system, {}, async (sofar) => report(await due(sofar))));
}
