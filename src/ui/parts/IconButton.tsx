import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

type Props = ComponentProps<"button"> & { label: string; keys?: string; Icon: LucideIcon };

export const IconButton = ({ label, keys, Icon, className = "", ...button }: Props) => (
  <button
    className={`icon-button ${className}`}
    aria-label={label}
    title={keys ? `${label} (${keys})` : label}
    {...button}
  >
    <Icon aria-hidden />
  </button>
);
