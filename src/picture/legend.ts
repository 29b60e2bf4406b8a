import { group } from "d3";
import type { Grid } from "../grid/grid";
import { ABSENT, PRESENT, PROTECTED } from "../grid/meters";
import { numberingOf } from "../grid/numbering";
import { canHoldMeter, memoised, networkOf } from "../grid/system";
import { formatIndex } from "../grid/words";
import { shownBackbone } from "./backbone";
import { FLAG_KEYS, flagMarks } from "./flags";
import type { Frame } from "./frame";
import { scaleOf } from "./index-scale";
import { diamond, scaleFor, type Colouring } from "./meter-marks";
import { inkOn } from "./palette";
import { antenna, phasorShape } from "./phasor-marks";
import { pinHead } from "./pins";
import { textWidth } from "./room";
import { box, lock, type Scene } from "./scene";
import { showsSites } from "./site-outlines";
import type { Spotlight } from "./spotlight";
import { tagMarks } from "./tags";

/** A sample of the drawing, `width` by `KEY_HEIGHT`, and what it means. */
export interface Key {
  label: string;
  width: number;
  scene: Scene;
}

export const KEY_HEIGHT = 20;
const [X, Y, RADIUS] = [10, KEY_HEIGHT / 2, 7];

/** The keys to what is on the drawing now, for the page and the exports alike. The lines' keys need the `frame`. */
export function legendOf(grid: Grid, colouring: Colouring, spotlight: Spotlight, frame?: Frame): Key[] {
  const [numbering, network] = [numberingOf(grid), networkOf(grid)];
  const { regions = [], lines = [], rings = [], pins = [], flags = [], tags = [] } = spotlight;
  const { state, bounds, observability, palette } = colouring;
  const keys: Key[] = [];
  const add = (label: string | false | undefined, ...scene: Scene) =>
    label && keys.every((key) => key.label !== label) && keys.push({ label, width: 2 * X, scene });
  const disc = { kind: "discs" as const, points: [X, Y], radius: RADIUS };

  if (bounds && scaleOf(bounds).values.length > 0) keys.push(scaleKey(colouring));
  add(
    pins.length > 0 && !frame?.figure.isSmall && "top weak spots",
    ...pinHead([X, Y], 8.5, 1, palette.ink, palette.paper),
  );
  for (const [tier, name] of (frame && shownBackbone(frame))?.names.entries() ?? []) {
    // One line alone needs more ink to be seen than a mesh of them.
    const width = [2.6, 1.7, 1][tier];
    add(name, { kind: "segments", points: [2, Y, 18, Y], stroke: tier === 0 ? palette.line : palette.faint, width });
  }
  for (const { kind, meters } of flags)
    add(meters.length > 0 && FLAG_KEYS[kind], ...flagMarks(kind, [X, Y], kind === "marked" ? 8 : 7, palette));
  const { ranges, unattackable } = statusesIn(colouring);
  add(ranges && "range, not proven", { ...disc, radius: RADIUS - 1, stroke: palette.shades[2], width: 2.4 });
  add(
    unattackable && "unattackable",
    { ...disc, stroke: palette.good, width: 1.3 },
    { kind: "label", text: "∞", x: X, y: Y, size: 11, fill: palette.good },
  );
  const has = (wanted: number, end = state.length) => {
    let meter = state.indexOf(wanted);
    while (meter >= 0 && !canHoldMeter(network, meter)) meter = state.indexOf(wanted, meter + 1);
    return meter >= 0 && meter < end;
  };
  add(has(PROTECTED) && "protected", { ...disc, fill: palette.good }, ...lock(X, Y, RADIUS, palette.paper));
  add(colouring.bare && has(PRESENT, numbering.injection(0)) && "flow meter", {
    ...disc,
    radius: 5,
    fill: palette.faint,
  });
  add(!colouring.bare && has(ABSENT, numbering.firstPhasor) && "no meter", {
    ...disc,
    radius: 5,
    stroke: palette.faint,
  });

  const plain = { fill: palette.paper, stroke: palette.ink, width: 1.3 };
  const [pmus, angles] = [numbering.part("pmu", state), numbering.part("angle", state)];
  add(hasAny(pmus) && "PMU", phasorShape("pmu", [X, Y + 3], 5.5, plain), antenna([X, Y + 3], 5.5, palette.ink));
  add(hasAny(angles) && "angle meter", phasorShape("angle", [X - 1, Y + 1], 6, plain));
  add(pmus.includes(PROTECTED) && "held by a protected PMU", { ...disc, radius: 9, fill: palette.good, opacity: 0.32 });
  const outline = { kind: "path" as const, d: box(1, 3, 18, 14, 7) };
  if (colouring.sites && (!frame || showsSites(frame))) {
    add("site", { ...outline, fill: palette.site, opacity: 0.13 }, { ...outline, stroke: palette.site });
    add(rings.some((ring) => ring.falsified) && "broken into", {
      ...outline,
      stroke: palette.attack,
      width: 2,
    });
  }

  for (const { key, level } of regions) {
    add(key, { ...disc, radius: 9, fill: palette.levels[level % palette.levels.length], opacity: 0.25 });
  }
  for (const { key, tone, dashed } of lines) {
    add(key, {
      kind: "segments",
      points: [2, Y, 18, Y],
      stroke: palette[tone],
      width: 2.6,
      dash: dashed ? [3.5, 5] : [],
    });
  }
  for (const { key, tone, locks, meters } of rings) {
    const ink = { stroke: palette[tone], width: 2, fill: locks ? palette[tone] : undefined };
    const isPmus = meters.length > 0 && meters.every((meter) => numbering.kindOf(meter) === "pmu");
    const ring = isPmus ? phasorShape("pmu", [X, Y], RADIUS - 0.5, ink) : { ...disc, ...ink };
    add(key, ring, ...(locks ? lock(X, Y, RADIUS, palette.paper) : []));
  }
  for (const [key, [{ tone }]] of group(tags, (tag) => tag.key))
    add(key, ...tagMarks({ text: "", tone }, X, Y, 10, palette));
  add(observability?.critical.includes(1) && "critical meter", diamond([X, Y], 6, palette.ink), {
    ...disc,
    radius: 6,
    fill: palette.shades[0],
  });
  const dashes = { points: [1, Y, 19, Y], stroke: palette.caution, width: 1.6, dash: [4, 4] };
  add(observability && observability.missing > 0 && "unobservable line", { kind: "segments", ...dashes });
  return keys;
}

const hasAny = (state: Uint8Array) => state.includes(PRESENT) || state.includes(PROTECTED);

const statusesIn = memoised(({ state, bounds }: Colouring) => {
  let [ranges, unattackable] = [false, false];
  for (let meter = 0; bounds && meter < state.length; meter++) {
    ranges ||= bounds.lower[meter] < bounds.index[meter];
    unattackable ||= bounds.lower[meter] === Infinity && state[meter] !== PROTECTED;
  }
  return { ranges, unattackable };
});

function scaleKey(colouring: Colouring): Key {
  const { bounds, palette } = colouring;
  const { values } = scaleOf(bounds!);
  const { shadeOf } = scaleFor(colouring);
  const short = (value: number) => formatIndex(Number(value.toPrecision(3)));
  let width = 0;
  const scene = [...group(values, shadeOf).values()].flatMap(([value, ...more]): Scene => {
    const text =
      short(value) + (more.length === 0 ? "" : more.at(-1) === values.at(-1) ? "+" : `–${short(more.at(-1)!)}`);
    const [left, size, fill] = [width, Math.max(20, textWidth(text, 11) + 7), palette.shades[shadeOf(value)]];
    width += size + 2;
    return [
      { kind: "path", d: box(left, 1, size, KEY_HEIGHT - 2, 4), fill },
      { kind: "label", text, x: left + size / 2, y: Y, size: 11, fill: inkOn(fill) },
    ];
  });
  return { label: "index (low is weak)", width, scene };
}
