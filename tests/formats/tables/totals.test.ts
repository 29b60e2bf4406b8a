import { expect, test } from "vitest";
import { readFile } from "../../../src/formats/read-file";

const read = (rows) => readFile(Buffer.from(`from,to,x\n${rows}`), "list.csv");

test.each(["A,B,1\nB,C,2\nTotal,2,3", "1,2,1\n2,3,2\nTotal,2,3", "1,2,1\n2,3,2\n,Sum:,3"])(
  "a branch list's totals are no branch: %j",
  (rows) => {
    const { grid, notices } = read(rows);
    expect([grid.buses.length, notices.join()]).toEqual([3, expect.stringMatching(/totals in .*4/)]);
  },
);

test("a bus may be called Total", () => expect(read("A,B,1\nTotal,B,2").grid.lines).toHaveLength(2));
