import { Pin } from "lucide-react";
import { formatCount } from "../../grid/words";
import { pinBaseline } from "../../store/baseline";
import { edit } from "../../store/edits";
import { useListing, type Listing } from "../../store/listing";
import { useMarks } from "../../store/marks";
import { useResults } from "../../store/results";
import { useTolerance } from "../../store/work";
import { Inspector } from "../panel/Inspector";
import { Choice } from "../parts/Choice";
import { IconButton } from "../parts/IconButton";
import { NumberField, type Rule } from "../parts/NumberField";
import { meterColumns, spotColumns } from "./columns";
import { Filter } from "./Filter";
import { Finding } from "./Finding";
import { IndexBars } from "./IndexBars";
import { Marked } from "./Marked";
import { ReachPlot } from "./ReachPlot";
import { useKnown, useRows, type Known } from "./rows";
import { Table } from "./Table";
import "./spots.css";

const PERCENT: Rule = { accepts: (value) => value > 0 && value <= 1000, expected: "a percentage above 0, up to 1000" };

export function SpotsTab() {
  const known = useKnown();
  const of = useListing((listing) => listing.of);
  const failed = useResults(({ phase }) => phase === "failed");
  const isMarking = useMarks(({ marked }) => marked.size > 0);
  return (
    <div className="spots-tab">
      <section className="listing" aria-label="Weak spots and meters">
        {known && <Finding known={known} />}
        <div className="row">
          <Choice<Listing["of"]>
            label="What to list"
            value={of}
            options={[
              ["spots", "Spots"],
              ["meters", "Meters"],
            ]}
            onChange={(of) => useListing.setState({ of, sort: undefined })}
          />
          <Filter />
          <IconButton
            label="Pin this state, to see what rises and falls"
            Icon={Pin}
            disabled={!known}
            onClick={() => pinBaseline("the pinned state")}
          />
        </div>
        {known && (of === "meters" || known.spots) ? (
          <List known={known} of={of} />
        ) : (
          <p className="empty">{failed ? "No list, because the analysis failed." : "Solving…"}</p>
        )}
      </section>
      {isMarking ? <Marked /> : <Inspector />}
    </div>
  );
}

function List({ known, of }: { known: Known; of: Listing["of"] }) {
  const rows = useRows(known, of)!;
  const tolerance = useTolerance();
  const { shown, total } = rows;
  const [name, columns] = of === "spots" ? ["Weak spots", spotColumns] : ["Meters", meterColumns];
  const isPlotted = of === "spots" && known.system.network.power !== undefined;
  const count = `${shown.length < total ? `${formatCount(shown.length)} of ` : ""}${formatCount(total)}`;
  return (
    <>
      <div className="row spread plot-title">
        <small>
          {isPlotted ? `Reach in MW of ${count} spots` : of === "spots" ? `${count} spots` : `${count} meters`}
        </small>
        {known.system.network.power && (
          <label title="How far a bus’s power may seem to move before an operator would doubt it">
            <small>Tolerance</small>
            <NumberField
              label="Tolerance in per cent"
              value={tolerance}
              rule={PERCENT}
              onChange={(tolerance) => edit("change the tolerance", { tolerance })}
            />
            <small>%</small>
          </label>
        )}
      </div>
      {isPlotted ? shown.length > 0 && <ReachPlot known={known} rows={rows} /> : <IndexBars known={known} />}
      {shown.length > 0 ? (
        <Table key={of} name={name} rows={rows} columns={columns(known, rows)} />
      ) : (
        <p className="empty">
          {total > 0 ? "Nothing matches the filter." : of === "spots" ? <NoSpots /> : "There are no meters."}
        </p>
      )}
    </>
  );
}

/** An empty list proves nothing: the method may have found no attack where there is one. */
const NoSpots = () => (
  <span>
    No weak spot is known.{" "}
    <button className="link" onClick={() => useListing.setState({ of: "meters", sort: undefined })}>
      See each meter’s index.
    </button>
  </span>
);
