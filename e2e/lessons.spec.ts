// With SHOTS set to a folder, this leaves a screenshot of every step there.
import { LESSONS } from "../src/ui/lessons/lessons";
import { expectAccessible } from "./axe";
import { expect, test } from "./support";

/** What a step's tab is there for. */
const CONTROLS = ".slider, .verdict, .stepper, .scores, .clause, .matrix, .inspector-head, .plan";

/** Runs in the page. Once nothing is being worked out: the lesson's text, and a digest of all else that is shown. */
function whenCalm({ heading, before }) {
  const one = (selector) => document.querySelector(selector);
  const text = one(".lesson-bar")?.textContent ?? "";
  const figures = [...document.querySelectorAll(".lesson-bar [aria-live] strong")].map((figure) => figure.textContent);
  const isBusy = one(".busy, [aria-busy=true]") || !one("[data-phase=done]") || !one("[data-painted=true]");
  if (
    !text.includes(heading) ||
    isBusy ||
    /…/.test(one(".caption").textContent) ||
    /(Checking|Planning|Running the estimator)…/.test(one(".panel").textContent)
  )
    return undefined;
  const small = new OffscreenCanvas(200, 120).getContext("2d", { willReadFrequently: true });
  for (const canvas of document.querySelectorAll(".surface canvas")) small.drawImage(canvas, 0, 0, 200, 120);
  const picture = small.getImageData(0, 0, 200, 120).data.reduce((digest, byte) => (31 * digest + byte) | 0);
  const shown = picture + one(".panel").textContent;
  return shown === before ? undefined : { text, figures, shown };
}

/** Runs in the page. Names what is cut off, or leaves the drawing too small. */
function faultsOf(selector) {
  const { scrollWidth, scrollHeight } = document.documentElement;
  const faults = [...document.querySelectorAll(selector)].flatMap((part) => {
    const own = part.getBoundingClientRect();
    const room = part.closest(".tab-body, .caption, .app").getBoundingClientRect();
    const isCut = own.top < room.top - 1 || own.bottom > room.bottom + 1 || own.right > room.right + 1;
    const isTiny = part.matches(".surface") && (own.width < 350 || own.height < 120);
    return own.height > 0 && (isCut || isTiny) ? [part.className || part.textContent] : [];
  });
  if (scrollWidth > innerWidth || scrollHeight > innerHeight) faults.push("the page scrolls");
  return faults.concat([...document.querySelectorAll("[role=alert]")].map(({ textContent }) => textContent));
}

for (const [width, height, withAxe] of [
  [1280, 720, true],
  [390, 844, true],
  [375, 667],
  [844, 390],
]) {
  test.describe(`at ${width}×${height}`, () => {
    test.use({ viewport: { width, height }, hasTouch: width < 1000 });

    test("each step changes something, and has its text, drawing and controls in view", async ({ explorer, page }) => {
      test.slow();
      await page.evaluate((id) => (location.hash = `lesson=${id}`), LESSONS[0].id);
      let before;
      for (const [number, { id, steps }] of LESSONS.entries()) {
        for (const [at, { text, ask }] of steps.entries()) {
          const [heading, message] = [`Lesson ${number + 1} · step ${at + 1} of ${steps.length}`, `${id}/${at + 1}`];
          const calm = await test.step(message, () =>
            page.waitForFunction(whenCalm, { heading, before }, { polling: 50, timeout: 30_000 }),
          );
          const now = await calm.jsonValue();
          expect(now.text.includes("Right."), message).toBe(steps[at - 1]?.ask !== undefined);
          expect(now.figures, message).toEqual((text.match(/\{/g) ?? []).map(() => expect.stringMatching(/^\d/)));
          const parts = `.lesson-bar, .surface, .caption span, .panel :is(${CONTROLS})`;
          await expect
            .configure({ soft: true })
            .poll(() => page.evaluate(faultsOf, parts), { message, timeout: 2000 })
            .toEqual([]);
          if (withAxe) await expectAccessible(page);
          if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${width}-${id}-${at + 1}.png` });
          before = ((await page.evaluate(whenCalm, { heading })) ?? now).shown;
          const button = page.locator(ask ? ".lesson-bar .choices button" : ".lesson-bar .next").nth(ask?.right ?? 0);
          await (withAxe ? button.click() : button.dispatchEvent("click"));
        }
      }
      await expect(explorer.button(/^Choose a grid/)).toBeInViewport({ ratio: 0.99 });
      await expect(page.locator(".lesson-bar")).toHaveCount(0);
    });
  });
}

test("a wrong guess is told so, and the user's work comes back", async ({ explorer, page }) => {
  const [{ title, steps }] = LESSONS;
  const at = steps.findIndex(({ ask }) => ask);
  const wrong = steps[at].ask.choices.find((_, choice) => choice !== steps[at].ask.right);
  await explorer.clickBus(8);
  await explorer.tab("Learn");
  await page.getByRole("link", { name: title }).click();
  for (let step = 0; step < at; step++) await explorer.button("Next").click();
  await expect(explorer.status).not.toContainText(/weakest index/i);
  await explorer.button(wrong).press("Enter");
  await expect(explorer.button(/^Next/)).toBeFocused();
  await expect(page.getByRole("region", { name: "Lesson", exact: true })).toContainText(`Not “${wrong}”.`);
  await explorer.button(/^Leave the lesson/).click();
  await expect(explorer.status).toContainText("53 of 53");
  await expect(explorer.button("Undo: remove injection 8")).toBeEnabled();
});

test("each step opens at the top of its panel, under a bar that keeps its height", async ({
  explorer,
  page,
  served,
}) => {
  await page.setViewportSize({ width: 1280, height: 600 });
  await page.goto(`${served}#lesson=protection/3`);
  const [bar, body] = [page.getByRole("region", { name: "Lesson", exact: true }), page.getByRole("tabpanel")];
  const { height } = await bar.boundingBox();
  await explorer.button("Show me").click();
  await page.getByText("All lessons").click();
  await body.getByRole("definition").last().scrollIntoViewIfNeeded();
  expect(await body.evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(0);
  await explorer.button("Next").click();
  await expect(page.getByRole("row", { name: /Yours/ })).toBeInViewport({ ratio: 1 });
  expect(await body.evaluate(({ scrollTop }) => scrollTop)).toBe(0);
  expect((await bar.boundingBox()).height).toBe(height);
});
