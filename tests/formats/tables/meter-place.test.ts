import { expect, test } from "vitest";
import { PROTECTED } from "../../../src/grid/meters";
import { costsOf, metersIn } from "./support";

test.each([
  ["direction", "from", "to"],
  ["Side", "F", "T"],
  ["metered_end", "Sending end", "Receiving end"],
  ["Messort", "from", "to"],
  ["end", "", "13"],
  ["measured at", "11", "13"],
])("honours %s: %j and %j", (header, first, second) => {
  const list = metersIn(`type,from_bus,to_bus,${header}\nflow,11,12,${first}\nflow,12,13,${second}\ninjection,11,,bus`);
  expect(costsOf(list)).toBe("flow 11→12: 1, flow 13→12: 1, injection 11: 1");
  expect(list.notices).toEqual([]);
});

test.each([
  ["type,from,to,side\nflow,11,12,hv", '"side" is "hv"; expected from or to'],
  ["type,from,to,direction\nflow,11,12,reverse", '"direction" is "reverse"'],
  ["type,from,to,side,end\nflow,11,12,from,to", "name different ends"],
  ["type,bus,to_bus,side\nflow,12,11,to", "could be this row's to_bus or the to end of the line"],
  ["type,bus,cost\ninj,11,1\ninj,11,2", "already listed"],
  ["id,type,bus\nA,inj,11\na,inj,11", "already listed"],
  ["id,type,bus\nA,inj,11\n,inj,11", "already listed"],
  ["id,type,bus,time\n1,inj,11,9:00\n2,inj,11,9:15", "already listed"],
])("refuses %j", (text, message) => {
  expect(() => metersIn(text)).toThrow(message);
});

test("separate instruments at one place add their costs, and the cheapest protects it", () => {
  const list = metersIn(
    "Meter ID,type,bus,cost,protected,protection_cost,status\nA,inj,11,0.1,yes,3,1\nB,inj,11,0.2,no,5,1\nC,inj,11,9,no,1,0",
  );
  const [meter] = list.order;
  expect(costsOf(list)).toBe("injection 11: 0.3");
  expect([list.metering.state[meter], list.metering.protectionCost[meter]]).toEqual([PROTECTED, 3]);
  expect(list.notices.join(" ")).toContain("separate instruments at 1 place: injection 11");
});
