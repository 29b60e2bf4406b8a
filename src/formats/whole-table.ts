import type { Grid } from "../grid/grid";
import { presentMeters } from "../grid/meters";
import { placeOf } from "../grid/numbering";
import { defaultSites, sitesByBus } from "../grid/sites";
import { meterReport, siteCells, type Entry, type Listing, type Report } from "./report";
import { pricedPmus } from "./tables/meter-table";
import { completeSites } from "./tables/site-columns";

/**
 * The meter table to edit and open again, and the place of each row. After the meters come the rows that change no
 * index, but without which some of the user's work would be lost: prices of new PMUs, and sites of unmetered buses.
 */
export function wholeTable(
  grid: Grid,
  metering: Listing,
): { report: Report; places: { bus: number; toBus?: number }[] } {
  const meters = presentMeters(metering.state);
  const listed = [...meters, ...pricedPmus(grid, metering)];
  const { columns, entries, asked } = meterReport(grid, metering, listed);
  const places: { bus: number; toBus?: number }[] = asked!.map((at) => placeOf(grid, listed[at]));
  asked!.forEach((at, row) => {
    if (at >= meters.length) Object.assign(entries[row], { type: "new_pmu", cost: null, protected: null });
  });

  const { sites } = metering;
  if (sites && columns.includes("site")) {
    const own = sitesByBus(sites);
    const named = new Map(places.map(({ bus }) => [bus, own[bus]]));
    const guessed = completeSites(named, defaultSites(grid));
    const isRight = (bus: number) => JSON.stringify(guessed[bus]) === JSON.stringify(own[bus]);
    // One more named bus changes the guess for others, so it is all of them or none.
    const unnamed = [...grid.buses.keys()].filter((bus) => !named.has(bus));
    const blank: Entry = Object.fromEntries(columns.map((column) => [column, null]));
    for (const bus of unnamed.every(isRight) ? [] : unnamed) {
      entries.push({ ...blank, type: "site", bus: grid.buses[bus].id, ...siteCells(sites, bus) });
      places.push({ bus });
    }
  }
  return { report: { columns, entries }, places };
}
