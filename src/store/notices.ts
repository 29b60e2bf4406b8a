import { create } from "zustand";
import type { Grid } from "../grid/grid";
import { formatCount } from "../grid/words";
import { useWork } from "./work";

export interface Notice {
  kind: "info" | "error";
  title: string;
  details?: string[];
  /** Others go with the next edit. */
  lasting?: boolean;
  link?: { label: string; href: string };
  action?: { label: string; run: () => void };
}

/** A job that the user started and is waiting for. */
export interface Busy {
  task: string;
  fraction?: number;
  cancel: () => void;
}

export const useNotices = create<{ notices: Notice[]; busy?: Busy }>(() => ({ notices: [] }));

/** What was said when a grid's files were read, for its report. */
export const readingNotices = new WeakMap<Grid, string[]>();

/** A new notice replaces the news before it. An error stays until another takes its place. */
export const notify = (notice: Notice) =>
  useNotices.setState(({ notices }) => ({ notices: [...notices.filter(({ kind }) => kind !== notice.kind), notice] }));

useWork.subscribe(({ scenario }, before) => {
  const { notices } = useNotices.getState();
  if (scenario !== before.scenario && notices.length > 0)
    useNotices.setState({ notices: notices.filter(({ lasting }) => lasting) });
});

/** News of an earlier success would be misread beside a failure of the same task. */
export const dropNews = () =>
  useNotices.setState(({ notices }) => ({
    notices: notices.filter(({ kind, lasting }) => kind !== "info" || lasting),
  }));

export const dismiss = (notice: Notice) =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));

/** Messages are written to follow a file's name or a place; on their own they need a capital and a full stop. */
export const sentence = (message: string) =>
  message.replace(/^(?!\S+\.\w+:)./, (first) => first.toUpperCase()).replace(/(?<![.!?])$/, ".");

const MOST_LINES = 2000;

export function notifyError(title: string, message: string, more?: Partial<Notice>) {
  const lines = message.split("\n");
  if (lines.length > MOST_LINES) lines.push(`and ${formatCount(lines.splice(MOST_LINES).length)} more`);
  notify({ kind: "error", title, details: lines.map(sentence), ...more });
}
