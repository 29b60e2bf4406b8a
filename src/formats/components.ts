/** The groups of items that pairs of them join. */
export function components<Item>(items: Iterable<Item>, pairs: Iterable<Item[]>): Item[][] {
  const neighbours = new Map([...items].map((item) => [item, [] as Item[]]));
  for (const [a, b] of pairs) {
    neighbours.get(a)!.push(b);
    neighbours.get(b)!.push(a);
  }
  const groups = [];
  for (const first of neighbours.keys()) {
    const group = new Set([first]);
    for (const item of group) {
      for (const neighbour of neighbours.get(item)!) group.add(neighbour);
      neighbours.delete(item);
    }
    groups.push([...group]);
  }
  return groups;
}
