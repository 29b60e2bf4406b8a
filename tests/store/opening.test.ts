import { expect, test, vi } from "vitest";
import { notify, useNotices } from "../../src/store/notices";
import { attempt } from "../../src/store/opening";

vi.hoisted(() => vi.stubGlobal("matchMedia", () => ({ matches: false })));

test("a failed opening takes away the news of the one before", async () => {
  notify({ kind: "info", title: "Opened first.m" });
  await attempt("second.m", () => Promise.reject(new Error("the file is empty")));
  expect(useNotices.getState().notices.map(({ title }) => title)).toEqual(["Could not open second.m"]);
});
