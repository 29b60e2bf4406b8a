import { summarise } from "../../analysis/bounds";
import { megawatts } from "../../analysis/harm/reach";
import { blindText } from "../../formats/plan-text";
import { findingText, formatMw, whereText } from "../../formats/spot-text";
import { PROTECTED } from "../../grid/meters";
import { listedMeters } from "../../grid/system";
import { members } from "../../grid/topology";
import { capitalised, formatCount, formatIndex, listOf, plural, shortName } from "../../grid/words";
import { assetTerms, bySites, sitesText } from "./assets";
import { assumptions, isFullyMetered, LIMITS, unproven } from "./caveats";
import { comparisonSection, comparedStates, goalText } from "./comparison";
import { weakMeters, type Dossier } from "./dossier";
import { mapFigure } from "./figures";
import { list, Markup, markup, paragraph, section } from "./html";
import { STYLE } from "./style";
import { spotsSection, weakMetersSection } from "./weaknesses";

function gridText({ grid, system }: Dossier) {
  const meters = listedMeters(system);
  const guarded = meters.filter((meter) => system.state[meter] === PROTECTED).length;
  const voltages = [...new Set(grid.buses.map(({ kv, star }) => (star ? 0 : Number(kv.toPrecision(4)))))];
  const known = voltages.filter(Boolean).sort((a, b) => b - a);
  const sited = system.attacker === "sites" ? ` in ${plural(system.sites.name.length, "substation")},` : "";
  const levels = known.length > 4 ? `${known.at(-1)} to ${known[0]}` : listOf(known);
  return (
    `${plural(grid.buses.length, "bus")}${sited} and ${plural(grid.lines.length, "line")}${levels && ` at ${levels} kV`}, ` +
    `with ${plural(meters.length, "meter")}, ${guarded === 0 ? "none" : formatCount(guarded)} of them protected.`
  );
}

/** What a reader who stops after the first page must not miss. */
function warnings(dossier: Dossier) {
  const { meters, proven } = summarise(dossier.bounds);
  const blind = dossier.observability?.unobservableLines.length;
  const weak = weakMeters(dossier).length;
  return [
    blind === undefined && "There was no time to check that the meters see every flow.",
    !!blind && `${capitalised(blindText(blind))}.`,
    weak > 0 && `At ${plural(weak, "weakly checked meter")}, one false reading can pass on its own.`,
    proven < meters && `For ${plural(meters - proven, "meter")} the index is not proven, and may be lower than shown.`,
    isFullyMetered(dossier) && "Every bus and line end is taken to have a meter. With fewer, attacks can be cheaper.",
  ].filter(Boolean);
}

/** The finding speaks of the cheapest spots, which need not hide the most. */
function farthestText({ grid, spots, featured, tolerance }: Dossier) {
  const { spot, dearer } = featured.at(-1) ?? {};
  if (spot === undefined || !dearer) return undefined;
  const mw = formatMw(megawatts(spots.full[spot], tolerance));
  return `The farthest-reaching spot is a dearer one: ${whereText(grid, spots, spot)} hides ${mw} MW at cost ${formatIndex(spots.cost[spot])}.`;
}

function intruderText(dossier: Dossier) {
  const { system, spots } = dossier;
  if (!bySites(dossier) || spots.count === 0) return undefined;
  const sites = sitesText(system, [...members(spots.meters, 0)]);
  return `Here the attacker takes whole substations. The first attack below breaks into ${sites}.`;
}

function finding(dossier: Dossier) {
  const { grid, tolerance, comparison } = dossier;
  const plan = comparison?.plan;
  const cautions = warnings(dossier);
  const earlier = plan && comparison.shown === "after" && comparedStates(dossier).before;
  return markup`<div class="finding">
${earlier && earlier.spots && markup`<p><b>Before the plan.</b> ${findingText(grid, earlier.spots, earlier.bounds, tolerance)}</p>`}
<p class="lead">${earlier && "Now. "}${findingText(grid, dossier.spots, dossier.bounds, tolerance)}</p>
${paragraph(intruderText(dossier))}
${paragraph(farthestText(dossier))}
${plan && markup`<p>${comparison.shown === "before" && markup`<b>Proposed.</b>`} ${plan.outcome} ${goalText(plan)}</p>`}
${cautions.length > 0 && list(cautions)}</div>`;
}

const INTRODUCTION = `A control room estimates the grid’s flows from its meters, and raises an alarm when the readings
disagree. An attacker who falsifies several meters so that they still agree raises none. This report shows where that
is easiest, and how much it can hide.`;

const terms = (dossier: Dossier) => markup`<dl class="terms">
<div><dt>Index</dt><dd>The least that it costs to change a meter’s reading with no alarm. ${bySites(dossier) ? "Unless substations have prices, it is the number of them to break into" : "Unless meters have prices, it is the number of meters to falsify"}. Low is weak.</dd></div>
<div><dt>Weak spot</dt><dd>One such cheapest attack, which several meters may share. Its cost is their index. A protected
meter cannot be falsified.</dd></div>
<div><dt>Reach</dt><dd>The largest error that the attack puts on a line’s flow before some bus’s power looks
${dossier.tolerance}% off.</dd></div>
<div><dt>Ceiling</dt><dd>The largest such error on that line for an attacker who holds every unprotected meter.</dd></div>
${assetTerms(dossier).map(([term, meaning]) => markup`<div><dt>${term}</dt><dd>${meaning}</dd></div>`)}
</dl>`;

/** The whole report: one HTML file, with no script and no request. */
export function reportHtml(dossier: Dossier) {
  const { grid, date } = dossier;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${shortName(grid.name)}: where false data can hide</title>
<style>${new Markup(STYLE)}</style>
</head>
<body><main>
<header>
<p class="kicker"><span>Where false data can hide</span><span>Blindspot report, ${date}</span></p>
<h1>${shortName(grid.name)}</h1>
<p>${gridText(dossier)} ${grid.credit && markup`<small>${grid.credit}</small>`}</p>
</header>
${paragraph(INTRODUCTION)}
${finding(dossier)}
${mapFigure(dossier)}
${terms(dossier)}
${spotsSection(dossier)}
${weakMetersSection(dossier)}
${comparisonSection(dossier)}
${section("What is assumed", assumptions(dossier))}
${section("What is not proven", list(unproven(dossier)))}
${section("The model’s limits", list(LIMITS))}
</main></body>
</html>
`.text;
}
