/** Arc `2k` runs from `tails[2k]` to `tails[2k + 1]`, and arc `2k + 1` is its reverse. */
export interface Arcs {
  tails: Int32Array;
  capacities: Float64Array;
}

/**
 * Node n has the arcs `first[3n]` up to `first[3n + 3] - 1`, in three runs: those that can only carry flow out, those
 * that can carry it both ways, and the reverses of those that can only carry it in. Until flow passes through the
 * node, a search can skip one run.
 */
export interface ResidualGraph {
  first: Int32Array;
  head: Int32Array;
  reverse: Int32Array;
  capacity: Float64Array;
  residual: Float64Array;
}

export function residualGraph(nodeCount: number, { tails, capacities }: Arcs): ResidualGraph {
  const first = new Int32Array(3 * nodeCount + 1);
  const runOf = new Int32Array(tails.length);
  for (let arc = 0; arc < tails.length; arc++) {
    runOf[arc] = 3 * tails[arc] + (capacities[arc] === 0 ? 2 : capacities[arc ^ 1] === 0 ? 0 : 1);
    first[runOf[arc] + 1]++;
  }
  for (let run = 1; run < first.length; run++) first[run] += first[run - 1];

  const next = first.slice();
  const [head, reverse] = [new Int32Array(tails.length), new Int32Array(tails.length)];
  const capacity = new Float64Array(tails.length);
  for (let arc = 0; arc < tails.length; arc += 2) {
    const forth = next[runOf[arc]]++;
    const back = next[runOf[arc + 1]]++;
    head[forth] = tails[arc + 1];
    head[back] = tails[arc];
    reverse[forth] = back;
    reverse[back] = forth;
    capacity[forth] = capacities[arc];
    capacity[back] = capacities[arc + 1];
  }
  return { first, head, reverse, capacity, residual: capacity.slice() };
}
