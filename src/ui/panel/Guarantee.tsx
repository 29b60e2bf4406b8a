import { isPlain } from "../../grid/system";
import { formatIndex, plural } from "../../grid/words";
import { useResults } from "../../store/results";
import { useSystem } from "../../store/work";

/** What the paper proves about its cut on this metering. */
export function Guarantee() {
  const guarantee = useResults((results) => results.guarantee);
  const plain = isPlain(useSystem());
  if (plain && !guarantee) return <p>Checking…</p>;
  if (!plain || !guarantee || guarantee.negative) {
    return (
      <p>
        <strong>The cheapest cut may overstate an index here.</strong> The known limit on its error{" "}
        {plain
          ? "assumes positive reactances, and this grid has a negative one"
          : "does not cover sites, angle meters or PMUs"}
        . Each meter’s lower bound allows for that.
      </p>
    );
  }
  const { errorBound, buses } = guarantee;
  if (buses.length === 0) {
    return (
      <p>
        <strong>The cheapest cut gives the exact index here.</strong> No injection meter costs more than the flow meters
        towards any of its neighbours, and then no attack beats a cut (the paper’s Remark 4).
      </p>
    );
  }
  return (
    <p>
      <strong>The cheapest cut may overstate an index here.</strong> At {plural(buses.length, "bus")} the injection
      meter costs more than the flow meters towards a neighbour.{" "}
      {errorBound < Infinity
        ? `The differences add up to ${formatIndex(errorBound)}, and the cheapest cut is never too high by more (the paper’s Theorem\u00a02).`
        : "One of those is protected, so there is no limit to the error."}
    </p>
  );
}
