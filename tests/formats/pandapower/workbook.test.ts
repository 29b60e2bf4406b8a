import { expect, test } from "vitest";
import { costsOf, linesOf, metersIn, open, workbookOf } from "../tables/support";
import { metersOf } from "./nets";

const SHEETS = {
  bus: ",name,vn_kv,type,in_service\n11,A,100,b,TRUE\n12,B,100,b,TRUE\n13,C,100,n,TRUE\n14,D,100,b,FALSE",
  load: ",bus,p_mw,type,in_service\n0,12,5,wye,TRUE\n1,13,5,wye,FALSE",
  ext_grid: ",bus,in_service\n0,11,TRUE",
  line: ",from_bus,to_bus,length_km,x_ohm_per_km,max_i_ka\n4,11,12,2,25,inf\n7,12,13,1,25,",
  line_std_types: ",x_ohm_per_km,type\nNAYY,0.08,cs",
  dtypes: ",element,column,dtype\n0,bus,name,object",
  res_bus: ",vm_pu,p_mw\n11,1,0",
  parameters: ",version,name,sn_mva\n0,3.0.0,,100",
};
const read = (sheets) => open(workbookOf({ ...SHEETS, ...sheets }));

test.each([SHEETS.parameters, ",parameter\nversion,2.0.1\nsn_mva,100"])(
  "reads a network with the parameters %j",
  (parameters) => {
    const content = read({
      parameters,
      bus_geodata: ",x,y,coords\n11,0,0,\n12,200,0,\n13,200,100,",
      Notes: "by,on\nme,Monday",
    });
    expect(linesOf(content)).toBe("11-12: 0.5, 12-13: 0.25");
    expect(content.grid.buses.map(({ zeroInjection }) => zeroInjection)).toEqual([false, false, true]);
    expect(content.positions).toHaveLength(6);
    expect(content.notices).toContain('Did not use 1 sheet: "Notes".');
  },
);

test("takes its meters from the measurement sheet", () => {
  const measurement =
    ",name,measurement_type,element_type,element,value,side\n0,,p,line,7,0,to\n1,,p,bus,12,5,\n2,,v,bus,11,1,";
  expect(metersOf(read({ measurement }))).toEqual(["13>12", "12"]);
});

test("a sheet of unknown equipment takes away zero injection", () => {
  expect(read({ vsc: ",bus\n0,13" }).grid.buses[2].zeroInjection).toBe(false);
});

test("its headers may be in any letter case, and its own sheets are no meter tables", () => {
  expect(read({ storage: ",Bus,Type,In Service\n0,13,P,FALSE" }).grid.buses[2].zeroInjection).toBe(true);
});

test("with a meter table among its sheets, it is that table", () => {
  expect(costsOf(metersIn(workbookOf({ ...SHEETS, Mine: "type,bus,cost\ninjection,12,3" })))).toMatch(/12: 3$/);
});

test.each([
  [{ load: "bus,p_mw\n13,5" }, 'sheet "load": a pandapower workbook has'],
  [{ storage: "bus,p_mw\n13,5" }, 'sheet "storage": a pandapower workbook has'],
  [{ load: ",bus,p_mw\n0,12,5\n,13,5" }, 'row 3 of sheet "load"'],
  [{ Measurements: ",measurement_type\n0,p" }, 'expected the name "measurement"'],
  [{ parameters: ",parameter\nsn_kva,1000" }, "pandapower 1"],
  [{ parameters: "", load: ",bus,p_kw\n0,12,5" }, "pandapower 1"],
])("refuses %j", (sheets, message) => expect(() => read(sheets)).toThrow(message));
