import type { Graph } from "../../grid/topology";

/** Tarjan's method, without recursion: an edge is a bridge when nothing below it reaches above it. */
export function findBridges({ busOf, endsAt: { first, items } }: Graph) {
  const count = first.length - 1;
  const isBridge = new Uint8Array(busOf.length / 2);
  const depth = new Int32Array(count);
  const reach = new Int32Array(count);
  const arrival = new Int32Array(count).fill(-1);
  const next = first.slice();
  for (let root = 0; root < count; root++) {
    if (depth[root] > 0) continue;
    depth[root] = reach[root] = 1;
    for (let node = root; ;) {
      if (next[node] < first[node + 1]) {
        const end = items[next[node]++];
        const far = busOf[end ^ 1];
        if (depth[far] === 0) {
          depth[far] = reach[far] = depth[node] + 1;
          arrival[(node = far)] = end ^ 1;
        } else if (end !== arrival[node]) reach[node] = Math.min(reach[node], depth[far]);
      } else if (node === root) break;
      else {
        const parent = busOf[arrival[node] ^ 1];
        if (reach[node] === depth[node]) isBridge[arrival[node] >> 1] = 1;
        reach[parent] = Math.min(reach[parent], reach[node]);
        node = parent;
      }
    }
  }
  return isBridge;
}
