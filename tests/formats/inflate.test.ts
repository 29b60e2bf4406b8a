import { deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { inflate } from "../../src/formats/inflate";
import { MAX_BYTES } from "../../src/grid/limits";
import { seededRandom } from "../../src/grid/random";
import { fuzz } from "../support/fuzz";

const random = seededRandom(1);
const DATA = Buffer.from(Uint8Array.from({ length: 400_000 }, (_, at) => random() * (at < 200_000 ? 256 : 4)));
const SHORT = Buffer.from("bus 1 to bus 2, bus 2 to bus 3, ".repeat(9));

const CHECKED = Object.entries({ zlib: deflateSync, gzip: gzipSync });

describe.each([...CHECKED, ["raw", deflateRawSync]])("%s data", (_, pack) => {
  test("comes back as it was", () => {
    for (const data of [DATA, SHORT, Buffer.alloc(0)]) {
      for (const level of [0, 6]) expect(data.equals(inflate(pack(data, { level }), "it"))).toBe(true);
    }
  });

  test("is refused wherever it is cut off", () => {
    const packed = pack(SHORT);
    for (let length = 0; length < packed.length; length++) {
      expect(() => inflate(packed.subarray(0, length), "the link")).toThrow("the link is damaged or cut off");
    }
  });

  test("counts the file's other parts towards the limit", () => {
    expect(() => inflate(pack(DATA), "it", MAX_BYTES - 1000)).toThrow("larger than 250 MB");
  });

  test("fails cleanly when damaged", () => fuzz(pack(SHORT), (bytes) => inflate(bytes, "it")));
});

test.each(CHECKED)("the %s checksum catches a changed byte", (_, pack) => {
  const packed = pack(SHORT, { level: 0 });
  packed[40] ^= 1;
  expect(() => inflate(packed, "it")).toThrow("damaged");
});

test("joins the members of a gzip file", () => {
  const joined = inflate(Buffer.concat([gzipSync(DATA), gzipSync(SHORT)]), "it");
  expect(Buffer.concat([DATA, SHORT]).equals(joined)).toBe(true);
});

test("refuses a long tail after the end of the data", () => {
  expect(() => inflate(Buffer.concat([deflateSync(SHORT), Buffer.alloc(5e7)]), "it")).toThrow("damaged");
});
