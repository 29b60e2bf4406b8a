import { strFromU8, strToU8, zlibSync } from "fflate";
import { withoutAc, withoutStart } from "../../grid/ac-data";
import { InputError } from "../../grid/errors";
import type { Scenario, Selection } from "../../grid/scenario";
import { inflate } from "../inflate";
import { parseJson } from "../json";
import { parseScenario } from "./read";
import type { LinkView } from "./view";
import { gridPart, positionsPart, workPart } from "./write";

/** Browsers take longer links, but mail and chat programs cut them short. */
const LONGEST_LINK = 32_000;
/** Not even a grid of bare buses in a row would fit beyond this. */
const MOST_BUSES = 20_000;

/**
 * What follows `#s=`: the JSON of the scenario and its view, in zlib and then base64url. Undefined if that is too long for a link.
 * To make it fit, the start voltages go first, and then all the AC data, of which `onAcLeftOut` hears.
 */
export function encodeLink(
  scenario: Scenario,
  selection: Selection,
  onAcLeftOut?: () => void,
  view?: LinkView,
): string | undefined {
  const { grid, library } = scenario;
  if (grid.buses.length > MOST_BUSES) return undefined;
  const whole = encode(scenario, selection, view);
  if (whole || !grid.ac || library) return whole;
  const bare = encode({ ...scenario, grid: withoutAc(grid) }, selection, view);
  if (!bare) return undefined;
  const lighter = encode({ ...scenario, grid: withoutStart(grid) }, selection, view);
  if (!lighter) onAcLeftOut?.();
  return lighter ?? bare;
}

function encode(scenario: Scenario, selection: Selection, view?: LinkView) {
  const { grid, positions, library } = scenario;
  const document = {
    ...workPart(scenario, selection),
    ...(!library && gridPart(grid)),
    ...(library?.moved !== false && positionsPart(positions)),
    view,
  };
  const base64 = btoa(strFromU8(zlibSync(strToU8(JSON.stringify(document)), { level: 9 }), true));
  return base64.length > LONGEST_LINK
    ? undefined
    : base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function decodeLink(code: string) {
  // What a mail program adds at the end, such as a bracket or a full stop, is no part of the code.
  const base64 = /^[\w-]*/.exec(code)![0].replaceAll("-", "+").replaceAll("_", "/");
  if (base64.length < 8 || base64.length % 4 === 1) throw new InputError("the link is damaged or cut off");
  return parseScenario(parseJson(strFromU8(inflate(strToU8(atob(base64), true), "the link"))));
}
