import { strToU8 } from "fflate";
import { expect, test } from "vitest";
import { fuzz } from "../../support/fuzz";
import { linesOf, open } from "../tables/support";

const BUS = "[[0, 3, 0, 0, 0, 0, 1, 1.0], # slack ]\n  [1, 1, 2.5e1, 0, 0, 0, 1, 1.05],\n  [2, 1, 0, 0, 0, 0, 1, 1.],]";
const GEN = "[[0, 25, 0, 9, -9, 1, 100, 1]]";
const BRANCH = "[[0, 1, 0, .5, 0, 0, 0, 0, 0, 0, 1], [1, 2, 0, 1/4, 0, 0, 0, 0, 0, 0, 1]]";
/** `more` is on line 14. */
const caseWith = (more = "", after = "") => `"""A case.
ppc["bus"] = []"""
import numpy as np
from pypower.idx_brch import (BR_X,
    BR_R)
def feeder():
    ppc = {"version": '2'}
    ppc['baseMVA'] = 100.0
    ppc["bus"] = np.array(${BUS}, dtype=float)
    ppc["gen"] = np.array(${GEN})
    ppc["branch"] = np.array(${BRANCH})
    ${more}
    return ppc
${after}`;

test.each([
  caseWith(),
  caseWith("", 'if __name__ == "__main__":\n    # Try it.\n\n    run(feeder())\n'),
  caseWith('ppc["gencost"] = np.zeros((len(ppc["gen"]),\n 7)); ppc["areas"] = None; print("done")'),
  `ppc = {\n"baseMVA": 100, "bus": ${BUS}, "gen": ${GEN}, "branch": ${BRANCH}}`,
  `def f():\n  return dict(baseMVA=100, bus=${BUS}, gen=${GEN}, branch=${BRANCH})`,
  `def f():\n  baseMVA = \\\n 100\n  b = ${BUS}\n  return baseMVA, b, array(${GEN}), ${BRANCH}`,
])("reads case %#", (text) => {
  const content = open(text);
  expect(linesOf(content)).toBe("0-1: 0.5, 1-2: 0.25");
  expect(content.grid.buses.map(({ zeroInjection }) => zeroInjection)).toEqual([false, false, true]);
});

test.each([
  ['ppc["branch"][:, [BR_R, BR_X]] /= -2**2 / -8', "0-1: 1, 1-2: 0.5"],
  ['ppc["branch"][:, 2:4] = ppc["branch"][:, 2:4] * ppc["bus"][1, PD]', "0-1: 12.5, 1-2: 6.25"],
  ['ppc["branch"][-1][BR_STATUS] = 0', "0-1: 0.5"],
  ['alias = ppc["branch"]; alias[0, 3] = 2', "0-1: 2, 1-2: 0.25"],
  ['copy = array(ppc["branch"]); copy[0, 3] = 2', "0-1: 0.5, 1-2: 0.25"],
])("applies %s", (more, lines) => expect(linesOf(open(caseWith(more)))).toBe(lines));

test.each([
  "scale(ppc)",
  "other = scale(ppc)",
  "other = (scale)(ppc)",
  "other = zeros(scale (ppc))",
  'other = ppc.pop("gen")',
  'for row in ppc["bus"]: row[2] = 1',
  "if heavy: return None",
  'del ppc["gen"]',
  'ppc["gen"] = load("gen.npy")',
  'ppc["bus"] = ppc["bus"][:2]',
  'ppc["baseMVA"] = 100 % 7',
  'ppc["baseMVA"] = 100 if heavy else 10',
  'other = ppc["baseMVA"] = 10',
  'view = ppc["bus"][:, 2]; view += 1',
  'view = ppc["bus"][2]; view[2] = 1',
  'ppc["gen"][0, 1] = 0.5',
  'ppc["branch"][[0, 1], [2, 3]] = 1',
  'ppc["branch"][[True, False], 3] = 1',
  'ppc["branch"][5, 3] = 1',
  'ppc["bus"] = [[0, 3, 0, 0, 0], [1, 1, 0, 0], [2, 1, 0, 0, 0]]',
])("refuses %s with its line", (more) => expect(() => open(caseWith(more))).toThrow(/^line 14: /));

test("refuses a case that is cut short, or replaced later", () => {
  expect(() => open(caseWith().replace("return ppc", ""))).toThrow("cut short");
  expect(() => open(caseWith("", "feeder = other"))).toThrow(/^line 16: /);
});

test("gives a grid or a message when damaged", () => {
  const text = caseWith('ppc["branch"][:, [2, 3]] /= ppc["bus"][1][2]; x = zeros((1, 2))');
  expect(() => fuzz(strToU8(text), open, { runs: 1500, words: ["ppc", "[]", "{}", "array(", ":"] })).not.toThrow();
});
