import { expect, test } from "vitest";
import { costsOf, linesOf, metersIn, open } from "./support";

test.each([
  ["status", "1", "0"],
  ["status", "Closed", "OPEN"],
  ["Status", "In service", "out-of-service"],
  ["status", "", "0"],
  ["status", "exact", "off"],
  ["active", "True", "False"],
  ["isEnabled", "yes", "no"],
  ["Breaker state", "closed", "tripped"],
  ["In Service (1/0)", "1.0", "0.0"],
  ["out_of_service", "0", "1"],
  ["In Svc", "Y", "N"],
  ["INSERVICEFLAG", "1", "0"],
  ["Availability", "1", "0"],
  ["status (1=closed)", "1", "0"],
  ["not_in_service", "no", "yes"],
  ["open", "", "x"],
  ["open", "closed", "open"],
  ["status,disabled", "1,0", "1,1"],
  ["status,status", "1,1", "1,0"],
])("honours %s: %j and %j", (header, yes, no) => {
  expect(linesOf(open(`from,to,${header}\n1,2,${yes}\n2,3,${no}`))).toBe("1-2: 1");
  const list = metersIn(`type,bus,${header}\ninjection,11,${yes}\ninjection,12,${no}`);
  expect(costsOf(list)).toBe("injection 11: 1");
  expect(list.notices).toContain("Left out 1 meter out of service: row 3.");
});

test.each([
  ["status", "1", "2", 'row 3: "status" is "2"'],
  ["active", "yes", "", 'row 3: "active" is empty'],
  ["status", "x", "", 'row 3: "status" is empty'],
  ["telemetry_status", "1", "0", "could mean in or out of service"],
  ["status (1=open)", "0", "1", "opposite of its usual meaning"],
  ["status_code", "A", "I", "could mean in or out of service"],
  ["maintenance", "no", "yes", "could mean in or out of service"],
  ["quality", "good", "bad", 'row 3: "quality" is "bad"'],
  ["remark", "new", "out of service since May", "could mean in or out of service"],
  ["remark", "new", "Out of service", 'row 3: "remark" is "Out of service"'],
])("refuses %s: %j and %j", (header, first, second, message) => {
  expect(() => open(`from,to,${header}\n1,2,${first}\n2,3,${second}`)).toThrow(message);
  expect(() => metersIn(`type,bus,${header}\ninjection,11,${first}\ninjection,12,${second}`)).toThrow(message);
});

test.each([
  ["is_from", "0"],
  ["location", "LV"],
  ["measured_at", "j"],
])("refuses %s: %j, which may name an end", (header, cell) => {
  expect(() => metersIn(`type,from_bus,to_bus,${header}\nflow,11,12,${cell}`)).toThrow("expected from or to");
});

test("the status of a result, and active power, say nothing about service", () => {
  const list = metersIn("type,bus,status,active power\ninj,11,exact,0\ninj,12,bounded,2.5\ninj,13,unattackable,1");
  expect(list.order).toHaveLength(3);
  expect(list.notices).toEqual(['Did not use 2 columns: "status" and "active power".']);
});
