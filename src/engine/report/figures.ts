import { shortName } from "../../grid/words";
import { attackMarks } from "../../picture/attack-spotlight";
import { nearness } from "../../picture/backbone";
import { closeUp } from "../../picture/close-up";
import { boxAround, figureOf, type Figure } from "../../picture/figure";
import { Frame } from "../../picture/frame";
import { gridPicture } from "../../picture/grid-scene";
import { KEY_HEIGHT, legendOf, type Key } from "../../picture/legend";
import { shownSites, type Colouring } from "../../picture/meter-marks";
import { PRINT } from "../../picture/palette";
import { pinScene, pinsOf, placePins } from "../../picture/pins";
import type { Scene } from "../../picture/scene";
import type { Spotlight } from "../../picture/spotlight";
import { spotlightScene } from "../../picture/spotlight-scene";
import { inlineSvg } from "../../picture/svg";
import { whereText } from "../../formats/spot-text";
import { weakMeters, type Dossier, type Featured } from "./dossier";
import { Markup, markup } from "./html";

const MAP = { width: 680, height: 460, margin: 40, largestUnit: 150 };
const CLOSE_UP = { width: 320, height: 200 };

const svg = (title: string, { width, height }: { width: number; height: number }, scene: Scene) =>
  new Markup(inlineSvg({ title, width, height, layers: [{ x: 0, y: 0, scene }] }));

function legend(keys: Key[]) {
  const key = ({ label, width, scene }: Key) =>
    markup`<span><i aria-hidden="true">${svg(label, { width, height: KEY_HEIGHT }, scene)}</i>${label}</span>`;
  return markup`<div class="legend">${keys.map(key)}</div>`;
}

const colouringOf = ({ system, bounds, observability }: Dossier): Colouring => ({
  state: system.state,
  sites: shownSites(system),
  bounds,
  observability,
  palette: PRINT,
});

/** The whole grid, no higher than it needs to be. */
function fitted(figure: Figure) {
  const { left, top, right, bottom } = boxAround(figure, figure.grid.buses.keys());
  const { width, margin } = MAP;
  const fits = [(width - 2 * margin) / (right - left), (MAP.height - 2 * margin) / (bottom - top)];
  const k = Math.min(...fits, MAP.largestUnit / figure.unit);
  const height = Math.ceil(k * (bottom - top)) + 2 * margin;
  return new Frame(figure, { k, x: (width - k * (left + right)) / 2, y: margin - k * top }, width, height);
}

export function mapFigure(dossier: Dossier) {
  const { grid, positions, spots, featured } = dossier;
  // On screen a small grid does without pins. On paper they tie the map to the text.
  const frame = fitted({ ...figureOf(grid, positions), isSmall: false });
  const colouring = colouringOf(dossier);
  const spotlight: Spotlight = { caption: "", flags: [{ kind: "weak", meters: weakMeters(dossier) }] };
  const pins = placePins(
    frame,
    pinsOf(
      spots,
      featured.map(({ spot }) => spot),
    ),
  );
  const under = gridPicture(frame, colouring);
  // Dark pins would pass for buses.
  const scene = under.scene.concat(
    spotlightScene(frame, colouring, spotlight, under),
    pinScene(pins, { ...PRINT, ink: PRINT.attack }),
  );
  const showsMeters = nearness(frame) > 0;
  const caption =
    (showsMeters
      ? `The meters of ${shortName(grid.name)}, coloured by index.`
      : `The lines of ${shortName(grid.name)}.`) +
    (pins.length > 0 ? " The blue pins number the weak spots that follow." : "");
  const keys = legendOf(grid, showsMeters ? colouring : { ...colouring, bounds: undefined }, spotlight, frame);
  return markup`<figure>${svg(caption, frame, scene)}${legend(keys)}<figcaption>${caption}</figcaption></figure>`;
}

export const closeUpLegend = (dossier: Dossier) =>
  legend(legendOf(dossier.grid, colouringOf(dossier), { caption: "" }));

export function closeUpFigure(dossier: Dossier, { spot, attack }: Featured) {
  if (!attack) return undefined;
  const { grid, spots } = dossier;
  const spotlight = { ...attackMarks(grid, attack), caption: `The attack on ${whereText(grid, spots, spot)}` };
  const focused = { ...spotlight, target: spots.meter[spot] };
  const { scene, summary } = closeUp(grid, colouringOf(dossier), focused, CLOSE_UP.width, CLOSE_UP.height);
  return markup`<figure>${svg(spotlight.caption, CLOSE_UP, scene)}${summary && markup`<figcaption>${summary}</figcaption>`}</figure>`;
}
