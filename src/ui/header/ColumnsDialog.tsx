import { useState } from "react";
import { useColumnQuestion, type ColumnQuestion } from "../../store/opening";
import { Dialog } from "../parts/Dialog";
import "./columns.css";

const ROLES = {
  type: "Type",
  bus: "Bus",
  to_bus: "Far bus",
  circuit: "Circuit",
  branch: "Branch",
  branch_name: "Branch name",
  side: "Side",
  unit: "Quantity",
  name: "Name",
  tag: "Tag",
  in_service: "In service",
  cost: "Cost",
  protected: "Protected",
  protection_cost: "Protection cost",
  zero_injection: "Zero injection",
  site: "Site",
  site_cost: "Site cost",
  site_protection_cost: "Site protection cost",
};

const close = () => useColumnQuestion.setState({ question: undefined });

/** Asks which column of a meter table is which. */
export default function ColumnsDialog({ name, preview, answer }: ColumnQuestion) {
  const [roles, setRoles] = useState(preview.roles);
  const [hasHeader, setHasHeader] = useState(preview.hasHeader);
  const choose = (column: number, role: string) =>
    setRoles(roles.map((other, at) => (at === column ? role : other === role ? "" : other)));
  const has = (...some: string[]) => some.some((role) => roles.includes(role));
  const isEnough = has("branch", "branch_name") ? has("side", "bus") : has("bus") && has("type", "to_bus");
  const apply = () => {
    close();
    answer({ roles, hasHeader });
  };
  return (
    <Dialog title="Which column is which?" onClose={close}>
      <p>
        To read {name} as a list of meters, say where each one sits: at a bus, with the far bus for a flow, or on a
        branch, with its side.
      </p>
      <div className="column-preview" role="group" aria-label="First rows" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {roles.map((role, at) => (
                <th key={at} data-chosen={role !== ""}>
                  <select
                    aria-label={(hasHeader && preview.rows[0][at]) || `Column ${at + 1}`}
                    value={role}
                    onChange={({ target }) => choose(at, target.value)}
                  >
                    <option value="">Other</option>
                    {Object.entries(ROLES).map(([key, label]) => (
                      <option key={key} value={key}>
                        {label}
                      </option>
                    ))}
                  </select>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {preview.rows.map((row, place) => (
              <tr key={place} data-header={hasHeader && place === 0}>
                {row.map((cell, at) => (
                  <td key={at} data-chosen={roles[at] !== ""}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="row spread">
        <label>
          <input type="checkbox" checked={hasHeader} onChange={({ target }) => setHasHeader(target.checked)} /> The
          first row is a header
        </label>
        <button className="button primary" disabled={!isEnough} onClick={apply}>
          Read the meters
        </button>
      </div>
    </Dialog>
  );
}
