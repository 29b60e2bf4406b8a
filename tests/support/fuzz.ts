import { InputError } from "../../src/grid/errors";
import { mutate } from "./mutate";

/** Fails if `read` throws anything but an InputError on a damaged copy of `bytes`. */
export function fuzz(bytes, read, { runs = 500, words = [] } = {}) {
  for (let seed = 1; seed <= runs; seed++) {
    try {
      read(mutate(bytes, seed, words));
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`seed ${seed} crashed the reader`, { cause: error });
    }
  }
}
