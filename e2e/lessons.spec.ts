// With SHOTS set to a folder, this leaves a screenshot of every step there.
import { LESSONS } from "../src/ui/lessons/lessons";
import { expectAccessible } from "./axe";
import { expect, test } from "./support";

/** Waits until nothing is being worked out, and returns all that is shown outside the lesson's own text. */
async function shown(explorer) {
  await explorer.settled();
  await expect(explorer.page.locator("[aria-busy=true]")).toHaveCount(0);
  await expect(explorer.caption).not.toContainText("…");
  return explorer.page.evaluate(() =>
    [...document.querySelectorAll(".surface canvas")]
      .map((canvas) => canvas.toDataURL())
      .concat(document.querySelector(".panel").textContent)
      .join(),
  );
}

for (const [width, height] of [
  [1280, 720],
  [390, 844],
]) {
  test.describe(`at ${width}×${height}`, () => {
    test.use({ viewport: { width, height } });

    for (const [number, { id, steps }] of LESSONS.entries()) {
      test(`lesson ${id}`, async ({ explorer, page, served }) => {
        await page.goto(`${served}#lesson=${id}`);
        const bar = page.getByRole("region", { name: "Lesson", exact: true });
        let before;
        for (const [at, { text, ask }] of steps.entries()) {
          await expect(bar).toContainText(`Lesson ${number + 1} · step ${at + 1} of ${steps.length}`);
          if (steps[at - 1]?.ask) await expect(bar).toContainText("Right.");
          await expect(bar.locator("p strong")).toHaveText((text.match(/\{/g) ?? []).map(() => /^\d/));
          await expect.poll(async () => (await shown(explorer)) === before, "the step changes something").toBe(false);
          for (const part of [bar, explorer.surface]) await expect(part).toBeInViewport({ ratio: 1 });
          await expect(explorer.alert).toHaveCount(0);
          await expectAccessible(page);
          before = await shown(explorer);
          if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${width}-${id}-${at + 1}.png` });
          await bar.getByRole("button", { name: ask ? ask.choices[ask.right] : /^(Next|Finish)/, exact: true }).click();
        }
        await expect(page).toHaveURL(served + (LESSONS[number + 1] ? `#lesson=${LESSONS[number + 1].id}` : ""));
      });
    }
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
