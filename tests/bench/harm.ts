import { alone } from "./alone";
import { duration, megabytes, row } from "./measure";

const GRIDS = [
  ["Polish 2383", "pglib_opf_case2383wp_k.m", { reach: 500, redundancy: 1000 }],
  ["Polish 2383, half metered", "pglib_opf_case2383wp_k.half", { reach: 500, redundancy: 1000 }],
  ["PEGASE 13659", "case13659pegase.m", { reach: 3000, redundancy: 10_000 }],
];
const WORK = { reach: "Reach of all spots", redundancy: "All redundancies" };

export function harm() {
  for (const [name, file, targets] of GRIDS) {
    const { fresh, warm, peak } = alone("harm", file);
    for (const [key, most] of Object.entries(targets)) {
      const measured = `${duration(fresh[key])} (warm: ${duration(warm[key])})`;
      row(`${WORK[key]}, ${name}`, measured, duration(most), fresh[key] <= most);
    }
    row(`Peak memory of both, ${name}`, megabytes(peak), "1 GB", peak < 1e9);
  }
}
