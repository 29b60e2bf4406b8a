import { isPlain } from "../../grid/system";
import { formatIndex, plural } from "../../grid/words";
import { useResults } from "../../store/results";
import { useSystem } from "../../store/work";

/** What the paper proves about its cut on this metering. */
export function Guarantee() {
  const guarantee = useResults((results) => results.guarantee);
  if (!isPlain(useSystem())) {
    return (
      <p>
        <strong>Theorem 2 and Remark 4 do not cover sites, angle meters or PMUs.</strong> The minimum cut may
        overestimate. Each meter’s lower bound allows for that.
      </p>
    );
  }
  if (!guarantee) return <p>Checking…</p>;
  const { errorBound, buses, negative } = guarantee;
  if (negative) {
    return (
      <p>
        <strong>Theorem 2 and Remark 4 assume positive reactances, and this grid has a negative one.</strong> The
        minimum cut may overestimate. Each meter’s lower bound allows for that.
      </p>
    );
  }
  if (buses.length === 0) {
    return (
      <p>
        <strong>Remark 4 holds, so the minimum cut is exact here.</strong> No injection meter costs more than the flow
        meters towards any of its neighbours. Theorem 2’s error bound is 0.
      </p>
    );
  }
  return (
    <p>
      <strong>Remark 4 does not hold, so the minimum cut may overestimate.</strong> At {plural(buses.length, "bus")} the
      injection meter costs more than the flow meters towards a neighbour.{" "}
      {errorBound < Infinity
        ? `By Theorem 2, no cut is too high by more than ${formatIndex(errorBound)}.`
        : "One of those is protected, so Theorem 2’s error bound is infinite."}
    </p>
  );
}
