import { expect, test } from "./support";

test("drawing a grid, and undoing it", async ({ explorer }) => {
  await explorer.button("Draw").click();
  await explorer.clickBus(8);
  await explorer.clickBus(3);
  await expect(explorer.status).toContainText(/21 lines.*Weakest index 7/);
  await explorer.surface.click({ position: { x: 8, y: 8 } });
  await expect(explorer.status).toContainText("15 buses");

  await explorer.findBus(1);
  await explorer.page.keyboard.press("ArrowRight");
  await explorer.page.keyboard.press("Enter");
  await explorer.field("Reactance").fill("0.5");
  await explorer.button("Switch out of service").click();
  await expect(explorer.status).toContainText(/20 lines.*Weakest index 4/);
  await expect(explorer.field("Reactance")).toHaveValue("0.5");
  for (let step = 0; step < 4; step++) await explorer.button(/^Undo/).click();
  await expect(explorer.button(/^Choose a grid/)).toHaveText("IEEE 14");
});

const NAME = `=1+1 <b>"Mühle"</b>`;
// This is where d3 keeps the camera.
const cameraOf = ({ surface }) => surface.evaluate(({ __zoom }) => ({ ...__zoom }));

async function name(explorer, what, text) {
  await explorer.field(`Name of the ${what}`).fill(text);
  await explorer.page.keyboard.press("Enter");
}

test("a new grid is drawn, named, kept, and estimated in AC", async ({ explorer, page }) => {
  await explorer.button(/^Choose a grid/).click();
  await explorer.button("New grid").click();
  await name(explorer, "grid", NAME);
  await explorer.clickBus(2);
  await explorer.button("Add a neighbour").click();
  await explorer.clickBus(3);
  const camera = await cameraOf(explorer);
  await name(explorer, "bus", NAME);
  await expect(explorer.button("Undo: name bus 3")).toBeEnabled();
  await expect(explorer.field("Name of the bus")).toHaveValue(NAME);
  expect(await cameraOf(explorer)).toEqual(camera);
  await explorer.settled();
  expect(await explorer.exported("Results as CSV")).toContain(`"'=1+1 <b>""Mühle""</b>"`);
  expect(await explorer.exported("Drawing as SVG")).toMatch(/^(?!.*<b>).*Mühle/s);

  await page.reload();
  await expect(explorer.button(/^Choose a grid/)).toHaveText(NAME);
  await page.getByRole("combobox", { name: /Find a bus/ }).fill("mühle");
  await page.getByRole("option", { name: `Bus 3 ${NAME}` }).click();
  await explorer.tab("Estimator");
  await page.getByRole("radio", { name: "AC", exact: true }).check();
  await expect(page.getByRole("tabpanel")).toContainText("Assumed: lines have no resistance");
  await expect(explorer.caption).toContainText(/AC estimator.*no alarm/);
});

test("Delete removes what was chosen and is in sight, and only offers the rest", async ({ explorer, page }) => {
  const notice = page.locator(".notice.info");
  await page.keyboard.press("Delete");
  await expect(notice).toContainText("Flow 7→8 was selected for you");
  await explorer.findBus(3);
  await page.getByRole("searchbox").press("Backspace");
  await expect(explorer.status).toContainText("54 of 54");
  await explorer.surface.press("Backspace");
  await expect(notice).toContainText("Removed injection 3.");
  await explorer.surface.press("Delete");
  await expect(notice).toContainText("Nothing was removed");
  await expect(explorer.status).toContainText("53 of 53");

  await explorer.findBus(12);
  await explorer.surface.click({ modifiers: ["Shift"] });
  await explorer.tab("Learn");
  await explorer.findBus(8);
  await page.keyboard.press("Delete");
  await expect(notice).toContainText("Not all the marks are in view");
  await explorer.button("Remove 1 marked meter").click();
  await expect(explorer.status).toContainText("52 of 52");

  await explorer.button("Draw").click();
  await explorer.clickBus(8);
  await page.keyboard.press("Delete");
  await expect(notice).toContainText("Removed bus 8 and its 1 line.");
  await expect(explorer.status).toContainText("13 buses");
  await explorer.button("Undo").click();
  await expect(explorer.status).toContainText("14 buses");
});
