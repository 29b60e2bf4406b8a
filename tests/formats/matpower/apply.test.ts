import { expect, test } from "vitest";
import { after, BASE, loadsAfter, read } from "./cases";

test.each([
  ["[1 -2 +3]", [1, -2, 3]],
  ["[1 - 2, 1-2, 1 -  2]", [-1, -1, -1]],
  ["[2 *3 (4) -pi/pi]", [6, 4, -1]],
  ["[-2^2 2^-1 2^3^2]", [-4, 0.5, 64]],
  ["[1./2 2.^2 1.e1]", [0.5, 4, 10]],
  ["[[1 2]'; 3]", [1, 2, 3]],
  ["5:-2:0", [5, 3, 1]],
  ["1 + 1:4", [2, 3, 4]],
  ["[1 2; 3 4; 5 6] * [1; 1]", [3, 7, 11]],
  ["mpc.bus(end:-1:1, 3)", [30, 20, 0]],
  ["max(mpc.bus(:, 3), 25)", [25, 25, 30]],
  ["sum(mpc.bus(:, 3)) / size(mpc.gen, 1)", [25, 25, 25]],
  ["~[0 1 2] | [0 0 1] == 1", [1, 0, 1]],
])("works out %s", (expression, loads) => expect(loadsAfter(`mpc.bus(:, 3) = ${expression};`)).toEqual(loads));

test.each([
  ["pf = 0.6; mpc.bus(:, PD) = round(mpc.bus(:, PD) * sin(acos(pf)));", [0, 16, 24]],
  ["[~, ~, ~, ~, ~, ~, load] = idx_bus; mpc.bus(2, load) = 1;", [0, 1, 30]],
  ["mpc.bus(mpc.bus(:, 2) == PQ, 3) = 1;", [0, 20, 1]],
  ["k = find(ismember(mpc.bus(:, 1), [1 3])); mpc.bus(k, 3) = [7 8];", [7, 20, 8]],
  ["mpc.bus(end + 1, :) = [4 1 9 0 0 0];", [0, 20, 30, 9]],
  ["mpc.bus(8) = 2;", [0, 2, 30]],
  ["mpc.bus(:, 3) *= 2;", [0, 40, 60]],
  ["[n, m] = size(mpc.bus); mpc.bus(n, 3) = m;", [0, 20, 6]],
  ["if 0, mpc = f(mpc); elseif 2 > 1, mpc.bus(1, 3) = 1; else mpc.bus(1, 3) = 2; end", [1, 20, 30]],
  ["if nargin < 1, scale = 3; end, mpc.bus(2, 3) = scale;", [0, 3, 30]],
  ["if true, return, end\nmpc.bus(1, 3) = 1;", [0, 20, 30]],
  ["mpc.bus(1, 3) = 1; old = mpc; mpc.bus(1, 3) = 2; mpc = old;", [1, 20, 30]],
  ["mpc.bus(1, 3) = 1; old = mpc.bus; mpc.bus(1, 3) = 2; mpc.bus = old;", [1, 20, 30]],
  ["mpc.bus(:, 3) = f(); mpc.bus(:, 3) = 4;", [4, 4, 4]],
])("applies %s", (code, loads) => expect(loadsAfter(code)).toEqual(loads));

test("deletes rows", () => {
  expect(after("mpc.branch([1 end], :) = [];").grid.lines).toMatchObject([{ x: 0.2 }]);
  expect(after("mpc.branch(mpc.branch(:, BR_X) > 1, :) = [];").grid.lines).toHaveLength(3);
});

test("changes single cells of a large matrix without copying it each time", () => {
  const code = `mpc.gen = repmat(mpc.gen, 20000, 1); ${"mpc.gen(1, 2) = mpc.gen(1, 2) + 1;\n".repeat(2000)}`;
  expect(after(code).grid.buses[0].generation).toBe(20000 * 35 + 2000);
});

test.each([
  "mpc.gencost = costs(mpc); mpc.gencost(:, 5) = 1;",
  "mpc.gencost = [1 2; 3];",
  "mpc.if.map = [1 -2]; mpc.userfcn(2).fcn = @(x) x';",
  "mpc.gen(unknown, [PMAX PMIN]) = f(1); mpc.gen = [mpc.gen(2, :); mpc.gen(1, :)];",
  "mpc.bus(:, VMAX) = limit;",
  "mpc.gen = [1 35 0 0 0 1 100 1 most 0; 2 15 0 0 0 1 100 1 most 0];",
  "if f(), [GEN_BUS, PG, QG] = idx_gen; mpc.gen(:, QG) = 1; end",
  "mpc.extra = 1; mpc = rmfield(mpc, 'extra');",
  "x = zeros(1e9); clear x; format long; disp('a; [b'); runpf(mpc)",
])("is not held up by %s", (code) => expect(after(code)).toEqual(read(BASE)));

test.each(["for k = 1:3, mpc.branch(k, BR_R) = k; end", "mpc.bus(2, 2) = PQ; mpc.gen(:, QG) = f();"])(
  "loses only the AC data to %s",
  (code) => {
    const { grid, notices } = after(code);
    expect(grid.ac).toBeUndefined();
    expect(grid.lines).toEqual(read(BASE).grid.lines);
    expect(notices).toEqual([expect.stringMatching(/^Left out the AC data \(line 5/)]);
  },
);

test("the last generator in service holds a PV bus's voltage, and those at a PQ bus give fixed powers", () => {
  const gen = "mpc.gen = [1 0 0 0 0 1 100 1; 2 5 3 0 0 1.01 100 1; 2 5 4 0 0 1.02 100 1; 2 5 9 0 0 1.03 100 0];";
  const second = (code) => after(gen + code).grid.buses[1];
  expect(second("").setPoint).toBe(1.02);
  expect(second("mpc.gen(2:3, 8) = 0;").setPoint).toBeUndefined();
  expect(second("mpc.bus(2, 2) = PQ;").setPoint).toBeUndefined();
  expect(second("mpc.bus(2, 2) = PQ;").generationMvar).toBe(7);
});

test.each([
  ["mpc = scale_load(2, mpc);", /^line 5: .*"scale_load"/],
  ["[mpc, ok] = runpf(mpc);", /^line 5: /],
  ["a = f();\nb = a;\nmpc.bus(:, PD) = b;", /^line 7: .*mpc.bus: it depends on line 5, where "f"/],
  ["mpc.branch(:, BR_R) = f();\nmpc.branch(:, BR_X) = mpc.branch(:, BR_R);", /^line 6: .*line 5/],
  ["mpc.branch(:, 3) = f();\nmpc.branch = mpc.branch(:, [1 2 4 3 5:11]);", /^line 5: /],
  ["mpc.bus(:, column) = 1;", /^line 5: .*"column"/],
  ["mpc.baseMVA = base;", /^line 5: .*"base"/],
  ["mpc.('bus')(1, 3) = 1;", /^line 5: /],
  ["mpc.bus(:, 3) = [1 2];", /^line 5: .*1×2 values do not fit 3×1/],
  ["mpc.bus(:, 3) = mpc.bus(:, 9);", /^line 5: .*no column 9/],
  ["mpc.bus(:, 3) = sqrt(-1);", /^line 5: .*not a real number/],
  ["mpc.bus(:, 3) = round(1.25, 1);", /^line 5: .*not 2/],
  ["mpc.bus(:, 3) = 1 / mpc.bus(:, 1);", /^line 5: .*"\.\/"/],
  ["for k = 1:3 mpc.bus(k, 3) = 0; end", /^line 5: .*"for" block/],
  ["k = 1; for k = 1:3, end\nmpc.bus(k, 3) = 0;", /^line 6: .*line 5/],
  ["c = 9; while f()\nmpc.gen(1, c) = 0; c = 2; end", /^line 6: .*"while" block/],
  ["for k = 1:2\nmpc.gen(:, 3) = []; end", /^line 6: /],
  ["if f()\nmpc.gen(1, PG) = 0;\nend", /^line 6: .*condition on line 5/],
  ["if f(), return, end\nmpc.gen(1, PG) = 0;", /^line 6: .*"return" on line 5/],
  ["try\nmpc.gen(1, PG) = 0;\ncatch problem\nend", /^line 6: /],
  ["switch f()\ncase {1, 2}\nmpc.gen(1, PG) = 0;\nend", /^line 7: /],
  ["eval('mpc.bus(1, 3) = 1');", /^line 5: "eval"/],
  ["adjust_case;", /^line 5: "adjust_case"/],
  ["load other.mat", /^line 5: "load"/],
  ["x = 1 mpc.bus(1, 3) = 1;", /^line 5: /],
  ["mpc.bus(1, 3) = abs(1);\nfunction y = abs(x)\ny = 7;", /^line 5: .*"abs" is a function/],
  ["x = f();\nfunction y = f\nmpc.bus(1, 3) = 1;\nend\nend", /^line 7: .*nested function/],
])("refuses %s", (code, message) => expect(() => after(code)).toThrow(message));
