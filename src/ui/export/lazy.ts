import { messageOf } from "../../grid/errors";
import { notifyError } from "../../store/notices";

/** Runs an export. Their code is kept out of the first load. */
export const exporting = (run: (exports: typeof import("./exports")) => unknown) => () =>
  void import("./exports").then(run).catch((error) => notifyError("The export failed", messageOf(error)));
