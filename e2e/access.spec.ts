import { LESSONS } from "../src/ui/lessons/lessons";
import { expectAccessible } from "./axe";
import { expect, test } from "./support";

for (const theme of ["light", "dark"]) {
  test(`axe finds nothing serious on any screen in the ${theme} theme`, async ({ explorer, page, served }) => {
    test.slow();
    if (theme === "dark") await explorer.button("Use the dark theme").click();
    const check = async (ready) => {
      await expect(ready).toBeVisible();
      // The themes differ only in colour.
      await expectAccessible(page, theme === "dark" ? ["color-contrast"] : undefined);
    };
    await check(explorer.caption);
    for (const opener of [/^Choose a grid/, "Help and shortcuts", "Meters menu", "Share menu", "Filters menu"]) {
      await explorer.button(opener).click();
      await check(page.locator("dialog, :popover-open"));
      await page.keyboard.press("Escape");
    }
    await explorer.open("Synthetic 300");
    await check(page.locator(".close-up"));
    await explorer.listMeters();
    await explorer.rows.first().click({ modifiers: ["Control"] });
    await check(page.getByRole("region", { name: "Marked meters" }));
    await explorer.button("Protect 1").click();
    await explorer.button("Clear the marks").click();
    await check(explorer.button("Stop comparing"));
    await page.getByRole("radio", { name: "Spots", exact: true }).check();
    await explorer.open("IEEE 14");
    await explorer.menu("Meters", "Random");
    await page.getByLabel("Method").selectOption("cut");
    await explorer.openFiles({ name: "empty.m", text: "" });
    await check(explorer.alert);
    await explorer.button("Draw").click();
    await check(explorer.field("Name of the grid"));
    await explorer.learn("Compare");
    await explorer.button("Run the methods").click();
    await check(explorer.button("Plots as SVG"));

    // Every step of every lesson is checked in the light theme as it is walked.
    for (const { id, title } of theme === "dark" ? LESSONS : []) {
      await page.goto(`${served}#lesson=${id}/3`);
      await explorer.settled();
      await check(page.getByRole("heading", { name: title }));
    }
  });
}

test("the keyboard alone can edit a meter, and the result is announced", async ({ explorer, page }) => {
  await explorer.button("Mark").focus();
  await page.keyboard.press("Tab");
  await expect(explorer.surface).toBeFocused();
  for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowRight");
  await expect(page.locator("[aria-live] .tooltip")).toContainText("injection 8 index 4");
  await page.keyboard.press("Enter");
  await expect(explorer.status.getByRole("status")).toContainText("the weakest index is 3");
  await page.keyboard.press("Control+z");
  await page.keyboard.press("p");
  await page.keyboard.press("Enter");
  await expect(explorer.button("Undo: protect injection 8")).toBeEnabled();
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Keyboard shortcuts");
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });
  test("the page asks for nothing but its own files, and its policy holds it to that", async ({
    explorer,
    page,
    context,
    served,
  }) => {
    const urls = [];
    context.on("request", (request) => urls.push(request.url()));
    await page.reload();
    await explorer.tab("Protect");
    await explorer.button("Find the best plan").click();
    await expect(page.locator(".plan")).toContainText("Optimal");
    expect(urls.filter((url) => !url.startsWith(served))).toEqual([]);

    // Another address, answered by a mock in a context of its own, since a refusal is an error in the console.
    const other = await context.browser().newContext();
    const elsewhere = "http://127.0.0.1:8000/";
    await other.route(elsewhere, (route) => route.fulfill({ headers: { "Access-Control-Allow-Origin": "*" } }));
    const tab = await other.newPage();
    await tab.goto(served);
    const refused = (url) =>
      new Promise((done) => {
        addEventListener("securitypolicyviolation", (event) => done(event.violatedDirective));
        fetch(url).then(
          () => done("fetched"),
          () => {},
        );
      });
    expect(await tab.evaluate(refused, elsewhere)).toBe("connect-src");
    await other.close();
  });
});
