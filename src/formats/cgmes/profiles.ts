// What a model lacks. This goes by what its files hold, since their names and headers are often wrong.
import { InputError } from "../../grid/errors";
import { listOf, plural } from "../../grid/words";
import { doubt, equipmentOf, type Nodes } from "./buses";
import type { Model } from "./model";

export const ADD_BOUNDARY = "Add the model's boundary set (EQ_BD, and TP_BD if it has one)";

export function requireProfiles(model: Model) {
  if (model.all("TransformerWinding").length > 0)
    throw new InputError("this is CIM 14 or older. Export the model as CGMES 2.4.15 or 3.0");
  const terminals = model
    .all("Terminal")
    .filter((terminal) => (equipmentOf(terminal)?.type ?? "Junction") !== "Junction");
  if (terminals.length === 0)
    throw new InputError("the equipment profile (EQ) is missing. Open all the CGMES files of a model together");
  const placed = terminals.filter((terminal) => terminal.link("TopologicalNode") ?? terminal.link("ConnectivityNode"));
  if (placed.length < terminals.length / 2)
    throw new InputError(
      "the topology profile (TP) is missing, and the equipment has no connectivity nodes. Add the TP file",
    );
}

/** Names what is missing, and gives up zero injection wherever that could hide power. */
export function noteMissing(model: Model, { buses }: Nodes, notices: string[]) {
  const terminals = model.all("Terminal");
  const stated = terminals.filter((terminal) => terminal.values.has("connected")).length;
  if (stated < terminals.length / 2)
    notices.push(
      "The steady-state profile (SSH) is missing, so switches and taps stand as they normally do. Add it for their states and the loads.",
    );
  if (model.all("TopologicalNode").length === 0)
    notices.push(
      "There is no topology profile (TP), so the buses are the connectivity nodes that closed switches join.",
    );

  const lacking = (found: typeof buses, sentence: string) => {
    for (const bus of found) doubt(bus);
    if (found.length > 0)
      notices.push(sentence.replace("…", `${plural(found.length, "bus")} (${listOf(found.map(({ id }) => id))})`));
  };
  const undescribed = buses.filter(({ things }) => things.some(({ type }) => type === ""));
  lacking(undescribed, `No file describes …, kept as boundary points. ${ADD_BOUNDARY}.`);
  for (const bus of undescribed) bus.name ||= "boundary point";
  lacking(
    buses.filter((bus) => !bus.unbalanced && bus.terminals.some((terminal) => !equipmentOf(terminal))),
    "No file describes some equipment at …, so they do not count as zero-injection. Add its equipment profile (EQ).",
  );

  // The neighbour's side of a boundary point is in another model.
  for (const bus of buses) {
    const nodes = [...bus.things, ...bus.terminals.flatMap((terminal) => terminal.link("ConnectivityNode") ?? [])];
    if (
      nodes.some(
        (node) => node.flag("boundaryPoint") || model.linkedTo(node, "BoundaryPoint", "ConnectivityNode").length > 0,
      )
    )
      doubt(bus);
  }
}
