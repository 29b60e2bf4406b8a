import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** HiGHS is 3.5 MB, so it is loaded only when something needs it. */
export const loadHighs = () =>
  (loading ??= import("highs")
    .then((module) => module.default())
    .catch((cause) => {
      loading = undefined;
      throw new Error("the HiGHS solver could not be loaded. Check the connection, and try again", { cause });
    }));
