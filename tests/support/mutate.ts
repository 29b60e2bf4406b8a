import { seededRandom } from "../../src/grid/random";

const JUNK = [..."[]{}()'\"%#;,:=.-+*/\\^~&|<>@ \t\n\0é", "...", "1e999", "NaN", "-1", "0", "99999999999", "end"];

/**
 * A damaged copy of `bytes`, the same for a seed: one to three truncations, deletions, duplications, swaps or
 * insertions. `words` adds a format's own vocabulary to the junk that is inserted.
 */
export function mutate(bytes: Uint8Array, seed: number, words: string[] = []): Uint8Array {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const junk = [...JUNK, ...words];
  const word = () => Buffer.from(junk[below(junk.length)]);
  const noise = (length: number) => Uint8Array.from({ length }, () => below(256));

  let result = bytes;
  for (let left = 1 + below(3); left > 0; left--) {
    const start = below(result.length + 1);
    const middle = start + 1 + below(2 ** below(8));
    const end = middle + 1 + below(2 ** below(8));
    const [head, first] = [result.subarray(0, start), result.subarray(start, middle)];
    const [second, tail] = [result.subarray(middle, end), result.subarray(end)];
    const edits = [
      () => [head],
      () => [head, second, tail],
      () => [head, first, first, second, tail],
      () => [head, second, first, tail],
      () => [head, word(), first, second, tail],
      () => [head, word(), second, tail],
      () => [head, noise(first.length), second, tail],
      // One flipped bit keeps the lengths and offsets of a binary format in place.
      () => [head, first.map((byte, at) => (at === 0 ? byte ^ (1 << below(8)) : byte)), second, tail],
    ];
    result = new Uint8Array(Buffer.concat(edits[below(edits.length)]()));
  }
  return result;
}
