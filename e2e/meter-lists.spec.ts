import { expect, test } from "./support";

const text = `Punkt;Art;Zweig;Seite;Kennung
Mill Road feeder;P;1;from;MR-1-P
Mill Road feeder;Q;1;from;MR-1-Q
Ford incomer;P;3;to;FO-3-P
Old quarry;P;77;from;OQ-7-P
Old harbour;P;78;to;OH-8-P`;

test("a control centre's list opens by the user's word, and keeps its names", async ({ explorer, page }) => {
  await explorer.openFiles({ name: "scada.csv", text });
  const dialog = page.getByRole("dialog", { name: "Which column is which?" });
  await expect(dialog).toContainText("Ford incomer");
  await expect(explorer.button("Read the meters")).toBeDisabled();
  for (const [header, label] of Object.entries({
    Punkt: "Name",
    Art: "Type",
    Zweig: "Branch",
    Seite: "Side",
    Kennung: "Tag",
  }))
    await dialog.getByRole("combobox", { name: header }).selectOption({ label });
  await explorer.button("Read the meters").click();

  await expect(explorer.alert).toContainText(/2 rows match no bus or line.*Row 5.*Row 6/);
  await explorer.button("Go on without these rows").click();
  await expect(page.locator(".notice.info")).toContainText("2 rows that match no bus or line");
  await explorer.settled();

  await explorer.listMeters();
  await expect(explorer.rows).toHaveCount(2);
  await page.getByRole("searchbox").fill("FO-3-P");
  await expect(explorer.rows).toHaveText([/flow 3→2 Ford incomer/]);
  await explorer.rows.click();
  await expect(explorer.inspector).toContainText("Ford incomer · FO-3-P");
  expect(await explorer.exported("Meter table")).toContain(",Ford incomer,FO-3-P\n");
});
