/** What would get past a fault: leaving out the rows that match nothing, or saying which column is which. */
export type Remedy = "skip" | "columns";

/** A fault in what the user gave us. Its message names the cause and the place, and is shown as it is. */
export class InputError extends Error {
  override name = "InputError";

  /** `place` is "line 12", "row 4" or the like. */
  constructor(
    cause: string,
    place?: string,
    readonly remedy?: Remedy,
  ) {
    super(place ? `${place}: ${cause}` : cause);
  }
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
