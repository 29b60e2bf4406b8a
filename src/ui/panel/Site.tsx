import { Lock } from "lucide-react";
import { useMemo, useState } from "react";
import type { Attack } from "../../analysis/attack";
import { PROTECTED } from "../../grid/meters";
import { members, topologyOf } from "../../grid/topology";
import { capitalised, formatIndex, plural } from "../../grid/words";
import { busesText, sitesEntered } from "../../picture/attack-spotlight";
import { siteLabel } from "../../picture/site-outlines";
import { pinBeforeProtecting } from "../../store/baseline";
import {
  busesOfSite,
  mergeSites,
  metersOfSite,
  priceSite,
  protectSite,
  renameSite,
  splitOff,
} from "../../store/site-edits";
import { reveal } from "../../store/view";
import { useGrid, useSystem } from "../../store/work";
import { IconButton } from "../parts/IconButton";
import { COST, COST_OR_INFINITY, NumberField } from "../parts/NumberField";
import { showUnfolded } from "./unfold";

function protect(site: number) {
  pinBeforeProtecting();
  protectSite(site);
}

function SiteCost({ site, label }: { site: number; label: string }) {
  const { cost } = useSystem().sites;
  return <NumberField label={label} value={cost[site]} rule={COST} onChange={(cost) => priceSite(site, { cost })} />;
}

/** The sites that an attack breaks into, each with its price and a lock. */
export function AttackSites({ attack }: { attack: Attack }) {
  const system = useSystem();
  const [most, setMost] = useState(24);
  const sites = sitesEntered(system, attack);
  return (
    <>
      <h3>
        The attack: {plural(sites.length, "site")}, cost {formatIndex(attack.cost)}{" "}
        <small>with {plural(attack.meters.length, "meter")} falsified</small>
      </h3>
      <ul className="attack-meters" aria-label="Sites broken into">
        {sites.slice(0, most).map((site) => {
          const name = siteLabel(system.sites.name[site]);
          return (
            <li key={name} data-long={name.length > 24}>
              <span>
                <button title="Bring it into view" onClick={() => reveal(busesOfSite(system, site))}>
                  {name}
                </button>
              </span>
              <SiteCost site={site} label={`Cost of ${name}`} />
              <IconButton label={`Protect ${name}`} Icon={Lock} onClick={() => protect(site)} />
            </li>
          );
        })}
      </ul>
      {sites.length > most && (
        <button className="button" onClick={() => setMost(most * 4)}>
          Show more
        </button>
      )}
    </>
  );
}

/** The site of a bus: its name, its prices, its lock, and who is in it. */
export function SiteOfBus({ bus }: { bus: number }) {
  const [grid, system] = [useGrid(), useSystem()];
  const { of, name, protectionCost } = system.sites;
  const site = of[bus];
  const [buses, meters] = useMemo(() => [busesOfSite(system, site), metersOfSite(system, site)], [system, site]);
  const { busOf, endsAt } = topologyOf(system.network).lines;
  const beside = new Set(buses.flatMap((own) => Array.from(members(endsAt, own), (end) => of[busOf[end ^ 1]])));
  beside.delete(site);
  const isProtected = meters.length > 0 && meters.every((meter) => system.state[meter] === PROTECTED);
  return (
    <details onToggle={showUnfolded}>
      <summary>
        {capitalised(siteLabel(name[site]))}: {busesText(grid, buses, 6)}
      </summary>
      <div className="more site" key={site}>
        <div className="row">
          <NameField name={name[site]} onChange={(typed) => renameSite(site, typed)} />
          <button
            className="button"
            disabled={meters.length === 0}
            onClick={() => (isProtected ? protectSite(site, false) : protect(site))}
          >
            {isProtected ? "Unprotect" : "Protect"} its {plural(meters.length, "meter")}
          </button>
        </div>
        <div className="row spread">
          <label>
            To break in <SiteCost site={site} label="Cost of this site" />
          </label>
          <label title="What it costs in a plan, or inf if it cannot be protected">
            To protect it
            <NumberField
              label="Protection cost of this site"
              value={protectionCost[site]}
              rule={COST_OR_INFINITY}
              onChange={(protectionCost) => priceSite(site, { protectionCost })}
            />
          </label>
        </div>
        <div className="row">
          {beside.size > 0 && (
            <select aria-label="Merge with" value="" onChange={({ target }) => mergeSites([site, +target.value])}>
              <option value="" disabled>
                Merge with…
              </option>
              {[...beside].map((other) => (
                <option key={other} value={other}>
                  {siteLabel(name[other])}
                </option>
              ))}
            </select>
          )}
          {buses.length > 1 && (
            <button className="button" onClick={() => splitOff([bus])}>
              Split off bus {grid.buses[bus].id}
            </button>
          )}
        </div>
        <small>To group any other buses, mark them with Shift.</small>
      </div>
    </details>
  );
}

/** Takes a name on Enter or on leaving the field. */
function NameField({ name, onChange }: { name: string; onChange: (name: string) => void }) {
  const [draft, setDraft] = useState<string>();
  const finish = () => {
    setDraft(undefined);
    if (draft !== undefined) onChange(draft);
  };
  return (
    <label>
      Name
      <input
        aria-label="Name of this site"
        maxLength={100}
        value={draft ?? name}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={finish}
        onKeyDown={({ key }) => (key === "Enter" ? finish() : key === "Escape" && setDraft(undefined))}
      />
    </label>
  );
}
