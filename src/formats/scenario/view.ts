import * as v from "valibot";
import type { Grid } from "../../grid/grid";
import { numberingOf } from "../../grid/numbering";

const between = (least: number, most: number) => v.pipe(v.number(), v.minValue(least), v.maxValue(most));
const whole = (most: number) => v.pipe(between(0, most), v.integer());
const [coordinate, megawatts] = [between(-1e12, 1e12), between(0.001, 1e6)];

/** The limits are those of the page's own fields. */
const viewOf = (places: number) =>
  v.strictObject({
    tab: v.picklist(["meters", "protect", "estimator", "lessons", "algorithm", "compare"]),
    /** The part of the plane that is in view, in the units of the positions. Left out, the grid is fitted. */
    box: v.optional(
      v.pipe(
        v.strictObject({ left: coordinate, top: coordinate, right: coordinate, bottom: coordinate }),
        v.check(({ left, top, right, bottom }) => left < right && top < bottom, "expected a width and a height"),
      ),
    ),
    estimator: v.strictObject({
      model: v.picklist(["dc", "ac"]),
      megawatts: between(-1e12, 1e12),
      shown: v.picklist(["alone", "dc", "ac"]),
      noise: megawatts,
      seed: whole(999_999_999),
      significance: between(0.0001, 0.5),
      limit: v.optional(megawatts),
      dropped: v.array(whole(places - 1)),
    }),
  });

/** How a link's scenario was being looked at. docs/formats.md describes it. */
export type LinkView = v.InferOutput<ReturnType<typeof viewOf>>;

/** A scenario is worth opening without its view, so a fault is returned and not thrown. */
export function restoreView(stored: unknown, grid: Grid): { view?: LinkView; viewFault?: string } {
  if (stored === undefined) return {};
  const { success, output, issues } = v.safeParse(viewOf(numberingOf(grid).count), stored, { abortEarly: true });
  if (success) return { view: output };
  const [issue] = issues;
  const cause =
    issue.expected === "never"
      ? "there is no such setting"
      : issue.message.slice(0, 160).replace(/^Invalid \w+: E/, "e");
  return { viewFault: `it is damaged at ${["view", v.getDotPath(issue)].filter(Boolean).join(".")}: ${cause}` };
}
