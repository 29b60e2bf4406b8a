import type { Highs } from "highs";
import wasmUrl from "highs/runtime?url";

let loading: Promise<Highs> | undefined;

/** HiGHS is 3.5 MB, so it is fetched only when a job needs it. */
export const loadHighs = () =>
  (loading ??= import("highs")
    .then((module) => module.default({ locateFile: () => wasmUrl }))
    .catch((cause) => {
      loading = undefined;
      throw new Error("the HiGHS solver could not be loaded", { cause });
    }));
