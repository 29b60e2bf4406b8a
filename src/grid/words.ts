const counts = new Intl.NumberFormat("en");

export const formatCount = (count: number) => counts.format(count);

/** "1 bus", "2,383 buses". */
export const plural = (count: number, one: string, many = one + (/(s|ch)$/.test(one) ? "es" : "s")) =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** "1, 2 and 3", or "1, 2, 3 and 40 more". */
export function listOf(items: readonly (string | number)[], most = 5) {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${formatCount(items.length - most + 1)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** A name for a sentence or a heading. Files may hold longer ones than can be typed, and tables keep those whole. */
export const shortName = (name: string) => name.replace(/\s+/g, " ").replace(/^(.{79}).{2,}/u, "$1…");

/** Users' text inside a message: short, and on one line. */
export function quote(text: string) {
  const flat = text
    .slice(0, 200)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return `"${flat.length > 60 ? `${flat.slice(0, 59)}…` : flat}"`;
}

export const formatIndex = (value: number) => (value === Infinity ? "∞" : String(Number(value.toPrecision(10))));

/** A proven index as a number, and any other as its range. */
export const formatRange = (lower: number, index: number) =>
  lower < index ? `${formatIndex(lower)}–${formatIndex(index)}` : formatIndex(index);

export const capitalised = (text: string) => text.replace(/^./, (first) => first.toUpperCase());
