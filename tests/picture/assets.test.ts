import { polygonContains } from "d3";
import { expect, test } from "vitest";
import { ieee14 } from "../../src/grid/ieee14";
import { PRESENT, PROTECTED, withMeters } from "../../src/grid/meters";
import { seededRandom } from "../../src/grid/random";
import { newSite, sitesFrom } from "../../src/grid/sites";
import { figureOf } from "../../src/picture/figure";
import { Frame } from "../../src/picture/frame";
import { gridPicture } from "../../src/picture/grid-scene";
import { PALETTES } from "../../src/picture/palette";
import { heldBuses } from "../../src/picture/phasor-marks";
import { siteOutlines } from "../../src/picture/site-outlines";
import { meterAt, meterTowards, placesIn } from "../../src/ui/drawing/hit";

const { grid, positions, metering } = ieee14();
const figure = figureOf(grid, positions);
const { numbering } = figure;
const buses = [...grid.buses.keys()];
const frameOf = (unit) => new Frame(figure, { k: unit / figure.unit, x: 2000, y: 2000 }, 4000, 4000);

/** An outline is a circle, or some polygons of which all but the first are holes. */
function encloses(d, [x, y]) {
  const rings = d.match(/M[^M]*/g).map((ring) => ring.match(/-?[\d.]+/g).map(Number));
  const [left, middle, radius] = rings[0];
  if (d.includes("a")) return Math.hypot(x - left - radius, y - middle) < radius;
  const corners = (ring) => ring.flatMap((value, at) => (at % 2 ? [] : [[value, ring[at + 1]]]));
  return rings.filter((ring) => polygonContains(corners(ring), [x, y])).length === 1;
}

test.each([15, 40, 130])("at %i pixels a line, a scattered site's outlines hold its buses and no other", (unit) => {
  const frame = frameOf(unit);
  const random = seededRandom(unit);
  for (let round = 0; round < 10; round++) {
    const all = ["a", "b", "c"].map(newSite);
    const sites = sitesFrom(buses.map((bus) => all[bus < 6 ? bus % 3 : Math.floor(3 * random())]));
    const outlines = siteOutlines(frame, { state: metering.state, palette: PALETTES.light, sites }, buses);
    for (const bus of buses) {
      const around = outlines.filter(({ d }) => encloses(d, frame.bus(bus)));
      expect(around.map(({ site }) => site)).toEqual([sites.of[bus]]);
    }
  }
});

test("each meter at a bus can be clicked, steered to and marked, and an empty place for a PMU cannot", () => {
  const frame = frameOf(130);
  const phasors = buses.flatMap((bus) => [numbering.at("angle", bus), numbering.at("pmu", bus)]);
  const { state } = withMeters(metering, phasors, { state: PRESENT });
  for (const meter of state.keys()) expect(meterAt(frame, state, frame.meter(meter), 5)).toBe(meter);
  for (const meter of phasors) {
    const [x, y] = frame.meter(meter);
    expect(meterTowards(frame, state, [x - 1, y], [1, 0])).toBe(meter);
    expect(meterAt(frame, metering.state, [x, y], 5)).not.toBe(meter);
  }
  const everywhere = { left: 0, top: 0, right: 4000, bottom: 4000 };
  expect(placesIn(frame, state, everywhere)).toHaveLength(numbering.count);
  expect(placesIn(frame, metering.state, everywhere)).toHaveLength(numbering.firstPhasor);
});

test("labels keep clear of the PMUs that a plan would place", () => {
  const frame = frameOf(36);
  const planned = buses.map((bus) => numbering.at("pmu", bus));
  const covered = (more) =>
    [...gridPicture(frame, { state: metering.state, palette: PALETTES.light, ...more }).labels.values()].filter(
      ({ x, y }) => planned.some((meter) => Math.hypot(frame.meter(meter)[0] - x, frame.meter(meter)[1] - y) < 10),
    );
  expect(covered({})).not.toEqual([]);
  expect(covered({ planned })).toEqual([]);
});

test("only a protected PMU holds its bus and the neighbours", () => {
  const held = (state) => heldBuses(figure, withMeters(metering, [numbering.at("pmu", 6)], { state }).state);
  expect(held(PRESENT)).toEqual([]);
  expect(new Set(held(PROTECTED).map((bus) => grid.buses[bus].id))).toEqual(new Set([4, 7, 8, 9]));
});
