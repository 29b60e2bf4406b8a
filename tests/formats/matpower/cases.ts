import { readFileSync } from "node:fs";
import { readMatpower } from "../../../src/formats/matpower/matpower";

export const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url));

/** Four lines, so that code added after it starts on line 5. */
export const BASE = `mpc.baseMVA = 100;
mpc.bus = [1 3 0 0 0 0; 2 2 20 5 0 0; 3 1 30 0 0 0];
mpc.gen = [1 35 0 0 0 1 100 1 90 0; 2 15 0 0 0 1 100 1 90 0];
mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1; 2 3 0 0.2 0 0 0 0 0 0 1; 1 3 0 0.4 0 0 0 0 0 0 1];
`;

export const read = (text) => readMatpower(text, "cases/test.m");
export const after = (code) => read(BASE + code);
export const loadsAfter = (code) => after(code).grid.buses.map((bus) => bus.load);
