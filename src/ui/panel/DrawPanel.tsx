import { useMemo, useState } from "react";
import { tidy } from "../../grid/build";
import type { Grid } from "../../grid/grid";
import { numberingOf } from "../../grid/numbering";
import { setPower } from "../../grid/reshape";
import { capitalised } from "../../grid/words";
import {
  changeLine,
  drawBus,
  drawLine,
  lineAt,
  lineLabel,
  pick,
  rename,
  reshape,
  switchLine,
  usePicked,
} from "../../store/drawing-edits";
import { removeHeld } from "../../store/removal";
import { currentScenario, useGrid } from "../../store/work";
import { freeAngles, figureOf } from "../../picture/figure";
import { towards } from "../../picture/frame";
import type { Spotlight } from "../../picture/spotlight";
import { useSpotlight } from "../drawing/stage";
import { BusField } from "../parts/BusField";
import { NameField } from "../parts/NameField";
import { NumberField, type Rule } from "../parts/NumberField";

const POWER: Rule = { accepts: (value) => Math.abs(value) <= 1e9, expected: "a number of MW" };
const RATING: Rule = { accepts: (value) => value >= 0 && value <= 1e9, expected: "a number of MW, or 0 for none" };
const REACTANCE: Rule = {
  accepts: (x) => Math.abs(x) >= 1e-9 && Math.abs(x) <= 1e9,
  expected: "a number other than 0",
};

export default function DrawPanel() {
  const grid = useGrid();
  const { bus, line } = usePicked();
  useSpotlight(
    useMemo((): Spotlight => {
      if (bus !== undefined) {
        const caption = `Click another bus to join it to bus ${grid.buses[bus].id}, or an empty spot to add one. Click it again to let go.`;
        return { caption, target: numberingOf(grid).injection(bus) };
      }
      const lines = line !== undefined && line < grid.lines.length ? [{ lines: [line], tone: "attack" as const }] : [];
      return { caption: "Click an empty spot to add a bus, two buses to join them, or a line to change it.", lines };
    }, [grid, bus, line]),
  );
  return (
    <div className="stack">
      {bus !== undefined && <BusEditor key={bus} grid={grid} bus={bus} />}
      {line !== undefined && <LineEditor key={line} grid={grid} at={line} />}
      {bus === undefined && line === undefined && (
        <>
          <h2>Draw a grid</h2>
          <NameField
            label="Name of the grid"
            value={grid.name}
            onChange={(grid) => rename("name the grid", { grid })}
          />
          <p>
            Add buses and lines on the drawing, and click one to name, change or remove it. Every step can be undone,
            and the indices follow as you go.
          </p>
          <small>New buses and lines get meters only while the grid is fully metered.</small>
        </>
      )}
      {grid.openLines.length > 0 && <h3>Out of service</h3>}
      <div className="row">
        {grid.openLines.slice(0, 200).map((_, at) => (
          <button key={at} className="button" onClick={() => pick({ line: grid.lines.length + at })}>
            {capitalised(lineLabel(grid, grid.lines.length + at))}
          </button>
        ))}
      </div>
    </div>
  );
}

function BusEditor({ grid, bus }: { grid: Grid; bus: number }) {
  const { id, name, load, generation } = grid.buses[bus];
  const [other, setOther] = useState((bus + 1) % grid.buses.length);
  const change = (power: Parameters<typeof setPower>[2]) => {
    reshape(`change bus ${id}`, (draft) => setPower(draft, bus, power));
    pick({ bus });
  };
  const addNeighbour = () => {
    const figure = figureOf(grid, currentScenario().positions);
    const [x, y] = figure.positions.subarray(2 * bus);
    drawBus(towards([x, y], freeAngles(figure, bus, 1)[0], figure.unit), bus);
  };
  return (
    <>
      <h2>Bus {id}</h2>
      <NameField
        label="Name of the bus"
        value={name}
        placeholder="none"
        onChange={(name) => rename(`name bus ${id}`, { buses: { [id]: name } })}
      />
      <div className="row">
        <label>
          Load <NumberField label="Load" value={load} rule={POWER} onChange={(load) => change({ load })} />
        </label>
        <label>
          Generation{" "}
          <NumberField
            label="Generation"
            value={generation}
            rule={POWER}
            onChange={(generation) => change({ generation })}
          />{" "}
          MW
        </label>
      </div>
      <div className="row">
        <button className="button" disabled={other === bus} onClick={() => drawLine(bus, other)}>
          Join to bus
        </button>
        <BusField label="Bus to join" bus={other} onChange={setOther} />
      </div>
      <div className="row">
        <button className="button" onClick={addNeighbour}>
          Add a neighbour
        </button>
        <button className="button" disabled={grid.buses.length === 1} onClick={removeHeld}>
          Remove the bus
        </button>
      </div>
    </>
  );
}

function LineEditor({ grid, at }: { grid: Grid; at: number }) {
  const { x, rating } = lineAt(grid, at);
  return (
    <>
      <h2>{capitalised(lineLabel(grid, at))}</h2>
      <div className="row">
        <label>
          Reactance{" "}
          <NumberField
            label="Reactance"
            value={x}
            rule={REACTANCE}
            onChange={(x) => changeLine("change a reactance", at, { x: tidy(x) })}
          />{" "}
          p.u.
        </label>
        <label>
          Rating{" "}
          <NumberField
            label="Rating"
            value={rating}
            rule={RATING}
            onChange={(rating) => changeLine("change a rating", at, { rating })}
          />{" "}
          MW
        </label>
      </div>
      <div className="row">
        <button className="button" onClick={() => switchLine(at)}>
          {at < grid.lines.length ? "Switch out of service" : "Switch back in"}
        </button>
        <button className="button" onClick={removeHeld}>
          Remove the line
        </button>
      </div>
    </>
  );
}
