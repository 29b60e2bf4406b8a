/** Some of the values, at least `gap` pixels apart. */
export function spaced(values: number[], place: (value: number) => number, gap: number) {
  const kept: number[] = [];
  for (const value of values) if (kept.every((other) => Math.abs(place(other) - place(value)) >= gap)) kept.push(value);
  return kept;
}
