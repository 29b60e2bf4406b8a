import { useState } from "react";

const LONGEST_NAME = 80;

interface Props {
  label: string;
  value: string;
  /** What an empty field shows. Without it, the name cannot be taken away. */
  placeholder?: string;
  onChange: (name: string) => void;
}

/** Takes a name on Enter or on leaving the field, so that typing it is one step to undo. */
export function NameField({ label, value, placeholder, onChange }: Props) {
  const [draft, setDraft] = useState<string>();
  const finish = () => {
    setDraft(undefined);
    const name = draft?.replace(/[\s\p{Cc}]+/gu, " ").trim() ?? value;
    if (name !== value && (name || placeholder)) onChange(name);
  };
  return (
    <div className="row">
      <label style={{ flex: 1 }}>
        {label}
        <input
          style={{ flex: 1, minWidth: 0 }}
          maxLength={LONGEST_NAME}
          placeholder={placeholder}
          spellCheck={false}
          value={draft ?? value}
          onChange={({ target }) => setDraft(target.value)}
          onFocus={({ target }) => target.select()}
          onBlur={finish}
          onKeyDown={({ key, nativeEvent }) => {
            if (key === "Enter" && !nativeEvent.isComposing) finish();
            else if (key === "Escape") setDraft(undefined);
          }}
        />
      </label>
    </div>
  );
}
