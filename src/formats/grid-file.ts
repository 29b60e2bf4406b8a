import type { BuiltGrid } from "../grid/build";
import { InputError } from "../grid/errors";
import { checkByteSize } from "../grid/limits";
import type { Metering } from "../grid/meters";
import { looksLikeMatpower, readMatpower } from "./matpower/matpower";
import { decodeText } from "./text";

export interface GridFile extends Omit<BuiltGrid, "lineOfBranch"> {
  /** The name of the format, for the summary. */
  format: string;
  /** The file's own meters, if it has any. */
  metering?: Metering;
}

export function readGridFile(bytes: Uint8Array, name: string, onProgress?: (fraction: number) => void): GridFile {
  checkByteSize(bytes.length);
  const text = decodeText(bytes);
  if (looksLikeMatpower(text)) return { format: "MATPOWER", ...readMatpower(text, name, onProgress) };
  throw new InputError("this is not a MATPOWER case");
}
