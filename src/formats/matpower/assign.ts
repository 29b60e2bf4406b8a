import type { Evaluator } from "./evaluate";
import { reach, remove, replace, resized } from "./indexing";
import { attempt, Doubt, MAX_DEPTH, type Expression, type Reference, type Step } from "./syntax";
import { asMatrix, asNumbers, EMPTY, ENTRY_COST, type Value } from "./values";

const isBareBrackets = (source: Expression) => source.kind === "literal" && source.numbers.length === 0;

/** Applies `target = source`, or throws a `Doubt` and changes nothing. */
export function assign(evaluator: Evaluator, target: Reference, source: Expression) {
  const { budget, unshared } = evaluator;
  const value = evaluator.evaluate(source);
  update(evaluator, target, (old = EMPTY, [step, ...further]) => {
    if (!step) return value;
    if (step.kind !== "index" || further.length > 0) throw new Doubt("this kind of indexing is not plain arithmetic");
    const matrix = asMatrix(old);
    const indices = evaluator.indices(matrix, step.indices);
    if (isBareBrackets(source)) return remove(budget, matrix, indices);
    const result = replace(budget, matrix, indices, asNumbers(value), unshared.has(matrix.values));
    if (result.values !== matrix.values) {
      unshared.delete(matrix.values);
      unshared.add(result.values);
    }
    return result;
  });
}

/** Records that `target = source` was not applied, putting as little in doubt as is safe: if possible, some columns. */
export function doubtTarget(evaluator: Evaluator, target: Reference, source: Expression, doubt: Doubt) {
  const { budget } = evaluator;
  const narrowed = attempt(() =>
    update(evaluator, target, (old, [step, ...further]) => {
      // The first cause is the one to report.
      if (old?.kind === "doubt" && step) return old;
      const isCells = step?.kind === "index" && step.indices.length === 2 && further.length === 0;
      if (old?.kind !== "numbers" || !isCells || isBareBrackets(source)) return doubt;
      const rows = attempt(() => evaluator.index(step.indices[0], old.rows));
      const columns = attempt(() => evaluator.index(step.indices[1], old.columns));
      if (columns instanceof Doubt || !columns.given) return doubt;
      if (!(rows instanceof Doubt) && reach(rows) > old.rows) return doubt;

      const matrix = reach(columns) > old.columns ? resized(budget, old, old.rows, reach(columns)) : old;
      budget.spend(ENTRY_COST * (columns.positions.length + (old.doubts?.size ?? 0)));
      const added = columns.positions.map((column) => [column, doubt] as const);
      return { ...matrix, doubts: new Map([...added, ...(old.doubts ?? [])]) };
    }),
  );
  if (narrowed instanceof Doubt) evaluator.variables.set(target.name, doubt);
}

/** Follows the target's leading fields, and replaces what is there. `change` gets the steps that remain. */
function update(
  { variables, budget }: Evaluator,
  { name, steps }: Reference,
  change: (old: Value | undefined, rest: Step[]) => Value,
) {
  if (steps.length > MAX_DEPTH) throw new Doubt("the fields are nested too deeply");
  const updated = (old: Value | undefined, at: number): Value => {
    const step = steps.at(at);
    if (step?.kind !== "field") return change(old, steps.slice(at));
    if (old?.kind === "doubt") return old;
    if (old && old.kind !== "struct" && (old.kind !== "numbers" || old.values.length > 0)) {
      throw new Doubt(`only a struct can have the field ${step.name}`);
    }
    const fields = new Map(old?.kind === "struct" ? old.fields : []);
    // Small structs are free, so that a spent budget still leaves the unaffected fields of a case alone.
    if (fields.size > 50) budget.spend(ENTRY_COST * fields.size);
    return { kind: "struct", fields: fields.set(step.name, updated(fields.get(step.name), at + 1)) };
  };
  variables.set(name, updated(variables.get(name), 0));
}
