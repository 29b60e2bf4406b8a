import { megawatts } from "../analysis/harm/reach";
import type { Spots } from "../analysis/harm/spots";
import { listedBounds } from "../analysis/bounds";
import { anglesById, meterReport, sitesOf, type Entry } from "../formats/report";
import { findingText, shareOfRating, voltageOf, whereText } from "../formats/spot-text";
import type { System } from "../grid/system";
import { members } from "../grid/topology";
import { plural } from "../grid/words";
import { survey, type SurveyRequest } from "./analyze";
import { ceilingOf, type Ceiling } from "./ceiling";
import { breathe, GRACE_MS, type Limits } from "./drive";
import { leavingTime, orNull, type Answer } from "./request";
import type { Subject } from "./study";
import type { Spot } from "./types";

export const SCREENFUL = 20;

const COLUMNS: (keyof Spot)[] = [
  "bus",
  "where",
  "cost",
  "lowerBound",
  "status",
  "reachMw",
  "fromBus",
  "toBus",
  "circuit",
  "shareOfRating",
  "kv",
  "limitingBus",
  "ceilingMw",
  "ceilingExact",
  "meters",
  "angles",
];

/** Spots of equal or unknown reach keep their order, which is the cheapest first. */
const byReach = ({ full }: Spots) => [...full.keys()].sort((a, b) => full[b] - full[a] || a - b);

/** By line, as many as the limits allow. Once they are met, no linear program is begun. */
async function ceilingsOf(system: System, lines: number[], { deadline = Infinity, stop, signal }: Limits) {
  const ceilings = new Map<number, Ceiling>();
  // A search takes all the time there is, and a reach should not go without its ceiling for that.
  const graceEnds = performance.now() + GRACE_MS / 2;
  for (const line of new Set(lines)) {
    await breathe();
    signal?.throwIfAborted();
    if (stop?.aborted && deadline > performance.now()) deadline = performance.now();
    if (performance.now() > Math.max(deadline, graceEnds)) break;
    ceilings.set(line, await ceilingOf(system, line, deadline));
  }
  return ceilings;
}

/** The weak spots, the farthest-reaching first. `count` is how many there are in all. */
export async function spots(
  subject: Subject,
  asked: SurveyRequest & { top?: number },
): Promise<Answer & { count: number }> {
  const start = performance.now();
  const { grid } = subject;
  const request = leavingTime(grid, asked);
  const { system, bounds, book, tolerance, notices } = await survey(subject, request, true);
  const all = book.spots(bounds);
  const listed = byReach(all).slice(0, request.top);
  notices.push(findingText(grid, all, listedBounds(system.network, bounds), tolerance));

  const lines = listed.slice(0, request.top ?? SCREENFUL).map((spot) => all.line[spot]);
  const ceilings = await ceilingsOf(
    system,
    lines.filter((line) => line >= 0),
    request,
  );
  const missing = lines.filter((line) => line >= 0 && !ceilings.has(line)).length;
  if (missing > 0) notices.push(`There was no time for the ceilings of ${plural(missing, "spot")}.`);
  const solveMs = performance.now() - start;

  const bySites = system.attacker === "sites";
  const idOf = (bus = -1) => (bus < 0 ? null : grid.buses[bus].id);
  const entries = listed.map((spot, rank): Entry => {
    const line = all.line[spot];
    const reach = megawatts(all.full[spot], tolerance);
    const ceiling = rank < lines.length && system.network.power ? ceilings.get(line) : undefined;
    const meters = [...members(all.meters, spot)];
    const falsified = meterReport(grid, system, meters).entries as unknown as Spot["meters"];
    return {
      bus: grid.buses[all.bus[spot]].id,
      where: whereText(grid, all, spot),
      cost: all.cost[spot],
      lowerBound: all.lower[spot],
      status: all.lower[spot] < all.cost[spot] ? "bounded" : "exact",
      reachMw: orNull(reach),
      fromBus: idOf(grid.lines[line]?.from),
      toBus: idOf(grid.lines[line]?.to),
      circuit: grid.lines[line]?.circuit ?? null,
      shareOfRating: orNull(shareOfRating(grid, line, reach)),
      kv: voltageOf(grid, line) || null,
      limitingBus: idOf(all.limit[spot]),
      ceilingMw: ceiling ? megawatts(ceiling.full, tolerance) : null,
      ceilingExact: ceiling?.exact ?? null,
      meters: falsified.map(({ type, bus, toBus, circuit }) => ({ type, bus, toBus, circuit })),
      angles: anglesById(grid, book.attacks[all.meter[spot]]),
      ...(bySites && { sites: sitesOf(system, meters) }),
    } satisfies Spot;
  });
  const columns = bySites ? [...COLUMNS, "sites"] : COLUMNS;
  return { facts: { solveMs }, key: "spots", report: { columns, entries }, notices, count: all.count };
}
