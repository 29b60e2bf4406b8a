import { useState } from "react";
import { MAX_COST } from "../../grid/limits";
import { quote } from "../../grid/words";
import { notifyError } from "../../store/notices";

export interface Rule {
  accepts: (value: number) => boolean;
  /** Completes "expected …". */
  expected: string;
}

export const COST: Rule = { accepts: (value) => value >= 0 && value <= MAX_COST, expected: "a number from 0 to 1e12" };
export const COST_OR_INFINITY: Rule = {
  accepts: (value) => COST.accepts(value) || value === Infinity,
  expected: `${COST.expected}, or inf`,
};
export const wholeBetween = (least: number, most: number): Rule => ({
  accepts: (value) => Number.isInteger(value) && value >= least && value <= most,
  expected: `a whole number from ${least} to ${most}`,
});
export const SEED = wholeBetween(0, 999_999_999);

function parse(text: string) {
  if (/^(inf|infinity|∞)$/i.test(text)) return Infinity;
  // A comma is a decimal mark, except where it could also be grouping thousands.
  if (text === "" || /^[1-9]\d{0,2},\d{3}$/.test(text)) return NaN;
  return Number(text.replace(",", ".").replace("−", "-"));
}

interface Props {
  label: string;
  value: number;
  rule: Rule;
  disabled?: boolean;
  onChange: (value: number) => void;
}

/** Takes a number on Enter or on leaving the field. Anything else is refused, and the old value stays. */
export function NumberField({ label, value, rule, disabled, onChange }: Props) {
  const [draft, setDraft] = useState<string>();
  const typed = parse(draft?.trim() ?? "");
  const finish = () => {
    setDraft(undefined);
    if (draft === undefined || typed === value) return;
    if (rule.accepts(typed)) onChange(typed + 0);
    else notifyError(`${label} was not changed`, `you typed ${quote(draft)}; expected ${rule.expected}`);
  };
  return (
    <input
      className="number"
      inputMode="decimal"
      aria-label={label}
      aria-invalid={draft !== undefined && !rule.accepts(typed)}
      disabled={disabled}
      value={draft ?? (value === Infinity ? "∞" : Number.isNaN(value) ? "" : String(value))}
      placeholder={Number.isNaN(value) ? "mixed" : undefined}
      onChange={({ target }) => setDraft(target.value)}
      onFocus={({ target }) => target.select()}
      onBlur={finish}
      onKeyDown={({ key }) => (key === "Enter" ? finish() : key === "Escape" && setDraft(undefined))}
    />
  );
}
