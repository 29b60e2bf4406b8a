import { expect, test } from "vitest";
import { toCsv } from "../../../src/formats/report";
import { readMeterTable } from "../../../src/formats/tables/meter-table";
import { wholeTable } from "../../../src/formats/whole-table";
import { numberingOf } from "../../../src/grid/numbering";
import { defaultSites, newSite, sitesByBus, sitesFrom } from "../../../src/grid/sites";
import { costsOf, metersIn, open, ring } from "./support";

const HEADER = "type,bus,to_bus,site,site_cost,site_protection_cost\n";
const sitesIn = ({ sites }) => sitesByBus(sites).map(({ name, cost }) => `${name}: ${cost}`);

test("angle meters and PMUs are meters, alone too, but other angles and a PMU's voltage are not", () => {
  expect(costsOf(metersIn("type,bus,cost\nPMU,11,3\nVoltage angle,12,"))).toBe("angle 12: 1, PMU 11: 3");
  const mixed =
    "type,bus,to_bus,unit\nflow,11,12,MW\ncurrent angle,11,,deg\nangle,12,,deg\nangle,13,,A\npmu,11,,kV\npmu,12,,";
  expect(costsOf(metersIn(mixed))).toBe("flow 11→12: 1, angle 12: 1, PMU 12: 1");
});

test.each([
  ["flow,11,12,A,2,\nflow,12,11,A,3,", /row 3.*site .A. has site_cost 3 here, but 2 in row 2/],
  ["flow,11,12,A,,inf\nflow,12,11,A,,3", /row 3.*site_protection_cost 3/],
  ["flow,11,12,,2,\ninjection,11,,,3,", /row 3.*site_cost 3/],
  ["flow,11,12,A,,\ninjection,11,,B,,", /row 3.*bus 11 is in site .B. here, but in .A. in row 2/],
  ["flow,11,12,A,inf,", /row 2.*site_cost is/],
  ["flow,11,12,,,\npmu,,,,,", /row 3.*a PMU needs a bus/],
  ["pmu,99,,,,", /row 2.*no bus/],
  ["flow,11,12,,,\npmu,11,12,,,", /row 3.*a PMU has no to_bus/],
  ["new_pmu,11,,,,", /row 2.*needs its price/],
])("%j is refused", (rows, message) => expect(() => metersIn(HEADER + rows)).toThrow(message));

test("a bus without a site follows its transformer, and never falls into a site by its name", () => {
  const { grid } = open("from,to,tap\n1,2,1.05\n2,3,1\n3,4,1");
  const { metering, notices } = metersIn(`${HEADER}injection,1,,4,,\nflow,1,2,4,5,\ninjection,3,,,7,`, grid);
  expect(sitesIn(metering)).toEqual(["4: 5", "4: 5", "3: 7", "4 (2): 1"]);
  expect(notices.join()).toMatch(/no site to 3 buses.*2, 3 and 4/);
});

test("the user's sites and prices of new PMUs outlast a table that says nothing of them", () => {
  const earlier = metersIn("type,bus,site,protection_cost\nsite,11,A,\nsite,12,A,\nnew_pmu,13,,inf").metering;
  const { metering, order, notices } = readMeterTable(open("type,bus\ninjection,11").table, ring, earlier);
  expect([metering.sites, order.length]).toEqual([earlier.sites, 1]);
  expect(metering.protectionCost[numberingOf(ring).at("pmu", 2)]).toBe(Infinity);
  expect(notices.join()).toMatch(/yours stay.*price of a new PMU at 1 bus: 13/);
});

test("the whole table holds sites without meters, and prices of new PMUs", () => {
  const { metering } = metersIn(
    "type,bus,site,site_cost,protected,protection_cost\npmu,11,=A1,2,yes,\nsite,12,=A1,,,\nnew_pmu,13,B,,,inf",
  );
  const csv = toCsv(wholeTable(ring, metering).report);
  expect(csv).toContain(",'=A1,");
  expect(metersIn(csv).metering).toEqual(metering);
});

test.each([[["A", "A", " A"]], [["", "-", "n/a"]], [['"A"', "A", "Ａ"]]])(
  "sites called %j stay apart in a table",
  (names) => {
    const { metering } = metersIn("type,bus\ninjection,11\ninjection,12\ninjection,13");
    const csv = toCsv(wholeTable(ring, { ...metering, sites: sitesFrom(names.map(newSite)) }).report);
    expect([...metersIn(csv).metering.sites.of]).toEqual([0, 1, 2]);
  },
);

test("a branch list names the substations at its ends", () => {
  const { grid } = open("from,to,from_substation,to_substation\n1,2,A,A\n2,3,A,B\n3,4,,-");
  expect(sitesIn({ sites: defaultSites(grid) })).toEqual(["A: 1", "A: 1", "B: 1", "4: 1"]);
});
