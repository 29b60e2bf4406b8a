import { expect, test } from "vitest";
import { readFile } from "../../src/formats/read-file";
import { decodeText } from "../../src/formats/text";

const bytes = (text: string) => Buffer.from(text, "latin1");

test.each([
  ["Shift_JIS", "\x93\x8c\x8b\x9e", "東京"],
  ["GB2312", "\xb1\xb1\xbe\xa9", "北京"],
  ["ISO-2022-JP", "\x1b$BEl5~\x1b(B", "東京"],
  ["cp1251", "\xca\xe8\xbf\xe2", "Київ"],
  ["ISO-8859-1", "S\xc3\xbcd", "Süd"],
  ["UTF-16", "S\xfcd", "Süd"],
  ["unheard-of", "S\xfcd", "Süd"],
])("XML that declares %s keeps its names", (encoding, written, name) => {
  const xml = (text: string) => `<?xml version="1.0" encoding = '${encoding}'?><a>${text}</a>`;
  expect(decodeText(bytes(xml(written)))).toBe(xml(name));
});

test("stray bytes in UTF-8 spoil no name", () => {
  const mixed = Buffer.concat([Buffer.from("Łódź 東京 "), bytes("M\xfchl M\xf6hl \x80 \xc3")]);
  expect(decodeText(mixed)).toBe("Łódź 東京 Mühl Möhl € Ã");
});

test("Windows-1252 stays so where two letters happen to be UTF-8", () => {
  expect(decodeText(bytes("S\xfcd \xabGru\xdf\xbb"))).toBe("Süd «Gruß»");
});

test.each([
  ["flow", "flow"],
  ["P", "Q"],
  ["MW", "MVAr"],
])("rows of %s and %s under an unknown header are no branches", (first, second) => {
  const read = () => readFile(bytes(`Art,from,to\n${first},1,2\n${second},2,3\n`), "list.csv");
  expect(read).toThrow(/list of meters.*Art/);
});

test.each(["from,to,class\n1,2,line\n2,3,line", "from,to,zone\n1,2,A\n2,3,S", "from,to,x,zone\n1,2,1,P\n2,3,1,Q"])(
  "%j is a branch list",
  (text) => expect(readFile(bytes(text), "list.csv").kind).toBe("grid"),
);

test("a guess at the encoding is stated where it can spoil a name", () => {
  const guesses = (file: Buffer) => {
    const content = readFile(file, "table.csv");
    return (content.notices ?? content.table.notices).filter((notice) => notice.includes("Windows-1252"));
  };
  const meters = "type,bus,name\ninjection,1,P\xb3ock\n";
  expect(guesses(bytes(meters))).toEqual([expect.stringContaining('"P³ock"')]);
  expect(guesses(bytes("from,to\nP\xb3ock,Kutno\n"))).toHaveLength(1);
  const matpower = `mpc.baseMVA = 100; % P\xb3ock
    mpc.bus = [1 3 0 0 0 0 1 1 0 1 1 1 1; 2 1 0 0 0 0 1 1 0 1 1 1 1];
    mpc.branch = [1 2 0 1 0 0 0 0 0 0 1];`;
  expect(guesses(bytes(matpower))).toEqual([]);
  expect(guesses(bytes(`${matpower}\nmpc.bus_name = {'P\xb3ock'; 'Kutno'};`))).toHaveLength(1);
  expect(guesses(Buffer.from(meters))).toEqual([]);
  expect(guesses(Buffer.from(meters, "utf16le"))).toEqual([]);
});
