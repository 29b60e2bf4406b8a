import { test as base, expect } from "@playwright/test";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { LIBRARY_HOST } from "../src/formats/library";

const CLI = fileURLToPath(new URL("../dist/cli/blindspot.js", import.meta.url));

export const blindspot = (...args) => spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", maxBuffer: 1e9 });

export async function serve(...args) {
  const server = spawn(process.execPath, [CLI, "--port", "0", ...args]);
  const [printed] = await once(server.stdout, "data");
  return { url: String(printed).match(/http\S+/)[0], stop: () => server.kill() };
}

/** The page, driven as a user drives it. */
export class Explorer {
  constructor(page) {
    this.page = page;
    this.surface = page.getByRole("application");
    this.caption = page.getByTestId("caption");
    this.status = page.locator("footer.status");
    this.inspector = page.getByRole("region", { name: "Selected meter" });
    this.rows = page.getByRole("listbox", { name: /^Meters/ }).getByRole("option");
    this.spots = page.getByRole("listbox", { name: /^Weak spots/ }).getByRole("option");
    this.finding = page.getByTestId("finding");
    this.alert = page.getByRole("alert");
  }

  button = (name) => this.page.getByRole("button", { name, exact: typeof name === "string" });
  field = (name) => this.page.getByRole("textbox", { name, exact: true });
  tab = (name) => this.page.getByRole("tab", { name }).click();

  async settled() {
    await expect(this.page.locator(".busy")).toHaveCount(0);
    await expect(this.status).toHaveAttribute("data-phase", "done", { timeout: 80_000 });
    await expect(this.surface).toHaveAttribute("data-painted", "true");
  }

  async pick(name) {
    await this.button(/^Choose a grid/).click();
    await this.page
      .getByRole("dialog")
      .getByRole("button", { name: new RegExp(`^${name} `) })
      .click();
  }

  async open(name) {
    await this.pick(name);
    await expect(this.button(/^Choose a grid/)).toHaveText(name);
    await this.settled();
  }

  /** Takes paths, or `{ name, text }`. */
  async openFiles(...files) {
    await this.button(/^Choose a grid/).click();
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Open a file…").click();
    const inMemory = ({ name, text }) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    await (await chooser).setFiles(files.map((file) => (typeof file === "string" ? file : inMemory(file))));
  }

  async menu(name, item) {
    await this.button(`${name} menu`).click();
    await this.button(new RegExp(`^${item}`)).click();
  }

  /** The text of a file from the Share menu. */
  exported = (item) => this.downloaded(() => this.menu("Share", item));

  async downloaded(act) {
    const download = this.page.waitForEvent("download");
    await act();
    return readFileSync(await (await download).path(), "utf8");
  }

  /** Searching for a bus puts it in the middle of the drawing, and selects its injection meter. */
  async findBus(id) {
    await this.page.getByRole("combobox", { name: /Find a bus/ }).fill(String(id));
    await this.page.keyboard.press("Enter");
    await expect(this.page.locator(".tooltip")).toContainText(`injection ${id}`);
  }

  /** Finds a bus that is near the selected attack, and selects that attack's meter again. */
  async lookAt(id) {
    const heading = await this.inspector.getByRole("heading", { level: 2 }).getByRole("button").textContent();
    const name = heading.toLowerCase();
    await this.findBus(id);
    await this.select(name);
    await expect(this.caption).toContainText(`To change ${name} `);
  }

  async clickBus(id) {
    await this.findBus(id);
    await this.surface.click();
  }

  listMeters = () => this.page.getByRole("radio", { name: "Meters", exact: true }).check();

  /** Unfolds the rest of the inspector. */
  more = () => this.inspector.locator("summary").first().click();

  async learn(part) {
    await this.tab("Learn");
    await this.page.getByRole("radio", { name: part }).check();
  }

  async select(name) {
    await this.listMeters();
    await this.page.getByRole("searchbox").fill(name);
    await this.rows.filter({ has: this.page.getByText(name, { exact: true }) }).click();
    await this.page.getByRole("searchbox").fill("");
  }

  /** Whether the spotlight shades the spot just beside a bus. */
  async isShaded(id) {
    await this.lookAt(id);
    await expect(this.surface).toHaveAttribute("data-painted", "true");
    return this.surface
      .locator("canvas")
      .nth(1)
      .evaluate((canvas) => {
        const alphaAt = (turn) =>
          canvas
            .getContext("2d")
            .getImageData(canvas.width / 2 + 37 * Math.cos(turn), canvas.height / 2 + 37 * Math.sin(turn), 1, 1)
            .data[3];
        return [0, 1, 2, 3, 4, 5].every((turn) => alphaAt(turn) > 0);
      });
  }
}

export const test = base.extend({
  served: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serve();
      await use(server.url);
      server.stop();
    },
    { scope: "worker" },
  ],
  /** Every test fails on an error in the console. The case library's address is always answered locally. */
  explorer: async ({ page, context, served }, use) => {
    const errors = [];
    context.on("console", (message) => {
      if (message.type() === "error" && !message.location().url.startsWith(LIBRARY_HOST)) errors.push(message.text());
    });
    context.on("weberror", (event) => errors.push(event.error().message));
    await context.route(`${LIBRARY_HOST}/**`, (route) => route.abort());
    const explorer = new Explorer(page);
    await page.goto(served);
    await explorer.settled();
    await use(explorer);
    expect(errors).toEqual([]);
  },
});

export { expect };
