import type { Trace } from "../../analysis/cut/trace";
import { formatIndex } from "../../grid/words";
import { useLab } from "../../store/lab";
import { useGrid } from "../../store/work";
import { busesText } from "../../picture/attack-spotlight";
import { METHOD_NAMES } from "../method-names";

/** The paper's Table I, for any two buses: the partitions that the methods choose, and what each thinks they cost. */
export function OlderMethods({ choices }: Pick<Trace, "choices">) {
  const grid = useGrid();
  const isOpen = useLab((lab) => lab.shortcuts);
  const isTiny = grid.buses.length <= 5;
  const nameOf = ({ side, holdsSource }: Trace["choices"][number]) => {
    if (side.length === 0) return "no finite cut";
    if (holdsSource || !isTiny) return busesText(grid, side);
    return busesText(
      grid,
      [...grid.buses.keys()].filter((bus) => !side.includes(bus)),
    );
  };
  const keyOf = (choice: Trace["choices"][number]) => `${nameOf(choice)} ${choice.values.join()}`;
  const partitions = new Map(choices.map((choice) => [keyOf(choice), choice]));
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => useLab.setState({ shortcuts: currentTarget.open })}>
      <summary>What two older shortcuts would choose</summary>
      <table className="figures" aria-label="What each method thinks a partition costs">
        <thead>
          <tr>
            <th>Group shifted</th>
            {choices.map(({ method }) => (
              <th key={method}>{method === "cut" ? "True cost" : METHOD_NAMES[method]}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...partitions].map(([key, partition]) => (
            <tr key={key}>
              <th>{nameOf(partition)}</th>
              {partition.values.map((value, at) => (
                <td key={at}>
                  {keyOf(choices[at]) === key ? <strong>✓ {formatIndex(value)}</strong> : formatIndex(value)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <small>Each method’s idea of the cost. ✓ is its choice (the paper’s Table&nbsp;I).</small>
    </details>
  );
}
