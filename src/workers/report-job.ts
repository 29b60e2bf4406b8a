import { attackFinder } from "../analysis/attack-on";
import type { Witness } from "../analysis/exact/circuits";
import { assess } from "../engine/assess";
import { dossierOf, type Results } from "../engine/report/dossier";
import { reportHtml } from "../engine/report/page";
import { PROTECTED, withMeters } from "../grid/meters";

const [AFTER_MS, EXTRAS_MS] = [3000, 10_000];

export async function writeReport({ witnesses, ...results }: Results & { witnesses: Map<number, Witness> }) {
  const { system, method, comparison } = results;
  if (comparison?.plan && comparison.shown === "before") {
    const planned = withMeters(system, comparison.plan.meters, { state: PROTECTED });
    comparison.other ??= await assess(planned, { deadline: performance.now() + AFTER_MS });
  }
  const find = attackFinder(system, method);
  const attackOn = (meter: number) => find(meter, witnesses.get(meter));
  return reportHtml(await dossierOf(results, attackOn, performance.now() + EXTRAS_MS));
}
