import { describe, expect, test } from "vitest";
import { setupOf } from "../../src/ui/lessons/lesson";
import { LESSONS } from "../../src/ui/lessons/lessons";
import { namesIn, piecesOf, thingsNamed } from "../../src/ui/lessons/terms";

test("the release's lessons keep their names", () => {
  const released = ["detection", "index", "cut", "costly-nodes", "partial", "np-hard", "protection"];
  expect(LESSONS.map(({ id }) => id)).toEqual(expect.arrayContaining(released));
});

describe.each(LESSONS)("$id", (lesson) => {
  const { steps } = lesson;

  test("asks for one prediction, and goes on to answer it", () => {
    const asks = steps.filter(({ ask }) => ask);
    expect(asks).toHaveLength(1);
    expect(asks[0].ask.choices[asks[0].ask.right]).toBeDefined();
    expect(steps.at(-1).ask).toBeUndefined();
  });

  test("names only what is in its grid, and marks all that it names", () => {
    steps.forEach(({ text }, step) => {
      const { grid } = setupOf(lesson, step).scenario();
      const isLost = (name) => Object.values(thingsNamed(grid, [name])).flat().length === 0;
      expect(namesIn(text).filter(isLost)).toEqual([]);
      const unmarked = piecesOf(text).flatMap(({ words, names }) => (names ? [] : (words ?? [])));
      expect(unmarked.join("")).not.toMatch(/\b(bus|buses|line|flow|injection|PMU) \d/i);
    });
  });
});
