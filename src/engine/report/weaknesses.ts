import { loneLie } from "../../analysis/harm/lone-lie";
import { megawatts } from "../../analysis/harm/reach";
import { formatLie, formatMw, reachText, voltageOf, whereText } from "../../formats/spot-text";
import { labelledName, meterName } from "../../grid/names";
import { members } from "../../grid/topology";
import { capitalised, formatCount, formatIndex, listOf, plural } from "../../grid/words";
import { indexText } from "../../picture/index-scale";
import { bySites, sitesText } from "./assets";
import { weakMeters, type Dossier, type Featured } from "./dossier";
import { closeUpFigure, closeUpLegend } from "./figures";
import { markup, paragraph, section, table } from "./html";

const MOST_NAMES = 40;
const MOST_ROWS = 12;

/** Names that no line break splits. */
export const namesOf = ({ grid, system }: Dossier, meters: number[], most = MOST_NAMES) =>
  listOf(
    meters.map((meter) => labelledName(grid, system, meter, meterName(grid, meter).replaceAll(" ", "\u00a0"))),
    most,
  );

function spotCard(dossier: Dossier, featured: Featured, at: number) {
  const { grid, spots, tolerance } = dossier;
  const { spot, ceiling } = featured;
  const reach = { full: spots.full[spot], line: spots.line[spot], limit: spots.limit[spot] };
  const meters = [...members(spots.meters, spot)];
  const kv = voltageOf(grid, reach.line);
  const mw = (full = NaN) => (Number.isNaN(full) ? "unknown" : `${formatMw(megawatts(full, tolerance))} MW`);
  const fact = (name: string, value: string) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`;
  const lower = spots.lower[spot];
  return markup`<article>${closeUpFigure(dossier, featured)}<div>
<h3><span class="pin">${at + 1}</span> ${capitalised(whereText(grid, spots, spot))}
${kv > 0 && markup`<small>${Number(kv.toPrecision(4))} kV</small>`}</h3>
<dl class="facts">${fact("Cost", formatIndex(spots.cost[spot]))}${fact("Reach", mw(reach.full))}
${fact(ceiling?.exact === false ? "Ceiling, at most" : "Ceiling", mw(ceiling?.full))}</dl>
<p>${reachText(grid, reach, tolerance)}
${lower < spots.cost[spot] && `A cheaper attack here, down to ${formatIndex(lower)}, is not ruled out.`}</p>
${bySites(dossier) && paragraph(`It breaks into ${sitesText(dossier.system, meters)}.`)}
<p><small>It falsifies ${plural(meters.length, "meter")}: ${namesOf(dossier, meters)}.</small></p>
</div></article>\n`;
}

const HOW_TO_READ =
  "In each close-up the large circles are buses, and the small ones are meters with their indices. The attack fakes " +
  "a shift in the voltage angle of the shaded buses, and so a change of flow on the dashed lines. The falsified " +
  "meters are ringed in blue.";

export function spotsSection(dossier: Dossier) {
  const { spots, featured } = dossier;
  if (spots.count === 0) return undefined;
  const cards = featured.map((one, at) => spotCard(dossier, one, at));
  const cheapest = featured.filter(({ dearer }) => !dearer).length;
  const which = cheapest < spots.count ? `The first ${cheapest} of ` : "";
  const order = `${which}${plural(spots.count, "weak spot")}: the cheapest first, and at equal cost the farthest-reaching.`;
  return [
    section(
      "The top weak spots",
      markup`<div class="intro"><p>${order} ${HOW_TO_READ}</p>${closeUpLegend(dossier)}</div>`,
      cards.slice(0, cheapest),
    ),
    cards.length > cheapest &&
      section(
        "Other spots reach much farther",
        markup`<p class="intro">They cost more, but hide over half as much again as any above.
${cards.length > cheapest + 1 ? "Here are the cheapest of them and" : "Here is the cheapest of them, which is also"} the farthest-reaching.</p>`,
        cards.slice(cheapest),
      ),
  ];
}

export function weakMetersSection(dossier: Dossier) {
  const { grid, system, bounds, redundancy } = dossier;
  if (!redundancy) return undefined;
  const weak = weakMeters(dossier);
  const lie = loneLie(system, redundancy);
  const unchecked = weak.filter((meter) => lie(meter) === Infinity);
  const barely = weak.filter((meter) => lie(meter) < Infinity);
  const rows = barely
    .slice(0, MOST_ROWS)
    .map((meter) => [
      labelledName(grid, system, meter),
      indexText(bounds, meter),
      formatLie(system.network, meter, lie(meter)),
    ]);
  return section(
    "Weakly checked meters",
    paragraph(
      "A meter is weakly checked if the others barely confirm it: less than a thousandth of a lie on it shows. " +
        "One false reading can then pass, whatever its index. " +
        (weak.length === 0
          ? "This grid has no such meter unprotected."
          : `That holds for ${plural(weak.length, "meter")} here.`),
    ),
    unchecked.length > 0 &&
      paragraph(
        `Nothing at all checks ${formatCount(unchecked.length)} of them, so a lie of any size raises no alarm: ${namesOf(dossier, unchecked, MOST_ROWS)}.`,
      ),
    rows.length > 0 && [
      table(["Meter", "Index", "A lone lie hides"], rows),
      paragraph(
        markup`<small>${barely.length > rows.length && `The worst ${rows.length} of ${formatCount(barely.length)}. `}For noise of 1 MW on
each meter, and a test of the largest residual with 1% false alarms.</small>`,
      ),
    ],
  );
}
