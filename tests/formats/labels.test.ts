import { expect, test } from "vitest";
import { readFile } from "../../src/formats/read-file";

function labelsIn(text) {
  const { grid, notices } = readFile(new TextEncoder().encode(text), "grid");
  return {
    kv: grid.buses.map(({ kv }) => kv),
    area: grid.buses.map(({ area }) => area),
    name: grid.lines.map(({ name }) => name),
    rating: grid.lines.map(({ rating }) => rating),
    notices: notices.join(" "),
  };
}

const matpower = (high, low, more = "") => `mpc.baseMVA = 100;
mpc.bus = [1 3 0 0 0 0 4 1 0 ${high}; 2 1 5 0 0 0 0 1 0 ${low}];
mpc.gen = [1 5 0 0 0 1 100 1];
mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
${more}`;

test("MATPOWER keeps voltages, areas and branch names, as text", () => {
  const labels = labelsIn(matpower(345, 1, "mpc.branch_name = {'<b>=Tie</b>'};"));
  expect(labels).toMatchObject({ kv: [345, 1], area: ["4", ""], name: ["<b>=Tie</b>"] });
});

test("a base of 1 kV everywhere is a placeholder", () => expect(labelsIn(matpower(1, 1)).kv).toEqual([0, 0]));

test("voltages that cannot be worked out are left out, with a notice", () => {
  const { kv, notices } = labelsIn(matpower(345, 138, "mpc.bus(:, 10) = unknown;"));
  expect(kv).toEqual([0, 0]);
  expect(notices).toContain("Left out the base voltages");
});

test("RAW 30 has its area after the shunt", () => {
  const text = "0,100,30\n\n\n1,'A',230,3,0,0,7,1,1,0\n2,'B',115,1,0,0,8,1,1,0\n0\n0\n0\n1,2,'1',0,0.1\n0\n0\nQ\n";
  expect(labelsIn(text)).toMatchObject({ kv: [230, 115], area: ["7", "8"], name: [""] });
});

test("RAW 34 names lines, switches and windings, and a star point has no voltage", () => {
  const text = `0,100,34\n\n\n1,'A',230,3,7\n2,'B',115,1,8\n3,'C',13.8,1,8\n0\n0\n0\n0
1,2,'1',0,0.1,0,'North'\n0 / BEGIN SYSTEM SWITCHING DEVICE DATA
1,2,'S',0.0001,${"0,".repeat(12)}1,1,1,2,'Breaker'\n0
1,2,3,'T',1,1,1,0,0,2,'Bank',1\n0,0.1,100,0,0.1,100,0,0.1,100\n1\n1\n1\n0\nQ\n`;
  expect(labelsIn(text)).toMatchObject({
    kv: [230, 115, 13.8, 0],
    area: ["7", "8", "8", ""],
    name: ["North", "Breaker", "Bank", "Bank", "Bank"],
  });
});

test("CDF gives them whether or not its columns have slipped", () => {
  const text = `title\nBUS DATA FOLLOWS
   1 North        12  1  3 1.060    0.0      0.0      0.0    232.4   -16.9   132.0  1.060     0.0     0.0   0.0    0.0        0
2 South 3 1 0 1.0 0.0 5.0 0.0 0.0 0.0 33.0 0.0 0.0 0.0 0.0 0.0 0
-999\nBRANCH DATA FOLLOWS\n1 2 1 1 1 0 0.0 0.1 0.0\n-999\n`;
  expect(labelsIn(text)).toMatchObject({ kv: [132, 33], area: ["12", "3"] });
});

test("pandapower's zones are areas", () => {
  const frame = (columns, ...data) => ({
    _class: "DataFrame",
    _object: JSON.stringify({ columns, index: [...data.keys()], data }),
  });
  const bus = frame(["vn_kv", "zone"], [20, "Coast"], [20, 2]);
  const line = frame(["name", "from_bus", "to_bus", "x_ohm_per_km", "length_km"], ["Cable", 0, 1, 0.1, 2]);
  expect(labelsIn(JSON.stringify({ bus, line }))).toMatchObject({
    kv: [20, 20],
    area: ["Coast", "2"],
    name: ["Cable"],
  });
});

test("a branch list labels its buses by their ends first, and says where rows differ", () => {
  const labels = labelsIn(`Name,From,To,kV,To kV,Area,Rating (MVA)
Tie,1,2,345 kV,,West,900\nBank,2,3,345,138,West,tbd\nSpur,3,4,138,,East,\nTap,4,5,69,,East,50`);
  expect(labels).toMatchObject({
    kv: [345, 345, 138, 69, 69],
    area: ["West", "West", "West", "East", "East"],
    name: ["Tie", "Bank", "Spur", "Tap"],
    rating: [900, 0, 0, 50],
  });
  expect(labels.notices).toMatch(/not plain numbers: row 3\..*lowest voltage.*: 4\..*first area.*: 3\./);
});

test("a rating in amperes is not taken for megawatts", () => {
  const { rating, notices } = labelsIn("from,to,Rating (A)\n1,2,600");
  expect(rating).toEqual([0]);
  expect(notices).toMatch(/Did not use 1 column.*Rating \(A\)/);
});
