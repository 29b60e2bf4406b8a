import { observabilityOf } from "../../src/analysis/observability";
import { buildGrid } from "../../src/grid/build";
import { seededRandom } from "../../src/grid/random";
import { islandsOf } from "../../src/grid/topology";
import { networkOf } from "../../src/grid/system";
import { mixedSystems } from "./grids";

/** Small observable systems, on lightly loaded AC grids with losses, taps, phase shifts and shunts. */
export const acSystems = () =>
  mixedSystems({ buses: 6, lines: 8, reactances: [0.1, 0.1, 0.05, 0.2, 0.13] })
    .filter((system) => observabilityOf(system).missing === 0)
    .map((system) => {
      const { network } = system;
      const random = seededRandom(system.state.reduce((seed, state) => (3 * seed + state) % 1e9, 1));
      const some = (most) => (random() < 0.4 ? most * random() : 0);
      const { islandOf } = islandsOf(network);
      const buses = Array.from(islandOf, (island, at) => ({
        id: at + 1,
        reference: islandOf.indexOf(island) === at,
        load: 12 * random(),
        loadMvar: some(5),
        shunt: some(1),
        shuntMvar: some(5),
        ...(random() < 0.3 && { generation: 10, setPoint: 1 + some(0.03) }),
      }));
      const branches = Array.from(network.x, (x, line) => ({
        from: network.from[line] + 1,
        to: network.to[line] + 1,
        x,
        r: x * some(0.5),
        charging: some(0.05),
        endShunts: [some(0.002), -some(0.01), some(0.002), 0],
        tap: 1 + Math.round(some(4)) / 100,
        shift: some(2),
      }));
      const { grid } = buildGrid({ name: "", ac: true, buses, branches });
      return { grid, system: { ...system, network: networkOf(grid) } };
    });

const polar = (size, angle) => [size * Math.cos(angle), size * Math.sin(angle)];
const plus = ([a, b], [c, d], sign = 1) => [a + sign * c, b + sign * d];
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (top, [c, d]) => times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);

/** [P, Q] into a line's end, from its circuit in complex numbers. An ideal transformer passes power unchanged. */
export function powerInto(grid, end, { magnitudes, angles }) {
  const { from, to, r = 0, x, charging = 0, endShunts = [0, 0, 0, 0], tap, shift } = grid.lines[end >> 1];
  const sides = [
    polar(magnitudes[from] / tap, angles[from] - (shift * Math.PI) / 180),
    polar(magnitudes[to], angles[to]),
  ];
  const [own, far] = [sides[end & 1], sides[1 - (end & 1)]];
  const earth = plus(endShunts.slice(2 * (end & 1)), [0, charging / 2]);
  const [real, imaginary] = plus(over(plus(own, far, -1), [r, x]), times(own, earth));
  return times(own, [grid.baseMva * real, -grid.baseMva * imaginary]);
}

export const flatStart = ({ buses }) => ({
  magnitudes: new Float64Array(buses.length).fill(1),
  angles: new Float64Array(buses.length),
});
