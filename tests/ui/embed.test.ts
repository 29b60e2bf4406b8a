import { expect, test } from "vitest";
import { caveatsOf } from "../../src/ui/embed/caveats";

test("a frame owns up to open indices and unobservable lines, and is otherwise silent", () => {
  const said = (proven, unobservableLines) =>
    caveatsOf({ summary: { meters: 9, proven }, observability: { unobservableLines } });
  expect([caveatsOf({}), said(9, [])]).toEqual(["", ""]);
  expect(said(7, [])).toMatch(/^Not proven for 2 of 9 meters/);
  expect(said(9, [0, 4])).toMatch(/unobservable: the flows on 2 lines/);
});
