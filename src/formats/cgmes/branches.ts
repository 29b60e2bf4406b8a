import { TINY_REACTANCE, type BranchRecord, type BusRecord } from "../../grid/build";
import { InputError } from "../../grid/errors";
import type { AcLine } from "../../grid/grid";
import { listOf, plural, quote } from "../../grid/words";
import { hangingSusceptance, type AcReading } from "../ac-reading";
import { byName, doubt, isClosed, isLine, isSwitch, nominalVoltage, type Node, type Nodes } from "./buses";
import { inSequence, type Model, type Thing } from "./model";
import { ADD_BOUNDARY } from "./profiles";
import { windingOf } from "./taps";

export const BASE_MVA = 100;

export interface Branch extends BranchRecord {
  /** A winding to a star point has only the first. */
  terminals: Thing[];
}

export const isBranch = (thing: Thing) => isLine(thing) || thing.type === "PowerTransformer" || isSwitch(thing);

export function readBranches(
  model: Model,
  equipment: Thing[],
  { buses, busAt }: Nodes,
  ac: AcReading,
  notices: string[],
) {
  const branches: Branch[] = [];
  const stars: BusRecord[] = [];
  const [loose, untabled, open]: Thing[][] = [[], [], []];
  const all = equipment.filter(isBranch).map((thing) => ({ thing, name: thing.name, uid: thing.id }));
  for (const { thing, name, uid } of all.sort(byName)) {
    const ends = inSequence(model.linkedTo(thing, "PowerTransformerEnd", "PowerTransformer"), "endNumber");
    const isTransformer = thing.type === "PowerTransformer";
    const terminals = isTransformer ? ends.flatMap((end) => end.link("Terminal") ?? []) : model.terminalsOf(thing);
    const wanted = isTransformer ? Math.max(ends.length, 2) : 2;
    if (terminals.length !== wanted || !terminals.every((terminal) => busAt.has(terminal))) {
      loose.push(thing);
      for (const terminal of model.terminalsOf(thing)) doubt(busAt.get(terminal));
      continue;
    }
    const at = terminals.map((terminal) => busAt.get(terminal)!);
    const add = (some: Thing[], to: BusRecord, values: Partial<Branch>, losses?: () => AcLine) => {
      const rating = Math.min(...some.map((terminal) => ratingOf(model, terminal, busAt.get(terminal)!)));
      const fed = some.filter((terminal) => model.isLive(terminal));
      const inService = fed.length === some.length;
      const from = busAt.get(some[0])!.id;
      branches.push({
        from,
        to: to.id,
        name,
        uid,
        place: thing.place,
        terminals: some,
        inService,
        rating,
        internal: true,
        ...values,
        ...(losses && fed.length > 0 && ac.attempt(losses)),
      });
      if (inService || fed.length === 0) return;
      // Open at one end, it still charges from the other.
      const bus = busAt.get(fed[0])!;
      bus.shuntMvar = (bus.shuntMvar ?? 0) + BASE_MVA * hangingSusceptance(branches.at(-1)!, some.indexOf(fed[0]));
    };

    if (isSwitch(thing)) {
      if (at[0] !== at[1] && isClosed(model, thing)) add(terminals, at[1], { x: TINY_REACTANCE });
      else if (at[0] !== at[1]) open.push(thing);
    } else if (!isTransformer) {
      // A boundary point's voltage may be in a file that is missing.
      const own = at.find(({ kv }) => kv)?.kv ?? nominalVoltage(thing);
      const [near, far] = at.map((bus) => kilovolts(bus, own));
      add(terminals, at[1], { x: (thing.number("x") * BASE_MVA) / far ** 2, tap: far / near, internal: false }, () => {
        const ohms = far ** 2 / BASE_MVA;
        const [g, b] = ["gch", "bch"].map((part) => (thing.optional(part) ?? 0) * ohms);
        return asPi(thing.number("r") / ohms, g, b);
      });
    } else {
      const legs = legsOf(model, ends, at, untabled);
      if (legs.length === 2) {
        const [near, far] = legs;
        add(
          terminals,
          at[1],
          {
            x: (near.x + far.x) * far.tap ** 2,
            tap: near.tap / far.tap,
            shift: near.shift - far.shift,
          },
          () => {
            const [one, two, scale] = [near.losses(), far.losses(), far.tap ** 2];
            return asPi((one.r + two.r) * scale, (one.g + two.g) / scale, (one.b + two.b) / scale);
          },
        );
      } else {
        const star = {
          id: buses.at(-1)!.id + stars.length + 1,
          name: `${name} star point`,
          star: true,
          zeroInjection: true,
        };
        stars.push(star);
        legs.forEach(({ losses, ...leg }, end) =>
          add([terminals[end]], star, leg, () => {
            const { r, g, b } = losses();
            return asPi(r, g, b);
          }),
        );
      }
    }
  }

  const say = (things: Thing[], sentence: string) =>
    things.length > 0 && notices.push(`${sentence}: ${listOf(things.map(({ name, id }) => quote(name || id)))}.`);
  say(
    loose,
    `Left out ${plural(loose.length, "branch")} with an end on no bus. No bus of theirs counts as zero-injection`,
  );
  say(open, `Left out ${plural(open.length, "open switch")} between buses`);
  say(untabled, "Passed over the tables of tap changers that stand at a step which the table lacks");
  return { branches, stars };
}

/** A transformer's core is shared between its ends too, as in the solved states of the public models. */
const asPi = (r: number, g: number, b: number): AcLine => ({ r, charging: b, endShunts: [g / 2, 0, g / 2, 0] });

function kilovolts(bus: Node, fallback?: number) {
  bus.kv ??= fallback;
  if (bus.kv! > 0) return bus.kv!;
  throw new InputError(`its base voltage is in none of the files. ${ADD_BOUNDARY}`, bus.place);
}

/** Each winding as a branch from its bus to the transformer's middle, which is at 1 p.u. of the rated voltages. */
function legsOf(model: Model, ends: Thing[], at: Node[], untabled: Thing[]) {
  // Two windings have one reactance between them, which either end may hold and either's tap changer moves.
  const holder = ends.length === 2 ? ends.find((end) => end.optional("x")) : undefined;
  const windings = ends.map((end) => windingOf(model, end, (holder ?? end).optional("x"), untabled));
  return ends.map((end, own) => {
    const rated = end.number("ratedU");
    if (!(rated > 0)) throw new InputError(`ratedU is ${rated}; expected a positive number`, end.place);
    const movers = ends.length === 2 ? windings : [windings[own]];
    const ohms = holder ? (end.optional("x") ?? 0) : end.number("x") || (windings[own].xMin ?? 0);
    return {
      x: (movers.reduce((x, { xFactor }) => x * xFactor, ohms) * BASE_MVA) / rated ** 2,
      tap: (windings[own].ratio * rated) / kilovolts(at[own], nominalVoltage(end)),
      shift: windings[own].shift,
      losses: () => {
        const [r, g, b] = ["r", "g", "b"].map((part) =>
          movers
            .flatMap(({ points }) => points)
            .reduce((value, point) => value * (1 + (point.optional(part) ?? 0) / 100), end.optional(part) ?? 0),
        );
        const base = rated ** 2 / BASE_MVA;
        // Exporters differ in the sign of b, but a core with iron losses can only be inductive.
        return { r: r / base, g: g * base, b: (g > 0 ? -Math.abs(b) : b) * base };
      },
    };
  });
}

/** The least permanent limit at a terminal, in MW, or else its winding's rated power. Infinity if it has neither. */
function ratingOf(model: Model, terminal: Thing, { kv = 0 }: Node) {
  const sets = [
    ...model.linkedTo(terminal, "OperationalLimitSet", "Terminal"),
    ...model
      .linkedTo(terminal.link("ConductingEquipment"), "OperationalLimitSet", "Equipment")
      .filter((set) => !set.link("Terminal")),
  ];
  const toMw = { ActivePowerLimit: 1, ApparentPowerLimit: 1, CurrentLimit: (Math.sqrt(3) * kv) / 1000 };
  const limits = Object.entries(toMw).flatMap(([type, factor]) =>
    sets
      .flatMap((set) => model.linkedTo(set, type, "OperationalLimitSet"))
      .filter(isPermanent)
      .map((limit) => factor * (limit.optional("value") ?? limit.optional("normalValue") ?? 0))
      .filter((mw) => mw > 0),
  );
  const [end] = model.linkedTo(terminal, "PowerTransformerEnd", "Terminal");
  return limits.length > 0 ? limits.reduce((a, b) => Math.min(a, b)) : end?.optional("ratedS") || Infinity;
}

function isPermanent(limit: Thing) {
  const type = limit.link("OperationalLimitType");
  const kind = type?.text("kind") || type?.text("limitType");
  return kind ? kind === "patl" : (type?.flag("isInfiniteDuration") ?? !type?.optional("acceptableDuration"));
}
