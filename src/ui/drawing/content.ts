import { useMemo } from "react";
import { blindText } from "../../formats/plan-text";
import { ABSENT } from "../../grid/meters";
import { meterName } from "../../grid/names";
import { numberingOf } from "../../grid/numbering";
import { shownSites } from "../../picture/meter-marks";
import { useResults, useSelectedMeter } from "../../store/results";
import { useIndexScale } from "../../store/scale";
import { useView } from "../../store/view";
import { useSystem, useWork } from "../../store/work";
import { attackMarks, explain } from "../../picture/attack-spotlight";
import { figureOf } from "../../picture/figure";
import { PALETTES } from "../../picture/palette";
import { useOverlay } from "./overlay";
import type { Content } from "./renderer";
import type { Spotlight } from "../../picture/spotlight";
import { useStage } from "./stage";

export const usePalette = () => PALETTES[useView((view) => view.theme)];

/** What a panel has put on the drawing, or else the previewed attack, or else the selected one. */
function useShownSpotlight(): Spotlight {
  const { grid } = useWork((work) => work.scenario);
  const system = useSystem();
  const lent = useStage((stage) => stage.staged ?? stage.spotlights.at(-1));
  const bounds = useResults((results) => results.bounds);
  const meters = useResults((results) => results.summary?.meters);
  const attackable = useResults((results) => results.summary?.weakest !== undefined);
  const finding = useResults(({ previewed, selected }) => (previewed?.attack ? previewed : selected));
  const previewing = useResults(({ previewed }) => previewed?.attack !== undefined);
  const selected = useSelectedMeter();
  const blind = useResults((results) => results.observability?.unobservableLines.length);
  const marks = useMemo(() => finding?.attack && attackMarks(grid, finding.attack), [grid, finding]);
  return useMemo(() => {
    if (lent) return lent;
    if (finding) {
      // The inspector's controls act on the selected meter, so a sentence about another one says that it is.
      const label = previewing && finding.meter !== selected ? "Preview: " : "";
      return { ...marks, target: finding.meter, caption: label + explain(grid, system, bounds, finding) };
    }
    if (selected !== undefined) return { caption: `Finding the attack on ${meterName(grid, selected)}…` };
    if (meters === undefined) return { caption: `Finding the weak meters of ${grid.name}…` };
    if (meters === 0) return { caption: "This grid has no meters yet. Click a bus or the end of a line to add one." };
    if (!attackable && blind)
      return { caption: `None of these meters can be changed unseen. But ${blindText(blind)}.` };
    if (!attackable) return { caption: "No meter can be changed without an alarm: the protected meters fix them all." };
    return { caption: "Each mark is a meter. The louder its colour, the cheaper it is to falsify without an alarm." };
  }, [lent, finding, previewing, selected, marks, blind, grid, system, bounds, meters, attackable]);
}

/** All that the drawing shows. */
export function useContent(): Content {
  const { grid, positions } = useWork((work) => work.scenario);
  const { state } = useSystem();
  const sites = shownSites(useSystem());
  const shown = useShownSpotlight();
  const isLent = useStage((stage) => stage.staged !== undefined || stage.spotlights.length > 0);
  const named = useStage((stage) => stage.named);
  const { pins, flags } = useOverlay();
  const isBare = useView((view) => view.lesson?.plain);
  const plain = isBare || shown.plain;
  const spotlight = useMemo(
    () => (plain ? { named, ...shown, plain } : { named, flags, pins: isLent ? undefined : pins, ...shown }),
    [shown, plain, isLent, pins, flags, named],
  );
  const { bare } = shown;
  const scale = useIndexScale();
  const bounds = useResults((results) => (spotlight.plain ? undefined : results.bounds));
  const observability = useResults((results) => results.observability);
  const palette = usePalette();
  // Most grids have nothing of this to draw, and are not painted again for it.
  const drawn = useMemo(
    () => (observability?.missing || (!isBare && observability?.critical.includes(1)) ? observability : undefined),
    [observability, isBare],
  );
  const planned = useMemo(() => {
    const ringed = shown.rings?.flatMap((ring) => ring.meters) ?? [];
    const missing = ringed.filter((meter) => state[meter] === ABSENT && numberingOf(grid).isPhasor(meter));
    return missing.length > 0 ? missing : undefined;
  }, [grid, state, shown.rings]);
  return {
    figure: useMemo(() => figureOf(grid, positions), [grid, positions]),
    colouring: useMemo(
      () => ({ state, bounds, scale, observability: bare ? undefined : drawn, palette, sites, planned, bare }),
      [state, bounds, scale, drawn, palette, sites, planned, bare],
    ),
    spotlight,
    solving: useResults((results) => results.phase === "cutting"),
    hovered: useView((view) => view.hovered),
    type: useView((view) => (view.presenting ? 1.4 : 1)),
  };
}
