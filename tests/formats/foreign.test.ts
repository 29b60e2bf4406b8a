import { strToU8 } from "fflate";
import { expect, test } from "vitest";
import { readFile } from "../../src/formats/read-file";
import { open, workbookOf } from "./tables/support";

const bytes = (text) => strToU8(text, true);

test.each([
  ["PowerWorld aux", "// A case\nDATA (Branch, [BusNum,BusNum:1,\n LineX], AUXDEF, YES)\n{\n1 2 0.1\n2 3 0.1\n}"],
  ["PowerWorld aux", 'Bus (Number,Name,NomkV)\r\n{\r\n1 "A" 110\r\n}'],
  ["UCTE", "##C 2007.05.01\nA grid\n##N\n##ZDE\nDQUAY_11 Quay         0 2\n##L\n"],
  ["PSLF", 'title\nA grid\n!\nbus data  [    2]   ty vsched\n1 "A" 230 : 0 1\n2 "B" 230 : 1 1'],
  ["DGS", "* A grid\n$$General;ID(a:40);Descr(a:40);Val(a:40)\n1;Version;5.0"],
  ["DGS", '<?xml version="1.0"?>\n<DGS><General/></DGS>'],
  ["DGS", '{"General": {}, "ElmTerm": {"Attributes": [], "Values": []}}'],
  ["DGS", workbookOf({ General: "ID(a:40)", ElmTerm: "ID(a:40)", ElmLne: "bus1,bus2\n1,2" })],
  ["netCDF", bytes("CDF\x01\0\0\0\0")],
  ["HDF5", bytes("\x89HDF\r\n\x1a\n\0")],
  ["ANDES", workbookOf({ Bus: "uid,idx,u,name,Vn\n0,1,1,A,110", Line: "uid,idx,bus1,bus2,x\n0,L,1,2,0.1" })],
  ["ANDES", '{"Bus": [{"idx": 1, "Vn": 110}], "Line": []}'],
  ["pandapower 1", '{"bus": {"vn_kv": {"0": 20}}, "parameters": {"parameter": {"sn_kva": 1000}}}'],
  ["pickle", bytes("\x80\x02}q\0(X")],
  ["pickle", bytes("\x80\x04\x95\0\0")],
])("names %s (%#)", (name, source) => {
  expect(() => open(source)).toThrow(new RegExp(`^this is .*${name}.*, which Blindspot does not read\\. \\w`));
});

test.each([
  ["case.PWB", "PowerWorld binary"],
  ["case.pfd", "PowerFactory project"],
])("knows %s by its name, but only if it is binary", (name, what) => {
  expect(() => readFile(bytes("\x98:\0\0\x01"), name)).toThrow(what);
  expect(readFile(bytes("1,2\n2,3"), name).format).toBe("branch list");
});

test.each([
  "##N\n1,2\n2,3",
  "# bus data [2]\n# $$General;\n1,2",
  "CDF\nfrom,to\n1,2",
  "Branch (from, to)\nfrom,to\n1,2",
  "from,to,p_kw\nElmTerm,Bus,1",
  workbookOf({ Bus: "bus,x,y\n1,0,0\n2,1,1", Line: "idx,from,to\n0,1,2" }),
])("leaves branch list %# alone", (source) => expect(open(source).format).toBe("branch list"));
