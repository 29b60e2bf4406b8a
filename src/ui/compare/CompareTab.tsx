import { Fragment, useMemo, useState } from "react";
import { summarise } from "../../analysis/bounds";
import { appliesTo, METHODS, type Method } from "../../analysis/methods";
import { presentMeters } from "../../grid/meters";
import type { System } from "../../grid/system";
import { formatCount, formatIndex } from "../../grid/words";
import { useGrid, useSystem } from "../../store/work";
import { Lane } from "../../workers/lane";
import { usePalette } from "../drawing/content";
import { SceneSvg } from "../drawing/SceneSvg";
import { exporting } from "../export/lazy";
import { METHOD_IDEAS, METHOD_NAMES } from "../method-names";
import { Guarantee } from "../panel/Guarantee";
import { formatTime } from "../parts/format";
import { useJob } from "../use-job";
import { comparisonOf } from "./comparison";
import { PLOT_HEIGHT, PLOT_WIDTH } from "./plot";
import "./compare.css";

const lane = new Lane(70);
const QUICK: Method[] = ["cut", "edges-only", "nodes-on-edges", "exact"];
/** Beyond this many meters big M takes minutes, so it runs only when asked for. */
const FEW_METERS = 60;

export default function CompareTab() {
  const grid = useGrid();
  const system = useSystem();
  const palette = usePalette();
  const few = useMemo(() => presentMeters(system.state).length <= FEW_METERS, [system]);
  const [bigM, setBigM] = useState<boolean>();
  const [asked, setAsked] = useState<{ system: System; methods: Method[] }>();
  const { update: runs, running, error, stop } = useJob(lane, "compare", asked?.system === system ? asked : undefined);
  const comparison = useMemo(() => runs && comparisonOf(grid, system, runs), [grid, system, runs]);
  const plots = useMemo(() => comparison?.plots(palette), [comparison, palette]);
  const quick = QUICK.filter((method) => appliesTo(method, system));
  const run = () => setAsked({ system, methods: (bigM ?? few) ? [...quick, "big-m"] : quick });

  return (
    <div className="stack">
      <Guarantee />
      {quick.length < QUICK.length && (
        <p>The two older cuts cannot count sites, angle meters or PMUs, and are left out.</p>
      )}
      <div className="row">
        <button className="button primary" onClick={running ? stop : run}>
          {running ? "Stop" : "Run the methods"}
        </button>
        <label className="check">
          <input type="checkbox" checked={bigM ?? few} onChange={({ target }) => setBigM(target.checked)} />
          with a general solver{few ? "" : ", which takes a minute or far more"}
        </label>
      </div>
      {error && <p role="alert">The comparison failed: {error}.</p>}
      {!comparison && !running && (
        <>
          <dl className="methods">
            {METHODS.map((method) => (
              <Fragment key={method}>
                <dt>{METHOD_NAMES[method]}</dt>
                <dd>{METHOD_IDEAS[method]}</dd>
              </Fragment>
            ))}
          </dl>
          <small>With every meter in place they mostly agree. The Meters menu can leave out a random share.</small>
        </>
      )}
      {comparison && (
        <>
          <table className="figures" aria-label="The methods compared">
            <thead>
              <tr>
                <th>Method</th>
                <th>Time</th>
                <th>Meters too high{comparison.proven ? "" : ", at least"}</th>
                <th>By at most</th>
              </tr>
            </thead>
            <tbody>
              {comparison.rows.map(({ method, ms, done, fraction, bounds, tooHigh, worst }) => (
                <tr key={method}>
                  <th>{METHOD_NAMES[method]}</th>
                  <td>{formatTime(ms)}</td>
                  {done ? (
                    <>
                      <td>{tooHigh === undefined ? "…" : formatCount(tooHigh)}</td>
                      <td>{worst === undefined || !comparison.proven ? "…" : formatIndex(worst)}</td>
                    </>
                  ) : (
                    <td colSpan={2}>
                      {!running && "stopped "}
                      <progress
                        aria-label={METHOD_NAMES[method]}
                        value={fraction ?? summarise(bounds).proven / summarise(bounds).meters}
                      />
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
          <div className="row">
            <button
              className="button"
              onClick={exporting((all) => all.saveReport("-methods.csv", comparison.indices()))}
            >
              Indices as CSV
            </button>
            <button className="button" onClick={exporting((all) => all.saveReport("-times.csv", comparison.times()))}>
              Times as CSV
            </button>
            <button
              className="button"
              onClick={exporting((all) => all.savePlots(comparison.plots, PLOT_WIDTH, PLOT_HEIGHT))}
            >
              Plots as SVG
            </button>
          </div>
          {plots!.map(({ title, scene }) => (
            <svg key={title} viewBox={`0 0 ${PLOT_WIDTH} ${PLOT_HEIGHT}`} role="img" aria-label={title}>
              <SceneSvg scene={scene} />
            </svg>
          ))}
        </>
      )}
    </div>
  );
}
