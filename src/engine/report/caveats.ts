import { summarise } from "../../analysis/bounds";
import { blindText } from "../../formats/plan-text";
import { ABSENT, PRESENT } from "../../grid/meters";
import { numberingOf } from "../../grid/numbering";
import { canHoldMeter } from "../../grid/system";
import { capitalised, formatCount, formatIndex, formatRange, plural } from "../../grid/words";
import { FULL_METERING } from "../study";
import { bySites, phasorAssumptions, siteAssumptions } from "./assets";
import type { Dossier } from "./dossier";
import { list, paragraph } from "./html";

export const isFullyMetered = ({ system: { state, network } }: Dossier) =>
  state
    .subarray(0, numberingOf(network).firstPhasor)
    .every((one, meter) => one !== ABSENT || !canHoldMeter(network, meter));

function costText({ system: { state, cost } }: Dossier) {
  const costs = cost.filter((_, meter) => state[meter] === PRESENT).sort();
  const [least = 1, most = 1] = [costs.at(0), costs.at(-1)];
  if (least === 1 && most === 1) return "Each meter costs 1 to falsify, so an index counts meters.";
  return `A meter costs ${formatRange(least, most)} to falsify, as the study prices it. An index is a sum of such costs.`;
}

function zeroInjectionText({ grid, zeroInjection }: Dossier) {
  const count = grid.buses.filter((bus) => bus.zeroInjection && !bus.star).length;
  if (count === 0)
    return "No bus is known to be without both load and generation, so none is trusted to inject nothing.";
  const buses = `${plural(count, "bus")} with neither load nor generation`;
  return zeroInjection
    ? `The estimator trusts ${buses} to inject nothing. Each counts as a protected meter.`
    : `The estimator does not use the fact that there ${count === 1 ? "is" : "are"} ${buses}. If it did, some indices could be higher.`;
}

function observabilityText({ observability }: Dossier) {
  if (!observability) return undefined;
  const { missing, unobservableLines } = observability;
  if (missing === 0) return "The grid is observable: the meters determine every flow.";
  return `${capitalised(blindText(unobservableLines.length))}. It takes ${plural(missing, "more meter")} to mend that.`;
}

export function assumptions(dossier: Dossier) {
  const { grid, system, tolerance } = dossier;
  const notices = dossier.notices.filter((notice) => notice !== FULL_METERING);
  const open = grid.openLines.length;
  return [
    list([
      isFullyMetered(dossier)
        ? "Full metering: every bus has an injection meter, and each end of every line a flow meter."
        : "Only the meters that the study lists are counted.",
      ...(bySites(dossier) ? siteAssumptions(dossier) : [costText(dossier)]),
      ...phasorAssumptions(dossier),
      zeroInjectionText(dossier),
      system.network.power
        ? `The tolerance is ${tolerance}%: an operator doubts a bus whose power moves by more than that share of its ` +
          "load and generation in the file. Reach and ceiling grow in step with it."
        : "The file has no loads, so reach and ceiling are unknown.",
      observabilityText(dossier),
      open > 0 && `${plural(open, "line is", "lines are")} out of service, and left out.`,
    ]),
    notices.length > 0 && [paragraph("When the files were read:"), list(notices)],
  ];
}

export function unproven({ bounds, method, comparison, featured, observability, redundancy }: Dossier) {
  const { meters, proven, lower, index } = summarise(bounds);
  const other = comparison?.other && summarise(comparison.other.bounds);
  const weakest =
    lower < index ? `lies in the range ${formatRange(lower, index)}` : `is proven to be ${formatIndex(index)}`;
  return [
    meters > 0 &&
      (proven === meters
        ? "Every index is proven: in this model, no meter has a cheaper attack."
        : `The index is proven for ${formatCount(proven)} of ${plural(meters, "meter")}. For the others a cheaper attack, ` +
          `and so another weak spot, is not ruled out. The weakest index ${weakest}.`),
    method !== "exact" && `The indices come from the method “${method}”, not from the exact search.`,
    comparison?.plan?.optimal === false && "The plan is not proven to be the best.",
    other &&
      other.proven < other.meters &&
      `In the state that is compared, the index is not proven for ${plural(other.meters - other.proven, "meter")}.`,
    featured.some(({ ceiling }) => ceiling?.exact === false) && "A ceiling given as “at most” is an upper bound.",
    !observability && "There was no time to check that the grid is observable.",
    !redundancy && "There was no time to look for weakly checked meters.",
    "A small reach does not mean safe. Only one cheapest attack on each meter is listed. Another as cheap, a dearer " +
      "one or several at once can hide more, up to the line’s ceiling.",
  ];
}

export const LIMITS = [
  "The model is DC: active power and angles only, with no voltage magnitudes or losses. An AC estimator may catch an attack that " +
    "passes here, and attacks on what the model leaves out are not counted.",
  "An index counts perfect stealth. A lie small enough to hide in the noise needs fewer meters.",
  "The attacker is taken to know the grid, and the breakers’ reported states are taken to be true.",
  "Reach holds for the one operating point in the file. Nothing here says how hard a meter is to break into, or what " +
    "an operator would do with the false picture.",
];
