import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { looksLikeZip } from "../../../src/formats/inflate";
import { looksLikeOldExcel, sheetsOfXlsx } from "../../../src/formats/tables/xlsx";
import { fuzz } from "../../support/fuzz";

const zip = (files, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])), {
    level,
    mtime: "2020-01-01",
  });
const link = (id, type, target) => `<Relationship Id="${id}" Type="http://example.org/${type}" Target="${target}"/>`;

function workbook(sheets, { strings = "", hidden = -1, settings = "", level = 6 } = {}) {
  const listed = sheets.map(
    (_, at) => `<sheet name="a > b" state="${at === hidden ? "hidden" : "visible"}" r:id="r${at}"/>`,
  );
  const links = sheets.map((_, at) => link(`r${at}`, "worksheet", at % 2 ? `/xl/S${at}.xml` : `s${at}.xml`));
  const files = {
    "xl/workbook.xml": `<?xml version="1.0"?><workbook><sheets>${listed.join("")}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": links.join("") + link("s", "sharedStrings", "../xl/strings.xml"),
    "xl/strings.xml": `<sst>${strings}</sst>`,
    ...Object.fromEntries(sheets.map((sheet, at) => [`xl/s${at}.xml`, sheet])),
  };
  return zip(files, level);
}

const rowsOf = (sheet, options) => sheetsOfXlsx(workbook([sheet], options))[0]().rows;
const STRINGS = `<si><t>a &amp;lt; &#233;&#x41;_x000A__x005F_x0041_</t></si><si/>
  <si><r><t xml:space="preserve">to </t></r> <r><t>bus</t></r><rPh><t>x</t></rPh></si>`;
const CELLS = [
  ['<c t="s"><v>0</v></c>', "a &lt; éA\n_x0041_"],
  ['<c t="s"><v>2</v></c>', "to bus"],
  ["<x:c t='inlineStr'><x:is><x:t>a<!-- <c> --><![CDATA[<&>]]></x:t></x:is></x:c>", "a<&>"],
  ['<c t="b"><v>1</v></c>', "TRUE"],
  ['<c t="b"><v>0</v></c>', "FALSE"],
  ["<c><v>1.234</v></c>", "1.2340"],
  ["<c><v>0.30000000000000004</v></c>", "0.3"],
  ["<c><v>1.354E3</v></c>", "1354"],
  ["<c><f>1-1</f><v>0</v></c>", "0"],
  ["<c><f>A1*2</f><v/></c>", "=A1*2 (not calculated)"],
  ['<c><f t="shared" si="0"/></c>', "= (not calculated)"],
  ['<c t="str"><f>""</f><v></v></c>', undefined],
  ['<c t="e"><v>#N/A</v></c>', "error #N/A"],
];

test.each(CELLS)("reads %s", (cell, text) => {
  expect(rowsOf(`<row>${cell}</row>`, { strings: STRINGS })[0]?.[0]).toBe(text);
});

test("does not trust the zeros of a workbook that was never calculated", () => {
  const settings = '<calcPr fullCalcOnLoad="1"/>';
  expect(rowsOf("<row><c><f>2</f><v>0</v></c><c><v>0</v></c></row>", { settings })).toEqual([
    ["=2 (not calculated)", "0"],
  ]);
});

test("keeps gaps, evens out rows and repeats cells merged downwards", () => {
  const sheet = `<row r="2"><c r="A2"><v>1</v></c><c r="XFD2" s="1"/></row><row><c r="C3"><v>2</v></c></row>
    <mergeCell ref="A2:B3"/>`;
  expect(rowsOf(sheet)).toEqual([[], ["1", "", ""], ["1", "", "2"]]);
});

test("lists visible sheets first", () => {
  const bytes = workbook(
    [0, 1, 2].map((at) => `<row><c><v>${at}</v></c></row>`),
    { hidden: 0 },
  );
  expect(looksLikeZip(bytes)).toBe(true);
  expect(sheetsOfXlsx(bytes).map((read) => read().rows[0][0])).toEqual(["1", "2", "0"]);
});

test("copes with the far corner of a sheet, and refuses a sheet full of them", () => {
  const corner = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
  expect(rowsOf(corner)[1_048_575][16_383]).toBe("1");
  expect(sheetsOfXlsx(workbook([corner]))[0](60).rows).toEqual([]);
  expect(() => rowsOf('<row r="99999999999"><c><v>1</v></c></row>')).toThrow("damaged");
  expect(() => rowsOf('<row><c r="XFD1"><v>1</v></c></row>'.repeat(2000))).toThrow("more than 20,000,000 cells");
});

test("counts a shared string each time that it is used", () => {
  const strings = `<si><t>${"a".repeat(30_000)}</t></si>`;
  expect(() => rowsOf('<row><c t="s"><v>0</v></c></row>'.repeat(10_000), { strings })).toThrow("larger than 250 MB");
});

test.each([
  ["content.xml", "OpenDocument"],
  ["word/document.xml", "Word"],
  ["xl/workbook.bin", ".xlsb"],
  ["case9.m", 'zip archive of "case9.m". Unpack it'],
])("says what to do with a zip of %s", (name, message) => {
  expect(() => sheetsOfXlsx(zip({ [name]: "text" }))).toThrow(message);
});

test("says what to do with an old workbook", () => {
  const bytes = Buffer.from("d0cf11e0a1b11ae1", "hex");
  expect(looksLikeOldExcel(bytes)).toBe(true);
  expect(() => sheetsOfXlsx(bytes)).toThrow("Save it as an Excel workbook");
});

test("fails cleanly when damaged", () => {
  const sheet = `<row r="2">${CELLS.map(([cell]) => cell).join("")}</row><mergeCell ref="A2:A3"/>`;
  const readAll = (bytes) => sheetsOfXlsx(bytes).map((read) => read());
  for (const level of [0, 6]) fuzz(workbook([sheet], { strings: STRINGS, level }), readAll);
  fuzz(strToU8(sheet), (bytes) => rowsOf(bytes, { strings: STRINGS, level: 0 }), { runs: 1500 });
});
