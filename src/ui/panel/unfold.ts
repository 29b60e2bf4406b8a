import type { SyntheticEvent } from "react";

/** The inspector is short, so what unfolds at its foot would otherwise stay out of sight. */
export function showUnfolded({ currentTarget, target }: SyntheticEvent<HTMLDetailsElement>) {
  if (target === currentTarget && currentTarget.open) currentTarget.scrollIntoView({ block: "nearest" });
}
