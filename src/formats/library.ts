import type { Grid } from "../grid/grid";

/** Public grids that the page fetches on demand. They belong to others, so only their checksums are kept here. */
export interface LibraryCase {
  /** Links name a case by this, so it never changes. */
  id: string;
  name: string;
  buses: number;
  about: string;
  file: string;
  sha256: string;
}

export const LIBRARY_HOST = "https://raw.githubusercontent.com";
export const LIBRARY_URL = `${LIBRARY_HOST}/power-grid-lib/pglib-opf/dc6be4b2f85ca0e776952ec22cbd4c22396ea5a3/`;
export const LIBRARY_CREDIT = "From the IEEE PES Power Grid Library v23.07, CC BY 4.0.";

const WASHINGTON = "University of Washington archive (R. D. Christie)";

// prettier-ignore
const CASES: [id: string, name: string, buses: number, about: string, stem: string, sha256: string][] = [
  ["ieee30", "IEEE 30", 30, WASHINGTON, "case30_ieee", "cae3290639d989731d32428aacf30c0b918bc91db73bc54791f3aa62d3f76c70"],
  ["ieee57", "IEEE 57", 57, WASHINGTON, "case57_ieee", "aa3b48f7cbaade2afd69cb3790ef72be981db8494dcef9277bee460f754bdb22"],
  ["ieee118", "IEEE 118", 118, WASHINGTON, "case118_ieee", "b1af0833849040c04babc3700631cff0d9afa66b79c5d3e13ae79bdf516cec78"],
  ["ieee300", "IEEE 300", 300, WASHINGTON, "case300_ieee", "7ecf056d5942135765200ad7ae8791c28f0d35fb1dc888ba2c32dfc950f3c2f5"],
  ["pegase1354", "PEGASE 1354", 1354, "Part of Europe (C. Josz, S. Fliscounakis, J. Maeght, P. Panciatici)", "case1354_pegase", "cd6d27dff4a56684f1e4f82cfa346b36d84c4e90733228aa88331cd550e17652"],
  ["polish2383", "Polish 2383", 2383, "Poland at its winter peak (R. Korab)", "case2383wp_k", "b3721a381ed2dc29616ed7318a07b0ebd3d5914205f222aa8c6a05c99f9ff70e"],
  ["goc10000", "GO 10,000", 10_000, "Synthetic, for the Grid Optimization Competition (A. B. Birchfield and others)", "case10000_goc", "8387f73e8c135938c60e41538dfbb6b4cb58d37738553fb8a36c1e1647a66e7b"],
];

export const LIBRARY: LibraryCase[] = CASES.map(([id, name, buses, about, stem, sha256]) => ({
  id,
  name,
  buses,
  about,
  file: `pglib_opf_${stem}.m`,
  sha256,
}));

/** A case's grid under the library's name for it, and with its credit. */
export const credited = (grid: Grid, { name, about }: LibraryCase): Grid => ({
  ...grid,
  name,
  credit: `${about}. ${LIBRARY_CREDIT}`,
});
