/** Sends an update to the page and returns its reply. Throws once the job is superseded. */
export type Report<Update, Reply = void> = (update: Update) => Promise<Reply>;

export type Job = (input: never, report: Report<unknown, never>) => unknown;

/** A long job looks up this often to see whether it is still wanted. */
export const SLICE_MS = 25;
