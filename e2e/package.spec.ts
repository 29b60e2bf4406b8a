// The package as others get it: packed, and unpacked into a project of its own.
import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "vite";
import { numberIn, parseCsv } from "../tests/support/reference";
import { noShared, readShared, sharedPath } from "../tests/support/shared";
import { expect, Explorer, test } from "./support";

test.describe.configure({ mode: "default" });

const INSTALLED = "node_modules/grid-blindspot";
let project;

test.beforeAll(() => {
  project = realpathSync(mkdtempSync(join(tmpdir(), "blindspot-")));
  const packed = execSync(`npm pack --ignore-scripts --silent --pack-destination "${project}"`, { encoding: "utf8" });
  mkdirSync(join(project, INSTALLED), { recursive: true });
  execSync(`tar xzf ${packed.trim().split("\n").at(-1)} --strip-components 1 -C ${INSTALLED}`, { cwd: project });
  symlinkSync(resolve("node_modules/highs"), join(project, "node_modules/highs"));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
});
test.afterAll(() => rmSync(project, { recursive: true }));

const node = (...args) => execFileSync(process.execPath, args, { cwd: project, encoding: "utf8", stdio: "pipe" });
const write = (name, text) => writeFileSync(join(project, name), text);
const example = (page, language) => new RegExp("```" + language + "\n([^`]*)```").exec(readFileSync(page, "utf8"))[1];

/** A page at an address that is answered from a folder. */
async function pageFrom(context, folder) {
  const home = "http://127.0.0.1:8000/some/course/";
  await context.route("**", (route) => {
    const url = route.request().url();
    return url.startsWith(home)
      ? route.fulfill({ path: join(project, folder, url.slice(home.length) || "index.html") })
      : route.abort();
  });
  const page = await context.newPage();
  await page.goto(home);
  return page;
}

test("the command works outside the checkout, and its page under a sub-path", async ({ context }) => {
  expect(node(`${INSTALLED}/dist/cli/blindspot.js`, "analyze", "ieee14").match(/exact/g)).toHaveLength(54);
  const explorer = new Explorer(await pageFrom(context, `${INSTALLED}/dist/page`));
  await explorer.menu("Meters", "Injections only");
  await expect(explorer.status).toContainText(/Weakest index 2.*14 of 14 meters proven/);
});

test("the examples of the README and the manual run as written", () => {
  for (const page of ["README.md", "docs/library.md"]) {
    write("example.js", example(page, "js"));
    expect(node("example.js")).toContain("toBus");
  }
});

test("the library reproduces a reference table in Node, and prints nothing", () => {
  test.skip(noShared, "needs ../shared");
  const table = "reference/indices/pglib_opf_case118_ieee.priced.csv";
  write(
    "table.js",
    `import { readFileSync as read } from "node:fs";
     import { analyze, openStudy } from "grid-blindspot";
     const { meters } = await analyze(await openStudy(read(process.argv[2]), { meters: read(process.argv[3]) }));
     console.log(meters.map(({ index }) => index).join());`,
  );
  expect(node("table.js", sharedPath("cases/pglib_opf_case118_ieee.m"), sharedPath(table))).toBe(
    `${parseCsv(readShared(table)).map(({ exact }) => numberIn(exact))}\n`,
  );
});

test("the library's types hold in a strict project", () => {
  write(
    "typed.ts",
    `import { analyze, InputError, openStudy, type MeterResult } from "grid-blindspot";
     const study = await openStudy("ieee14");
     export const first: MeterResult = (await analyze(study, { onProgress: ({ proven }) => proven.toFixed() })).meters[0];
     export const error: Error = new InputError("cause");
     // @ts-expect-error There is no such method.
     await analyze(study, { method: "best" });`,
  );
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  expect(node(resolve("node_modules/typescript/bin/tsc"), ...flags, "typed.ts")).toBe("");
});

test("the library plans in a page that Vite has bundled", async ({ context }) => {
  write("index.html", '<p></p><script type="module" src="./main.js"></script>');
  write(
    "main.js",
    `import { analyze, openStudy, protect } from "grid-blindspot";
     const study = await openStudy("from,to\\n1,2\\n2,3\\n3,4\\n4,1");
     const [{ meters }, plan] = [await analyze(study), await protect(study, { threshold: 8 })];
     document.querySelector("p").textContent = [meters[0].index, plan.cost, plan.optimal].join();`,
  );
  await build({ root: project, base: "./", configFile: false, logLevel: "silent" });
  await expect((await pageFrom(context, "dist")).locator("p")).toHaveText("7,2,true");
});
