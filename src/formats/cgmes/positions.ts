import { geographic } from "../geography";
import { equipmentOf, voltageLevelOf, type Node } from "./buses";
import type { Model, Thing } from "./model";

type Point = [x: number, y: number];

/** A model may have a diagram for every substation. The overview is among the largest. */
const MOST_DIAGRAMS = 5;

/** What may stand for a bus on a map or a diagram, the most exact first. */
function standIns(model: Model, { things, terminals }: Node) {
  const nodes = [...things, ...terminals.flatMap((terminal) => terminal.link("ConnectivityNode") ?? [])];
  const equipment = terminals.flatMap((terminal) => equipmentOf(terminal) ?? []);
  const levels = nodes.map(voltageLevelOf).filter((level) => level?.type !== "Line");
  const busbars = equipment.filter(({ type }) => type === "BusbarSection");
  const others = equipment.filter((thing) => model.terminalsOf(thing).length === 1);
  return [...busbars, ...nodes, ...levels, ...levels.map((level) => level?.link("Substation")), ...others];
}

/** Places the buses by the map, or by the diagram that shows the most of them if the map has under half as many. */
export function addPositions(model: Model, buses: Node[]) {
  const candidates = new Map(buses.map((bus) => [bus, standIns(model, bus)]));
  const placed = (pointsOf: (thing?: Thing) => Thing[], flip = 1) => {
    const found = new Map<Node, Point>();
    for (const [bus, things] of candidates) {
      const points = pointsOf(things.find((thing) => pointsOf(thing).length > 0));
      const mean = (axis: string) => points.reduce((sum, point) => sum + point.number(axis), 0) / points.length;
      if (points.length > 0) found.set(bus, [mean("xPosition"), flip * mean("yPosition")]);
    }
    return found;
  };

  const map = placed((thing) => {
    const location = model.linkedTo(thing, "Location", "PowerSystemResources")[0] ?? thing?.link("Location");
    return model.linkedTo(location, "PositionPoint", "Location");
  });
  const size = (diagram: Thing) => model.linkedTo(diagram, "DiagramObject", "Diagram").length;
  const diagrams = model
    .all("Diagram")
    .toSorted((a, b) => size(b) - size(a))
    .slice(0, MOST_DIAGRAMS)
    .map((diagram) => {
      const pointsOf = (thing?: Thing) => {
        const shown = model
          .linkedTo(thing, "DiagramObject", "IdentifiedObject")
          .find((one) => one.link("Diagram") === diagram);
        return model.linkedTo(shown, "DiagramObjectPoint", "DiagramObject");
      };
      return placed(pointsOf, diagram.text("orientation") === "positive" ? -1 : 1);
    });
  const [diagram] = diagrams.sort((a, b) => b.size - a.size);
  const project = geographic([...map.values()]);
  if (diagram && diagram.size > 2 * map.size) for (const [bus, point] of diagram) bus.position = point;
  else for (const [bus, point] of map) bus.position = project(point);
}
