import { InputError } from "../../grid/errors";

/** What could not be read or worked out. It stands in for the value, and refuses the file only if the grid needs it. */
export class Doubt extends InputError {
  readonly kind = "doubt";

  constructor(
    readonly reason: string,
    readonly line = 0,
  ) {
    super(reason, line ? `line ${line}` : undefined);
  }
}

export function attempt<T>(work: () => T): T | Doubt {
  try {
    return work();
  } catch (error) {
    if (error instanceof Doubt) return error;
    throw error;
  }
}

/** Of brackets, operators and blocks, so that no file can overflow the stack. */
export const MAX_DEPTH = 100;
/** Enough for the largest branch matrix that Blindspot opens. */
export const MAX_CELLS = 32_000_000;

export type Expression =
  | { kind: "number"; value: number }
  | { kind: "text"; value: string }
  | { kind: "colon" }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "range"; first: Expression; step?: Expression; last: Expression }
  | Reference
  | Literal
  | Doubt;

/** A variable or a call: MATLAB writes them alike. */
export interface Reference {
  kind: "reference";
  name: string;
  steps: Step[];
}

/** `.bus`, `(1, :)`, or one that is not worked out, such as `{1}` or `.(name)`. */
export type Step = { kind: "field"; name: string } | { kind: "index"; indices: Expression[] } | { kind: "other" };

/** `[…]` or `{…}`. Nearly every element is a plain number, so only the others get an expression. */
export interface Literal {
  kind: "literal";
  braces: boolean;
  /** Every element, row after row, with 0 where `formulas` has one. */
  numbers: Float64Array;
  formulas: Map<number, Expression>;
  widths: number[];
  lines: number[];
}

export type Statement = { line: number } & (
  | { kind: "assign"; targets: Reference[]; value: Expression }
  | { kind: "command"; name: string; words?: string[] }
  | { kind: "if"; arms: { condition?: Expression; body: Statement[] }[] }
  | { kind: "block"; keyword: string; body: Statement[] }
  | { kind: "return" }
);

export interface Program {
  name?: string;
  outputs: string[];
  body: Statement[];
  /** Names of the file's other functions. */
  functions: Set<string>;
  /** Functions inside the main one, which share its variables. */
  nested: Statement[];
}
