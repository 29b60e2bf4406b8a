import assert from "node:assert/strict";
import { alone } from "./alone";
import { duration, megabytes, row } from "./measure";

export function sites() {
  for (const [layout, seconds] of Object.entries({ full: 1, half: 5 })) {
    const { fresh, warm, agrees, peak } = alone("sites", "pglib_opf_case2383wp_k", layout);
    assert(agrees);
    row(
      `By sites, Polish 2383 \`${layout}\`, in a fresh process`,
      `${duration(fresh)}, ${megabytes(peak)}; warm, ${duration(warm)}`,
      `${seconds} s, 500 MB`,
      fresh <= 1000 * seconds && peak <= 500e6,
    );
  }
}
