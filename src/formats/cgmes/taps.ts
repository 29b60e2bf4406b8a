// What tap changers do to a winding, by the formulas of ENTSO-E's guide to phase shifters.
import type { Model, Thing } from "./model";

export interface Winding {
  /** Of the voltage at its terminal to the rated one behind it. */
  ratio: number;
  /** In degrees. */
  shift: number;
  /** The transformer's reactance in ohms, where the step sets it. */
  x?: number;
  /** What the step multiplies the transformer's reactance by. */
  xFactor: number;
}

const RADIANS = Math.PI / 180;
const PHASE_KINDS = ["Linear", "Symmetrical", "Asymmetrical", "Tabular"];

/** `untabled` collects the tap changers that stand at a step which their table lacks. */
export function windingOf(model: Model, end: Thing, untabled: Thing[]): Winding {
  const winding: Winding = { ratio: 1, shift: 0, xFactor: 1 };
  for (const type of ["RatioTapChanger", ...PHASE_KINDS.map((kind) => `PhaseTapChanger${kind}`)]) {
    for (const changer of model.linkedTo(end, type, "TransformerEnd")) {
      const [solved] = model.linkedTo(changer, "SvTapStep", "TapChanger");
      const step = solved?.optional("position") ?? changer.optional("step") ?? changer.number("normalStep");
      const tableType = type === "RatioTapChanger" ? "RatioTapChangerTable" : "PhaseTapChangerTable";
      const table = changer.link(tableType);
      const point = model
        .linkedTo(table, `${tableType}Point`, tableType)
        .find((one) => one.optional("step") === Math.round(step));
      if (table && !point) untabled.push(changer);
      const { ratio = 1, shift = 0, xFactor = 1, x } = point ? tabled(point) : computed(changer, step, end);
      winding.ratio *= ratio;
      winding.shift += shift;
      winding.xFactor *= xFactor;
      winding.x ??= x;
    }
  }
  return winding;
}

const tabled = (point: Thing): Partial<Winding> => ({
  ratio: point.optional("ratio") || 1,
  shift: point.optional("angle"),
  xFactor: 1 + (point.optional("x") ?? 0) / 100,
});

function computed(changer: Thing, step: number, end: Thing): Partial<Winding> {
  if (changer.type === "PhaseTapChangerTabular") return {};
  const neutral = changer.number("neutralStep");
  if (changer.type === "RatioTapChanger")
    return { ratio: 1 + ((step - neutral) * (changer.optional("stepVoltageIncrement") ?? 0)) / 100 };

  const across =
    changer.type === "PhaseTapChangerAsymmetrical" ? changer.number("windingConnectionAngle") * RADIANS : undefined;
  const at = (step: number) => {
    if (changer.type === "PhaseTapChangerLinear")
      return { ratio: 1, angle: (step - neutral) * changer.number("stepPhaseShiftIncrement") * RADIANS };
    const added = ((step - neutral) * changer.number("voltageStepIncrement")) / 100;
    if (across === undefined) return { ratio: 1, angle: 2 * Math.atan(added / 2) };
    const [inPhase, quadrature] = [1 + added * Math.cos(across), added * Math.sin(across)];
    return { ratio: Math.hypot(inPhase, quadrature), angle: Math.atan2(quadrature, inPhase) };
  };
  const { ratio, angle } = at(step);

  // The reactance rises from xMin at no shift to xMax at the greatest.
  const swing = (angle: number) =>
    across === undefined
      ? Math.sin(angle / 2)
      : Math.tan(angle) / (Math.sin(across) - Math.tan(angle) * Math.cos(across));
  const greatest = Math.max(
    ...["lowStep", "highStep"].map((last) => Math.abs(swing(at(changer.optional(last) ?? step).angle))),
  );
  const [least, most] = [changer.optional("xMin") || end.optional("x") || 0, changer.optional("xMax") ?? 0];
  const x = least > 0 && most > 0 && greatest > 0 ? least + (most - least) * (swing(angle) / greatest) ** 2 : undefined;
  return { ratio, shift: angle / RADIANS, x };
}
