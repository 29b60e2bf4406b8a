import { chromium } from "@playwright/test";
import { gzipSync } from "node:zlib";
import { launchOptions } from "../../.ci/browser.js";
import { Explorer, serve } from "../../e2e/support";
import { sharedPath } from "../support/shared";
import { duration, median, quantile, row } from "./measure";

/** Runs some work on the production build in a fresh Chromium. */
export async function inBrowser(work, beforeLoad) {
  const [server, browser] = await Promise.all([serve(), chromium.launch(launchOptions(chromium))]);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });
    // The TypeScript loader wraps named functions in this, also those that are sent to the page.
    await page.addInitScript("globalThis.__name = (value) => value");
    await beforeLoad?.(page);
    await page.goto(server.url);
    const explorer = new Explorer(page);
    await explorer.settled();
    await work(explorer, page);
  } finally {
    await browser.close();
    server.stop();
  }
}

export async function firstLoad() {
  const scripts = new Map();
  let counting = true;
  const listen = (page) =>
    page.context().on("response", (response) => {
      if (counting && response.url().endsWith(".js")) scripts.set(response.url(), response.body());
    });
  await inBrowser(async () => {
    counting = false;
    const bytes = (await Promise.all(scripts.values())).reduce((sum, body) => sum + gzipSync(body).length, 0);
    row(
      "First load: gzipped script until IEEE 14 is solved",
      `${Math.round(bytes / 1000)} kB`,
      "250 kB",
      bytes <= 250_000,
    );
  }, listen);
}

/** In the page: from the next `type` event, the time until the end of the first frame in which each change shows. */
function watch(type) {
  const text = (selector) => document.querySelector(selector)?.textContent ?? "";
  const proven = () => /[\d,]+ meters proven/.exec(text(".status"))?.[0];
  const [caption, count, surface] = [text(".caption"), proven(), document.querySelector(".surface")];
  const attackShows = () => text(".caption") !== caption && /attacker/.test(text(".caption"));
  const allShows = () => proven() && proven() !== count && attackShows() && surface.dataset.painted === "true";
  const timeUntil = (start, shows) =>
    new Promise((done) => {
      const { port1, port2 } = new MessageChannel();
      // A message posted from the frame's callback arrives once the frame is painted.
      const poll = () => {
        const showed = shows === attackShows && shows();
        port1.onmessage = () =>
          showed || (shows === allShows && shows()) ? done(performance.now() - start) : requestAnimationFrame(poll);
        port2.postMessage(0);
      };
      requestAnimationFrame(poll);
    });
  const measure = (done) => (event) =>
    done(Promise.all([attackShows, allShows].map((shows) => timeUntil(event.timeStamp, shows))));
  window.times = new Promise((done) => addEventListener(type, measure(done), { once: true, capture: true }));
}

async function drop(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [sharedPath(path)], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 400, y: 300, data });
}

const GRIDS = [
  { name: "Polish 2383", path: "cases/pglib_opf_case2383wp_k.m", targets: [2000, 33, 50], zoomOuts: 5 },
  { name: "PEGASE 13659", path: "cases/case13659pegase.m", targets: [8000, 33, 100], zoomOuts: 7 },
];

export async function clicks() {
  for (const { name, path, targets, zoomOuts } of GRIDS) {
    await inBrowser(async (explorer, page) => {
      await page.evaluate(watch, "drop");
      await drop(page, path);
      const [, openMs] = await page.evaluate(() => window.times);
      row(`Drop a file to a drawn, solved grid, ${name}`, duration(openMs), duration(targets[0]), openMs <= targets[0]);

      // Toggle an injection meter of the selected attack, zoomed out so that nearly all of the grid is in view.
      await explorer.button("Dismiss").click();
      // The spots decide which of the weakest meters is selected.
      await page.locator(".finding[aria-busy=false]").waitFor();
      await page.waitForTimeout(1200);
      const [, bus] = /injection (\d+)/.exec(await explorer.inspector.textContent());
      await explorer.findBus(bus);
      await page.keyboard.press("w");
      for (let step = 0; step < zoomOuts; step++) await page.keyboard.press("-");
      const times = [];
      for (let click = 0; click < 21; click++) {
        await page.waitForTimeout(1200);
        await explorer.settled();
        // On the map, the weakest spot's pin would take the click.
        const { x, y, width, height } = await page
          .locator(".close-up text")
          .getByText(bus, { exact: true })
          .last()
          .boundingBox();
        await page.evaluate(watch, "click");
        await page.mouse.click(x + width / 2, y + height / 2);
        times.push(await page.evaluate(() => window.times));
      }
      ["the selected attack redrawn", "every cut updated and redrawn"].forEach((what, at) => {
        const all = times.map((pair) => pair[at]);
        row(
          `Click to ${what}, ${name}`,
          `${duration(median(all))} (slowest ${duration(Math.max(...all))})`,
          duration(targets[at + 1]),
          median(all) <= targets[at + 1],
        );
      });
    });
  }
}

/** In the page: moves the slider, and gives the time until the end of the first frame with the cards for that size. */
function slide(size) {
  const [input, start] = [document.querySelector(".slider input"), performance.now()];
  // React ignores an event that follows its own setter.
  Reflect.set(HTMLInputElement.prototype, "value", size, input);
  input.dispatchEvent(new Event("input", { bubbles: true }));
  return new Promise((done) => {
    const poll = () =>
      document.querySelector(`.outcomes[data-size="${size}"]`)
        ? setTimeout(() => done(performance.now() - start))
        : requestAnimationFrame(poll);
    requestAnimationFrame(poll);
  });
}

export async function slider() {
  for (const [name, path, model, target] of [
    ["IEEE 118", "cases/pglib_opf_case118_ieee.m", "AC", 100],
    [GRIDS[0].name, GRIDS[0].path, "AC", 2000],
    [GRIDS[0].name, GRIDS[0].path, "DC", 100],
  ]) {
    await inBrowser(async (explorer, page) => {
      await drop(page, path);
      await explorer.button("Dismiss").click();
      await explorer.settled();
      await explorer.tab("Estimator");
      await page.getByRole("radio", { name: model, exact: true }).check();
      await page.getByRole("radio", { name: model === "AC" ? "AC attack" : "The whole attack" }).waitFor();
      const times = [];
      for (let size = 5; size < 100; size += 9) times.push(await page.evaluate(slide, size));
      row(
        `Move the slider to the ${model} estimator's verdicts, ${name}`,
        `${duration(median(times))} (slowest ${duration(Math.max(...times))})`,
        duration(target),
        median(times) <= target,
      );
    });
  }
}

/** Drags and wheels in and out, with pauses in which the grid is painted afresh. Frames count only during gestures. */
async function roam(explorer, page) {
  await page.waitForTimeout(3000);
  await page.evaluate(() => {
    Object.assign(window, { gaps: [], tasks: [0], moving: false });
    new PerformanceObserver((list) => window.tasks.push(...list.getEntries().map((task) => task.duration))).observe({
      type: "longtask",
    });
    const tick = (before) => (now) => {
      if (window.moving) window.gaps.push(now - before);
      requestAnimationFrame(tick(now));
    };
    requestAnimationFrame(tick(performance.now()));
  });
  const { x, y } = await explorer.surface.boundingBox();
  for (const wheel of [-25, -25, -25, -25, 25, 25, 25, 25]) {
    await page.evaluate(() => (window.moving = true));
    await page.mouse.move(x + 300, y + 250);
    await page.mouse.down();
    await page.mouse.move(x + 300 + 4 * wheel, y + 300, { steps: 25 });
    await page.mouse.up();
    for (let step = 0; step < 20; step++) await page.mouse.wheel(0, wheel);
    await page.evaluate(() => (window.moving = false));
    await explorer.settled();
  }
  return page.evaluate(() => ({ gaps: window.gaps, longest: Math.max(...window.tasks) }));
}

export async function panning() {
  await inBrowser(async (explorer, page) => {
    await drop(page, GRIDS[1].path);
    await explorer.button("Dismiss").click();
    await explorer.settled();
    const { gaps } = await roam(explorer, page);
    const share = gaps.filter((gap) => gap < 34).length / gaps.length;
    const measured = `${(100 * share).toFixed(1)}% of ${gaps.length}; the 95th percentile is ${duration(quantile(gaps, 0.95))}`;
    row("Pan and zoom, PEGASE 13659: frames within 33 ms", measured, "95%", share >= 0.95);

    await explorer.button(/^Choose a grid/).click();
    await explorer.field("Buses").fill("80000");
    await explorer.button("Generate").click();
    await explorer.status.getByText("80,000 buses").waitFor();
    await explorer.settled();
    const { longest } = await roam(explorer, page);
    row(
      "Pan and zoom, synthetic 80,000: the longest main-thread task",
      longest ? duration(longest) : "under 50 ms",
      "200 ms",
      longest <= 200,
    );
  });
}
