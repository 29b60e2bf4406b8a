import { ChevronDown, type LucideIcon } from "lucide-react";
import { useId, useRef, type ReactNode } from "react";

interface Props {
  label: string;
  Icon: LucideIcon;
  /** Shows the icon alone. */
  compact?: boolean;
  children: ReactNode;
}

/** A button that drops a sheet of controls. */
export function Menu({ label, Icon, compact, children }: Props) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const place = (sheet: HTMLElement) => {
    const { left, bottom } = button.current!.getBoundingClientRect();
    sheet.style.setProperty("--left", `${left}px`);
    sheet.style.setProperty("--top", `${bottom + 6}px`);
  };
  return (
    <>
      <button
        ref={button}
        className={compact ? "icon-button" : "button quiet"}
        title={compact ? label : undefined}
        popoverTarget={id}
        aria-label={`${label} menu`}
      >
        <Icon aria-hidden />
        {!compact && <span className="roomy">{label}</span>}
        {!compact && <ChevronDown aria-hidden className="roomy" />}
      </button>
      <div id={id} popover="auto" className="menu" onBeforeToggle={({ currentTarget }) => place(currentTarget)}>
        {children}
      </div>
    </>
  );
}

export const closeMenus = () => document.querySelector<HTMLElement>(":popover-open")?.hidePopover();

interface ItemProps {
  label: string;
  note?: string;
  disabled?: boolean;
  onClick: () => unknown;
}

export function MenuItem({ label, note, disabled, onClick }: ItemProps) {
  const choose = () => {
    closeMenus();
    onClick();
  };
  return (
    <button className="menu-item" disabled={disabled} onClick={choose}>
      {label} {note && <small>{note}</small>}
    </button>
  );
}
