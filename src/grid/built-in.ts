import { ieee14 } from "./ieee14";
import { fourBus } from "./paper";

/** The grids that need no file and no network. The command and the library name them by `id`. */
export const BUILT_IN = [
  { id: "ieee14", name: "IEEE 14", about: "The textbook grid (University of Washington archive)", make: ieee14 },
  { id: "four-bus", name: "Four buses", about: "Five meters: small enough to work out by hand", make: fourBus },
];

/** Built in too, but only described here, so that the page need not load the generator to offer them. */
export const READY_MADE = [
  { id: "synthetic300", name: "Synthetic 300", about: "Three areas on a 345 kV backbone", buses: 300, seed: 1 },
  { id: "synthetic3000", name: "Synthetic 3,000", about: "Nine areas, from 138 to 765 kV", buses: 3000, seed: 1 },
];

export const BUILT_IN_NAMES = [...BUILT_IN, ...READY_MADE].map(({ id }) => id);
