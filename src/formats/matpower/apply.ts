import { quote } from "../../grid/words";
import { assign, doubtTarget } from "./assign";
import { CONSTANTS, INDEX_FUNCTIONS } from "./constants";
import { Evaluator } from "./evaluate";
import { attempt, Doubt, type Expression, type Program, type Reference, type Statement } from "./syntax";
import { ENTRY_COST, type Budget, type Value } from "./values";

type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** These reach into the caller's variables. Any other function can change them only through what it returns. */
const MEDDLERS = new Set("eval evalc evalin assignin load run source clear clearvars".split(" "));
/** Any other name alone on a line may be a script, which shares the caller's variables. */
const HARMLESS = new Set("define_constants clc clf close format tic toc figure hold grid pause drawnow".split(" "));

export interface Workspace {
  variables: ReadonlyMap<string, Value>;
  /** The variables that have at some time held a struct with a bus field. */
  cases: ReadonlySet<string>;
}

/** Applies a file's plain assignments in order. What any other statement may change is left as a `Doubt`. */
export function applyProgram(program: Program, budget: Budget): Workspace {
  const applier = new Applier(new Evaluator(budget, program.functions));
  applier.applyAll(program.body);
  applier.doubtAll(program.nested, "it is in a nested function");
  return { variables: applier.evaluator.variables, cases: applier.cases };
}

class Applier {
  readonly cases = new Set<string>();
  /** The line of a `return` that may or may not have been taken. */
  private mayHaveReturned = 0;

  constructor(readonly evaluator: Evaluator) {}

  /** Returns false once a `return` is reached. */
  applyAll(body: Statement[]): boolean {
    return body.every((statement) => {
      if (statement.kind === "return") return false;
      if (this.mayHaveReturned) this.doubtAll([statement], `the "return" on line ${this.mayHaveReturned} may skip it`);
      else if (statement.kind === "if") return this.applyIf(statement);
      else if (statement.kind === "assign") this.applyAssignment(statement);
      else if (statement.kind === "command") this.applyCommand(statement);
      else this.doubtAll([statement], `it is in the "${statement.keyword}" block of line ${statement.line}`);
      return true;
    });
  }

  private applyIf({ arms, line }: Of<"if">) {
    for (const [at, { condition, body }] of arms.entries()) {
      const holds = !condition || attempt(() => this.evaluator.holds(condition));
      if (holds === true) return this.applyAll(body);
      if (holds === false) continue;
      const open = arms.slice(at).flatMap((arm) => arm.body);
      this.doubtAll(open, `the condition on line ${line} cannot be decided, as ${holds.reason}`);
      break;
    }
    return true;
  }

  private applyAssignment({ targets, value, line }: Of<"assign">) {
    const sources = attempt(() => this.sourcesOf(value, targets.length));
    targets.forEach((target, at) => {
      const failure = sources instanceof Doubt ? sources : attempt(() => assign(this.evaluator, target, sources[at]));
      if (failure) doubtTarget(this.evaluator, target, value, explain(failure, target, line));
      const result = this.evaluator.variables.get(target.name);
      if (result?.kind === "struct" && result.fields.has("bus")) this.cases.add(target.name);
    });
    if (isMeddling(value)) this.doubtEverything(value.name, line);
  }

  /** One expression for each target of `[a, b, …] = value`. */
  private sourcesOf(value: Expression, count: number): Expression[] {
    const name = value.kind === "reference" ? value.name : "";
    let results: Iterable<number> | undefined = INDEX_FUNCTIONS.get(name)?.map(([, column]) => column);
    if (!results && count === 1) return [value];
    if (name === "size" && count === 2) {
      const sizes = this.evaluator.evaluate(value);
      if (sizes.kind === "numbers") results = sizes.values;
    }
    const sources = Array.from(results ?? [], (result): Expression => ({ kind: "number", value: result }));
    if (sources.length < count) throw new Doubt(`Blindspot cannot work out ${count} results at once here`);
    return sources;
  }

  private applyCommand(command: Of<"command">) {
    const { variables } = this.evaluator;
    const { name, words, line } = command;
    if (name === "define_constants") for (const constant of CONSTANTS.keys()) variables.delete(constant);
    else if (name.startsWith("clear") && words?.every((word) => /^\w+$/.test(word))) {
      if (words.length === 0 || words[0] === "all" || words[0] === "variables") variables.clear();
      for (const word of words) variables.delete(word);
    } else if (this.mayChangeAnything(command)) this.doubtEverything(name, line);
  }

  private mayChangeAnything({ name, words }: Of<"command">) {
    if (this.evaluator.variables.has(name)) return false;
    return MEDDLERS.has(name) || (words?.length === 0 && !HARMLESS.has(name) && !INDEX_FUNCTIONS.has(name));
  }

  private doubtEverything(name: string, line: number) {
    const { variables, budget } = this.evaluator;
    const doubt = new Doubt(`${quote(name)} may change the case, and Blindspot does not run code`, line);
    if (attempt(() => budget.spend(ENTRY_COST * variables.size))) throw doubt;
    for (const [variable, value] of variables) if (value.kind !== "doubt") variables.set(variable, doubt);
  }

  /** For statements that may run any number of times, or not at all. */
  doubtAll(body: Statement[], reason: string) {
    const statements = flatten(body);
    const cause = new Doubt(reason);
    // Twice, because an index may use a variable that a later statement of the same loop changes.
    for (let pass = 0; pass < 2; pass++) {
      for (const statement of statements) {
        const { line } = statement;
        if (statement.kind === "return") this.mayHaveReturned ||= line;
        if (statement.kind === "command" && this.mayChangeAnything(statement)) {
          this.doubtEverything(statement.name, line);
        }
        if (statement.kind !== "assign") continue;
        const { targets, value } = statement;
        if (isMeddling(value)) this.doubtEverything(value.name, line);
        for (const target of targets) {
          if (this.restatesConstant(target, value)) continue;
          doubtTarget(this.evaluator, target, value, explain(cause, target, line));
        }
      }
    }
  }

  /** `[PQ, PV, …] = idx_bus` gives the same values whether it runs or not. */
  private restatesConstant({ name }: Reference, value: Expression) {
    if (value.kind !== "reference" || !INDEX_FUNCTIONS.has(value.name) || !CONSTANTS.has(name)) return false;
    const held = this.evaluator.variables.get(name);
    return !held || (held.kind === "numbers" && held.values.length === 1 && held.values[0] === CONSTANTS.get(name));
  }
}

const isMeddling = (value: Expression): value is Reference =>
  value.kind === "reference" && value.name.startsWith("eval") && MEDDLERS.has(value.name);

function flatten(body: Statement[], into: Statement[] = []) {
  for (const statement of body) {
    if (statement.kind === "block") flatten(statement.body, into);
    else if (statement.kind === "if") for (const arm of statement.arms) flatten(arm.body, into);
    else into.push(statement);
  }
  return into;
}

/** Names the statement that failed and, when it only inherits the failure, the line where that began. */
function explain(failure: Doubt, { name, steps }: Reference, line: number) {
  const fields = steps.slice(0, 3).map((step) => (step.kind === "field" ? `.${step.name}` : ""));
  const root = failure.cause instanceof Doubt ? failure.cause : failure;
  const inherited = root !== failure && root.line !== line;
  const reason = inherited ? `it depends on line ${root.line}, where ${root.reason}` : root.reason;
  const place = root === failure ? failure.line || line : line;
  const doubt = new Doubt(`cannot work out ${(name + fields.join("")).slice(0, 60)}: ${reason}`, place);
  doubt.cause = root.line ? root : new Doubt(root.reason, line);
  return doubt;
}
