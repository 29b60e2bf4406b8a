import { expect, test } from "vitest";
import { costsOf, linesOf, metersIn, open, workbookOf } from "./support";

const LINES = "from,to,x\n11,12,2\n12,13,3";
const FLOWS = "type,bus,to_bus\nflow,12,11";
const INJECTIONS = "cost,type,bus\n4,bus,13";

test("reads the meters of every visible sheet, and names the other sheets", () => {
  const list = metersIn(workbookOf({ ".old": "type,bus\ninjection,11", P: FLOWS, About: "Draft", Q: INJECTIONS }));
  expect(costsOf(list)).toBe("flow 12→11: 1, injection 13: 4");
  expect(list.notices).toEqual(['Read 2 sheets: "P" and "Q".', 'Did not use 2 sheets: "About" and ".old" (hidden).']);
});

test("reads a grid with its meters and positions, in any order", () => {
  const bytes = workbookOf({ M: FLOWS, Where: "bus,x,y\n11,5,6", Lines: LINES, Transformers: "from,to,x\n13,14,4" });
  const content = open(bytes);
  expect(linesOf(content)).toBe("11-12: 2, 12-13: 3, 13-14: 4");
  expect(costsOf(content, content.grid)).toBe("flow 12→11: 1");
  expect([...content.positions.slice(0, 2)]).toEqual([5, -6]);
  expect(costsOf(metersIn(bytes))).toBe("flow 12→11: 1");
});

test.each([
  [{ A: FLOWS, B: FLOWS }, 'row 2 of sheet "B": flow 12→11 is already listed in row 2 of sheet "A"'],
  [{ Winter: LINES, Summer: LINES }, 'this branch is already listed in row 2 of sheet "Winter"'],
  [{ Lines: LINES, Meters: "where,what\n11,P" }, 'sheet "Meters": expected a meter table'],
  [{ bus: "name,vn_kv\na,20", line: "from_bus,to_bus,x_ohm_per_km\n0,1,2" }, "pandapower workbook"],
  [{ buses: "name,x,y\n11,0,0", lines: LINES, generators: "name,bus\ng,11" }, "whole network"],
  [{ Lines: LINES, Other: "hv_bus,lv_bus\n13,14" }, "whole network"],
])("refuses workbook %#", (sheets, message) => {
  expect(() => metersIn(workbookOf(sheets))).toThrow(message);
});
