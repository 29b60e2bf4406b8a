import { describe, expect, test } from "vitest";
import { shiftAttack } from "../../src/analysis/attack";
import { ieee14 } from "../../src/grid/ieee14";
import { placeOf } from "../../src/grid/numbering";
import { syntheticGrid } from "../../src/grid/synthetic";
import { attackMarks } from "../../src/picture/attack-spotlight";
import { backboneOf } from "../../src/picture/backbone";
import { closeUp, needsCloseUp } from "../../src/picture/close-up";
import { boxAround, figureOf } from "../../src/picture/figure";
import { flagScene } from "../../src/picture/flags";
import { Frame } from "../../src/picture/frame";
import { gridPicture } from "../../src/picture/grid-scene";
import { fits, scaleOf } from "../../src/picture/index-scale";
import { insetBox, isIn } from "../../src/picture/inset";
import { legendOf } from "../../src/picture/legend";
import { lookOf } from "../../src/picture/meter-marks";
import { PALETTES } from "../../src/picture/palette";
import { placePins } from "../../src/picture/pins";
import { textWidth, wrap } from "../../src/picture/room";
import { read, TRAFO3W } from "../formats/pandapower/nets";
import { fullyMetered } from "../support/reference";

const { grid, positions } = syntheticGrid(300, 1);
const system = fullyMetered(grid);
const boundsOf = (values) => ({ index: Float64Array.from(values), lower: Float64Array.from(values) });
const colouring = {
  state: system.state,
  bounds: boundsOf(Array.from(system.state, (_, meter) => 1 + (meter % 17))),
  palette: PALETTES.light,
};

/** Centred, with a typical line this many pixels long. */
function frameOf(unit, figure = figureOf(grid, positions)) {
  const { left, top, right, bottom } = boxAround(figure, figure.grid.buses.keys());
  const k = unit / figure.unit;
  return new Frame(figure, { k, x: 400 - (k * (left + right)) / 2, y: 300 - (k * (top + bottom)) / 2 }, 800, 600);
}

/** The attack that shifts the `count` buses nearest to one. */
function spotlightAt(start, count) {
  const buses = new Set([start]);
  for (const bus of buses)
    for (const { from, to } of grid.lines)
      if (buses.size < count && (from === bus || to === bus)) buses.add(from + to - bus);
  const attack = shiftAttack(system, buses);
  return { ...attackMarks(grid, attack), target: attack.meters[0], caption: "" };
}

describe("a close-up", () => {
  const all = Array.from({ length: 120 }, (_, at) => {
    const spotlight = spotlightAt(2 * at, 1 + (at % 6));
    return { spotlight, near: closeUp(grid, colouring, spotlight, 296, 236, true) };
  });

  test("gives each of its meters the place and the colour that it has in the whole grid", () => {
    for (const { spotlight, near } of all) {
      expect(near.meters).toContain(spotlight.target);
      near.meters.forEach((meter, own) => {
        const { bus, toBus } = placeOf(near.frame.figure.grid, own);
        const whole = placeOf(grid, meter);
        expect([near.buses[bus], near.buses[toBus]]).toEqual([whole.bus, whole.toBus]);
        expect(lookOf(near.colouring, own)).toBe(lookOf(colouring, meter));
      });
    }
  });

  test("shows every line of its buses, whole or as a stub", () => {
    for (const { frame, buses } of all.map(({ near }) => near))
      buses.forEach((bus, own) =>
        expect(frame.endsAt(own).length + frame.figure.away[own]).toBe(frameOf(10).endsAt(bus).length),
      );
  });

  test("says so whenever it leaves out a falsified meter", () => {
    const partial = all.filter(({ spotlight, near }) =>
      spotlight.rings[0].meters.some((one) => !near.meters.includes(one)),
    );
    expect(partial.length).toBeGreaterThan(10);
    for (const { near } of partial)
      expect(near.summary).toMatch(/^Shows \d of its \d+ buses, and \d+ of its \d+ meters/);
    expect(all.some(({ near }) => near.summary === "")).toBe(true);
  });

  test("is the same each time", () => {
    const { spotlight, near } = all[5];
    expect(closeUp(grid, colouring, spotlight, 296, 236, true).scene).toEqual(near.scene);
  });

  test("is needed from afar only, and keeps off the place that it shows", () => {
    expect([8, 40, 600].map((unit) => needsCloseUp(frameOf(unit), all[0].spotlight))).toEqual([true, true, false]);
    expect(isIn(insetBox(frameOf(8), 200, [700, 500]), [700, 500])).toBe(false);
  });
});

describe("pins", () => {
  const pins = [0, 0, 0, 0, 1].map((bus, at) => ({ number: at + 1, bus, meter: at }));

  test("keep apart even on one bus", () => {
    const placed = placePins(frameOf(3), pins);
    expect(placed).toHaveLength(5);
    for (const [at, { head, radius }] of placed.entries())
      for (const other of placed.slice(0, at))
        expect(Math.hypot(head[0] - other.head[0], head[1] - other.head[1])).toBeGreaterThan(2 * radius);
  });

  test("are left off a small grid", () => {
    const small = ieee14();
    expect(placePins(frameOf(60, figureOf(small.grid, small.positions)), pins)).toEqual([]);
  });
});

test("the backbone is the highest voltages, or without them the busiest routes", () => {
  const { tierOf } = backboneOf(grid);
  const voltages = (tier) =>
    grid.lines
      .filter((_, line) => tierOf[line] === tier)
      .map(({ from, to }) => Math.min(grid.buses[from].kv, grid.buses[to].kv));
  expect(Math.min(...voltages(0))).toBeGreaterThan(Math.max(...voltages(1), ...voltages(2)));

  const bare = backboneOf({ ...grid, buses: grid.buses.map((bus) => ({ ...bus, kv: 0 })) });
  expect(bare.names).toEqual(["main routes"]);
  const share = bare.tierOf.filter((tier) => tier === 0).length / grid.lines.length;
  expect(share).toBeGreaterThan(0.02);
  expect(share).toBeLessThan(0.06);
});

test("a weakly checked meter is flagged from any distance", () => {
  for (const unit of [1, 8, 30, 100]) {
    const frame = frameOf(unit);
    const meter = frame.figure.numbering.injection([...grid.buses.keys()].find((bus) => frame.shows(bus)));
    const marks = flagScene(frame, colouring, [{ kind: "weak", meters: [meter] }]);
    expect(marks.some(({ fill, points }) => fill === PALETTES.light.doubt && points.length === 2)).toBe(true);
  }
});

test("a fixed scale shows an index below its low end as its loudest, and knows when it no longer fits", () => {
  const scale = scaleOf(boundsOf([4, 7, 10]));
  expect([0, 1, 4].map(scale.shadeOf)).toEqual([0, 0, 0]);
  expect(fits(scale, boundsOf([4, 4, 10]))).toBe(true);
  expect(fits(scale, boundsOf([7, 10]))).toBe(false);
});

test("a caption wraps within its width, even in one long word", () => {
  const text = `To change the flow on ${"W".repeat(40)} unseen`;
  const rows = wrap(text, 14, 150);
  expect(Math.max(...rows.map((row) => textWidth(row, 14)))).toBeLessThanOrEqual(150);
  expect(rows.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
});

test("a star point is drawn as a junction, with no place for a meter and no lock", () => {
  const { grid } = read({ trafo3w: [TRAFO3W] });
  const frame = frameOf(120, figureOf(grid, Float64Array.of(0, 0, 2, 0, 1, 2, 1, 0.8)));
  const plain = { state: fullyMetered(grid).state, palette: PALETTES.light };
  const { scene } = gridPicture(frame, plain);
  const discs = scene.filter((mark) => mark.kind === "discs" && mark.points.length > 0);
  expect(discs.filter(({ fill }) => fill === plain.palette.paper || fill === plain.palette.good)).toEqual([]);
  expect(legendOf(frame.figure.grid, plain, { caption: "" }, frame)).toEqual([]);
});
