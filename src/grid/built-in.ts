import { ieee14 } from "./ieee14";
import { fourBus } from "./paper";

/** The grids that need no file and no network. The command and the library name them by `id`. */
export const BUILT_IN = [
  { id: "ieee14", name: "IEEE 14", about: "The textbook grid (University of Washington archive)", make: ieee14 },
  { id: "four-bus", name: "Four buses", about: "The paper’s first example, with its five meters", make: fourBus },
];
