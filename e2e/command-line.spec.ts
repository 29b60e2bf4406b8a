import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseCsv } from "../tests/support/reference";
import { noShared, sharedPath } from "../tests/support/shared";
import { blindspot, expect, test } from "./support";

let folder;
test.beforeAll(() => (folder = mkdtempSync(join(tmpdir(), "blindspot-"))));
test.afterAll(() => rmSync(folder, { recursive: true }));

function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const path = () => written("path.csv", "from,to\n1,2\n2,3");
const meters = () => written("meters.csv", "type,bus,to_bus,protected\ninjection,2,,yes\nflow,3,2\nflow,1,2");

test("analyze prints the contract's CSV and JSON", () => {
  const csv = blindspot("analyze", path(), "--meters", meters(), "--format", "csv");
  expect(csv.stdout).toBe(
    "type,bus,to_bus,circuit,cost,protected,index,lower_bound,status\n" +
      "injection,2,,,1,yes,inf,inf,unattackable\nflow,3,2,1,1,no,2,2,exact\nflow,1,2,1,1,no,2,2,exact\n",
  );
  const json = JSON.parse(blindspot("analyze", path(), "--meters", meters(), "--attacks", "--format=json").stdout);
  const [injection, flow] = json.meters;
  expect(json.solveMs).toBeGreaterThan(0);
  expect(injection).toEqual({
    type: "injection",
    bus: 2,
    toBus: null,
    circuit: null,
    cost: 1,
    protected: true,
    index: null,
    lowerBound: null,
    status: "unattackable",
    angles: {},
  });
  const [one, two, three] = [1, 2, 3].map((bus) => flow.angles[bus] ?? 0);
  expect([one - two - (two - three), one !== two]).toEqual([0, true]);
});

for (const [method, index] of [
  ["cut", "inf"],
  ["edges-only", "inf"],
  ["nodes-on-edges", "inf"],
  ["big-m", "2"],
]) {
  test(`--method ${method} claims no more than it proves`, () => {
    const { stdout } = blindspot("analyze", path(), "--meters", meters(), "--method", method, "--format", "csv");
    expect(parseCsv(stdout)[1]).toMatchObject({ index, lower_bound: "2", status: index === "2" ? "exact" : "bounded" });
  });
}

test("an unobservable grid is analysed, with a warning", () => {
  const { stdout, stderr } = blindspot(
    "analyze",
    path(),
    "--meters",
    written("one.csv", "type,bus,to_bus,protected\nflow,1,2,yes"),
  );
  expect([stdout, stderr]).toEqual([
    expect.stringContaining("unattackable"),
    expect.stringContaining("unobservable: the flows on 1 line"),
  ]);
});

test("the plain table reads back as a meter table", () => {
  const table = blindspot("analyze", path(), "--meters", meters()).stdout;
  expect(blindspot("analyze", path(), "--meters", written("again.txt", table)).stdout).toBe(table);
});

test("out of time, meters keep their ranges", () => {
  test.skip(noShared, "needs ../shared");
  const { stdout, stderr } = blindspot(
    "analyze",
    sharedPath("cases/pglib_opf_case300_ieee.m"),
    "--zero-injection",
    "--time-limit",
    "0",
    "--format",
    "csv",
  );
  expect(parseCsv(stdout).filter((row) => row.status === "bounded").length).toBeGreaterThan(0);
  expect(stderr).toContain("Out of time");
});

test("protect prints the meter table with the plan applied", () => {
  const plan = blindspot("protect", path(), "--threshold", "5", "--format", "csv");
  expect(plan.stderr).toContain("Protect 1 meter, and every meter has an index of at least 5. Optimal");
  expect(parseCsv(plan.stdout).filter((row) => row.protected === "yes")).toMatchObject([
    { type: "injection", bus: "2" },
  ]);
  const after = blindspot("analyze", path(), "--meters", written("plan.csv", plan.stdout), "--format", "csv");
  expect(parseCsv(after.stdout).map((row) => row.index)).toEqual(["6", "6", "6", "6", "6", "inf", "6"]);

  const json = JSON.parse(
    blindspot("protect", path(), "--budget", "2", "--time-limit", "60", "--format", "json").stdout,
  );
  expect(json).toMatchObject({ optimal: true, cost: 2, level: null, protect: [{}, {}] });
});

test("flows prints the contract's columns", () => {
  const { stdout } = blindspot("flows", "tests/release/samples/page/awkward.scenario.json", "--format", "csv");
  expect(stdout).toBe("from_bus,to_bus,susceptance_pu,flow_mw\n7,3,-4,30\n12,3,100000,-30\n");
});

test("bad input exits with 2 and one message", () => {
  for (const [args, message] of [
    [["analyze"], "name a case file"],
    [["analyze", "nowhere.m"], "nowhere.m: there is no such file"],
    [["analyze", meters()], "this is a table of meters; expected a grid"],
    [["analyze", path(), "--method", "best"], '--method is "best"; expected one of exact'],
    [["analyze", path(), "--time-limit", "-1"], "expected a number of 0 or more"],
    [["flows", path(), "--attacks"], "there is no option --attacks"],
    [["protect", path()], "give either --threshold or --budget"],
    [["analyse"], 'there is no command "analyse"'],
    [["--cases", "nowhere"], "there is no such folder"],
  ]) {
    const { status, stdout, stderr } = blindspot(...args);
    expect({ status, stdout, stderr }).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^blindspot: .*\n$/),
    });
    expect(stderr).toContain(message);
  }
});

test("a case may be named, and what is assumed is said", () => {
  expect(parseCsv(blindspot("analyze", "ieee14", "--format", "csv").stdout)).toHaveLength(54);
  expect(blindspot("analyze", path()).stderr).toContain("every bus and line end is taken to have one");
  expect(blindspot("analyze", path(), "--meters", meters()).stderr).not.toContain("taken to have one");
  expect(blindspot("analyze", "ieee15").stderr).toContain("the cases with names are ieee14");
});

test("a library case is fetched only if the cases folder lacks it, and must have its checksum", () => {
  test.skip(noShared, "needs ../shared");
  const answering = (file, cases) => {
    const mock = `import { readFileSync } from "node:fs";
      globalThis.fetch = async () => new Response(readFileSync(${JSON.stringify(file)}));`;
    const args = ["--import", written("mock.mjs", mock), "dist/cli/blindspot.js", "flows", "ieee30"];
    const { status, stderr } = spawnSync(process.execPath, args, { env: { BLINDSPOT_CASES: cases }, encoding: "utf8" });
    return [status, stderr.includes("Fetching"), stderr.includes("checksum")];
  };
  expect(answering(path(), sharedPath("cases"))).toEqual([0, false, false]);
  expect(answering(sharedPath("cases/pglib_opf_case30_ieee.m"), folder)).toEqual([0, true, false]);
  expect(answering(path(), folder)).toEqual([2, true, true]);
});

test("replay gives its verdicts, and streams samples to a file or to a reader that stops early", () => {
  const lie = ["replay", "ieee14", "--model", "ac", "--meter", "4->7", "--mw", "-100"];
  expect(blindspot(...lie, "--noise", "0").stdout).toMatch(/DC attack .* yes +yes .*\n.*AC attack .* no +yes/);
  const out = join(folder, "samples.csv");
  expect(blindspot(...lie, "--samples", "3", "--out", out).stderr).toContain("Made 3 snapshots");
  expect(blindspot("replay", path(), "--out", path()).status).toBe(2);
  expect(blindspot("flows", path(), "--ac").status).toBe(2);
  const endless = [process.execPath, "dist/cli/blindspot.js", ...lie, "--samples", "inf"];
  const piped = spawnSync("bash", ["-o", "pipefail", "-c", '"$@" | head -4', "-", ...endless], {
    encoding: "utf8",
    timeout: 20_000,
  });
  expect([piped.status, piped.stderr, piped.stdout]).toEqual([0, "", readFileSync(out, "utf8")]);
});
