/** Sends an update to the page and returns its reply. Throws once the job is superseded. */
export type Report<Update, Reply = void> = (update: Update) => Promise<Reply>;

export type Job = (input: never, report: Report<unknown, never>) => unknown;
