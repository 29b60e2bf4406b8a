// Opening a large CGMES model: copies of SimBench's, each with identifiers of its own.
import { unzipSync, zipSync } from "fflate";
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sharedPath } from "../support/shared";
import { duration, megabytes, row, runCommand, timed } from "./measure";

const COPIES = 18;

export function cgmes() {
  const files = Object.entries(unzipSync(readFileSync(sharedPath("formats/cgmes_simbench_hvmv.zip")))).map(
    ([name, bytes]) => {
      const [, head, body, tail] = /^(.*<\/md:FullModel>)(.*)(<\/rdf:RDF>.*)$/s.exec(Buffer.from(bytes).toString());
      const copies = Array.from({ length: COPIES }, (_, copy) => body.replace(/(?<="#?)_/g, `_${copy}`));
      return [name, Buffer.from(head + copies.join("") + tail)];
    },
  );
  const size = files.reduce((sum, [, bytes]) => sum + bytes.length, 0);
  const folder = mkdtempSync(join(tmpdir(), "blindspot-"));
  writeFileSync(join(folder, "model.zip"), zipSync(Object.fromEntries(files), { level: 1 }));
  const { ms, result } = timed(() => runCommand(["flows", join(folder, "model.zip")]));
  rmSync(folder, { recursive: true });
  assert.equal(result.answer.flows.length, 202 * COPIES);
  row(
    `Open ${megabytes(size)} of CGMES`,
    `${duration(ms)}, ${megabytes(result.peak)}`,
    "15 s, 1 GB",
    ms <= 15_000 && result.peak < 1e9,
  );
}
