// What tap changers do to a winding, by the formulas of ENTSO-E's guide to phase shifters.
import { DEGREE } from "../../grid/grid";
import type { Model, Thing } from "./model";

export interface Winding {
  /** Of the voltage at its terminal to the rated one behind it. */
  ratio: number;
  /** In degrees. */
  shift: number;
  /** The reactance in ohms at no shift, for a transformer that gives none of its own. */
  xMin?: number;
  /** What the step multiplies the transformer's reactance by. */
  xFactor: number;
  /** The rows of tables at which its tap changers stand. */
  points: Thing[];
}

const PHASE_KINDS = ["Linear", "Symmetrical", "Asymmetrical", "Tabular"];

/** `ohms` is the transformer's reactance. `untabled` collects the tap changers that stand at a step which their table lacks. */
export function windingOf(model: Model, end: Thing, ohms: number | undefined, untabled: Thing[]): Winding {
  const winding: Winding = { ratio: 1, shift: 0, xFactor: 1, points: [] };
  for (const type of ["RatioTapChanger", ...PHASE_KINDS.map((kind) => `PhaseTapChanger${kind}`)]) {
    for (const changer of model.linkedTo(end, type, "TransformerEnd")) {
      const solved = model.solved(changer, "SvTapStep", "TapChanger", "position");
      const step = solved?.optional("position") ?? changer.optional("step") ?? changer.number("normalStep");
      const tableType = type === "RatioTapChanger" ? "RatioTapChangerTable" : "PhaseTapChangerTable";
      const table = changer.link(tableType);
      const point = model
        .linkedTo(table, `${tableType}Point`, tableType)
        .find((one) => one.optional("step") === Math.round(step));
      if (!point && (table || type.endsWith("Tabular"))) untabled.push(changer);
      const { ratio = 1, shift = 0, xFactor = 1, xMin } = point ? tabled(point) : computed(changer, step, ohms);
      if (point) winding.points.push(point);
      winding.ratio *= ratio;
      winding.shift += shift;
      winding.xFactor *= xFactor;
      winding.xMin ??= xMin;
    }
  }
  return winding;
}

const tabled = (point: Thing): Partial<Winding> => ({
  ratio: point.optional("ratio") || 1,
  shift: point.optional("angle"),
  xFactor: 1 + (point.optional("x") ?? 0) / 100,
});

function computed(changer: Thing, step: number, ohms = 0): Partial<Winding> {
  if (changer.type === "PhaseTapChangerTabular") return {};
  const neutral = changer.number("neutralStep");
  if (changer.type === "RatioTapChanger")
    return { ratio: 1 + ((step - neutral) * (changer.optional("stepVoltageIncrement") ?? 0)) / 100 };

  const across =
    changer.type === "PhaseTapChangerAsymmetrical" ? changer.number("windingConnectionAngle") * DEGREE : undefined;
  const at = (step: number) => {
    if (changer.type === "PhaseTapChangerLinear")
      return { ratio: 1, angle: (step - neutral) * changer.number("stepPhaseShiftIncrement") * DEGREE };
    const added = ((step - neutral) * changer.number("voltageStepIncrement")) / 100;
    if (across === undefined) return { ratio: 1, angle: 2 * Math.atan(added / 2) };
    const [inPhase, quadrature] = [1 + added * Math.cos(across), added * Math.sin(across)];
    return { ratio: Math.hypot(inPhase, quadrature), angle: Math.atan2(quadrature, inPhase) };
  };
  const { ratio, angle } = at(step);

  // The reactance rises from xMin at no shift to xMax at the greatest. Only their ratio is used, since files differ
  // in which winding they refer them to, and the standard puts the transformer's own reactance first.
  const swing = (angle: number) =>
    across === undefined
      ? Math.sin(angle / 2)
      : Math.tan(angle) / (Math.sin(across) - Math.tan(angle) * Math.cos(across));
  const greatest = Math.max(
    ...["lowStep", "highStep"].map((last) => Math.abs(swing(at(changer.optional(last) ?? step).angle))),
  );
  const [xMin, xMax] = [changer.optional("xMin") || ohms, changer.optional("xMax") ?? 0];
  const rise = xMin > 0 && xMax > 0 && greatest > 0 ? (xMax / xMin - 1) * (swing(angle) / greatest) ** 2 : 0;
  return { ratio, shift: angle / DEGREE, xFactor: 1 + rise, xMin };
}
