import { randomLcg } from "d3";
import { describe, expect, test } from "vitest";
import { shiftAttack } from "../../src/analysis/attack";
import { syntheticGrid } from "../../src/grid/synthetic";
import { squaredGap } from "../../src/layout/geometry";
import { attackMarks } from "../../src/picture/attack-spotlight";
import { closeUp } from "../../src/picture/close-up";
import { figureOf } from "../../src/picture/figure";
import { Frame } from "../../src/picture/frame";
import { gridPicture } from "../../src/picture/grid-scene";
import { insetBox, isIn } from "../../src/picture/inset";
import { markOf } from "../../src/picture/meter-marks";
import { placedNotes, roomForNotes } from "../../src/picture/notes";
import { PALETTES } from "../../src/picture/palette";
import { spotlightScene } from "../../src/picture/spotlight-scene";
import { fullyMetered } from "../support/reference";

const { grid, positions } = syntheticGrid(80, 1);
const system = fullyMetered(grid);
const colouring = { state: system.state, palette: PALETTES.light };
const chunks = (all, size) =>
  Array.from({ length: all.length / size }, (_, at) => all.slice(size * at, size * (at + 1)));

/** Attacks on a few neighbouring buses, each seen from its own distance in a layout that is shaken out of order. */
const random = randomLcg(7);
const views = Array.from({ length: 42 }, (_, at) => {
  const { unit } = figureOf(grid, positions);
  const shaken = positions.map((value) => value + (at % 3) * unit * (random() - 0.5));
  const figure = figureOf(grid, shaken);
  const buses = new Set([at]);
  for (const bus of buses)
    for (const { from, to } of grid.lines)
      if (buses.size <= at % 7 && (from === bus || to === bus)) buses.add(from + to - bus);
  const attack = shiftAttack(system, buses);
  const spotlight = { ...attackMarks(grid, attack), target: attack.meters[0], caption: "" };
  const k = (6 * 40 ** random()) / figure.unit;
  const [x, y] = new Frame(figure, { k, x: 0, y: 0 }, 0, 0).meter(spotlight.target);
  return { spotlight, frame: new Frame(figure, { k, x: 300 - x, y: 250 - y }, 800, 600) };
});

describe("shading", () => {
  /** By bus, how far its centre is outside the shade. */
  function gaps(frame, scene) {
    const capsules = chunks(scene.find((mark) => mark.kind === "capsules").points, 5);
    return frame.figure.grid.buses.map((_, bus) =>
      Math.min(
        ...capsules.map(([x, y, u, v, radius]) => Math.sqrt(squaredGap(...frame.bus(bus), x, y, u, v)) - radius),
      ),
    );
  }

  test("covers its own buses and no part of any other, on the map and in the close-up", () => {
    for (const { frame: map, spotlight } of views) {
      const scene = spotlightScene(map, colouring, spotlight, gridPicture(map, colouring));
      const whole = { frame: map, scene, buses: [...grid.buses.keys()] };
      for (const { frame, scene, buses } of [whole, closeUp(grid, colouring, spotlight, 296, 236, true)]) {
        const isInside = (own) => spotlight.regions[0].buses.includes(buses[own]);
        const others = [...buses.keys()].filter((own) => !isInside(own)).map(frame.bus);
        gaps(frame, scene).forEach((gap, own) => {
          const isApart = others.every(
            ([x, y]) => Math.hypot(x - frame.x(own), y - frame.y(own)) > 3 * frame.busRadius,
          );
          if (!isInside(own)) expect(gap).toBeGreaterThanOrEqual(frame.busRadius);
          else if (isApart && frame.shows(own)) expect(gap).toBeLessThan(-frame.busRadius);
        });
      }
    }
  });
});

describe("notes", () => {
  const noted = views.map(({ frame, spotlight }) => {
    const notes = [
      ...spotlight.lines[0].lines.map((line) => ({ line, text: `line ${line}\n10.0 → 20.0` })),
      ...spotlight.rings[0].meters.map((meter) => ({ meter, text: `meter ${meter}\ntrue\t1.0\nreported\t2.0` })),
    ];
    return { frame, spotlight: { ...spotlight, notes } };
  });
  const place = ({ frame, spotlight }) => {
    const [under, inset] = [gridPicture(frame, colouring), insetBox(frame, 236)];
    return { under, inset, placed: placedNotes(frame, colouring, spotlight, roomForNotes(under), new Map(), [inset]) };
  };
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

  test("cover no line, bus, other note or inset, and point at their meter", () => {
    let count = 0;
    for (const view of noted) {
      const { frame } = view;
      const { under, inset, placed } = place(view);
      const onLines = chunks(
        under.lines.flatMap((mark) => mark.points),
        4,
      ).flatMap(([x, y, u, v]) =>
        Array.from({ length: 41 }, (_, at) => [x + ((u - x) * at) / 40, y + ((v - y) * at) / 40]),
      );
      for (const { box, leader, note, isNeeded } of placed) {
        expect([inset, ...placed.map((other) => other.box)].filter((other) => overlap(box, other))).toEqual([box]);
        expect(isIn(box, leader[1])).toBe(true);
        if ("meter" in note) {
          const { centre, radius } = markOf(frame, colouring, note.meter);
          expect(Math.hypot(leader[0][0] - centre[0], leader[0][1] - centre[1])).toBeCloseTo(radius);
          expect(isIn(box, centre, radius)).toBe(false);
        }
        if (isNeeded) continue;
        count++;
        expect(onLines.some((point) => isIn(box, point))).toBe(false);
        expect(grid.buses.some((_, bus) => isIn(box, frame.bus(bus), frame.busRadius))).toBe(false);
      }
    }
    expect(count).toBeGreaterThan(noted.length);
  });

  test("always include the target's, from any distance and in the close-up", () => {
    for (const { frame, spotlight } of noted) {
      const map = spotlightScene(frame, colouring, spotlight, gridPicture(frame, colouring));
      for (const scene of [map, closeUp(grid, colouring, spotlight, 296, 236, true).scene])
        expect(scene.map((mark) => mark.text)).toContain(`meter ${spotlight.target}`);
    }
  });
});
