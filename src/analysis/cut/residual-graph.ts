/** Arc `2k` runs from `tails[2k]` to `tails[2k + 1]`, and arc `2k + 1` is its reverse. */
export interface Arcs {
  tails: Int32Array;
  capacities: Float64Array;
}

/** The arcs that leave node n are `first[n]` up to `first[n + 1] - 1`. */
export interface ResidualGraph {
  first: Int32Array;
  head: Int32Array;
  reverse: Int32Array;
  capacity: Float64Array;
  residual: Float64Array;
}

export function residualGraph(nodeCount: number, { tails, capacities }: Arcs): ResidualGraph {
  const first = new Int32Array(nodeCount + 1);
  for (let arc = 0; arc < tails.length; arc++) first[tails[arc] + 1]++;
  for (let node = 0; node < nodeCount; node++) first[node + 1] += first[node];

  const next = first.slice();
  const [head, reverse] = [new Int32Array(tails.length), new Int32Array(tails.length)];
  const capacity = new Float64Array(tails.length);
  for (let arc = 0; arc < tails.length; arc += 2) {
    const forth = next[tails[arc]]++;
    const back = next[tails[arc + 1]]++;
    head[forth] = tails[arc + 1];
    head[back] = tails[arc];
    reverse[forth] = back;
    reverse[back] = forth;
    capacity[forth] = capacities[arc];
    capacity[back] = capacities[arc + 1];
  }
  return { first, head, reverse, capacity, residual: capacity.slice() };
}
