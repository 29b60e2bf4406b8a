import { InputError } from "../../grid/errors";
import { formatCount } from "../../grid/words";
import { damaged, inflate } from "../inflate";

/** The unit that a MAT-file is made of. An array is an element that holds further elements. */
export interface Element {
  type: number;
  bytes: Uint8Array;
  littleEndian: boolean;
}

export const HEADER_BYTES = 128;
export const [ARRAY, COMPRESSED, UTF8] = [14, 15, 16];
const MOST_VARIABLES = 10_000;

export const damagedFile = () => damaged("the MAT-file");

/** Reads one element after another. Nothing is copied, so what is never looked into costs nothing. */
export class Elements {
  private at = 0;

  constructor(private readonly source: Omit<Element, "type">) {}

  get done() {
    return this.at + 8 > this.source.bytes.length;
  }

  /** With `lenient`, an element may declare more bytes than are left. */
  next(lenient = false): Element {
    if (this.done) throw damagedFile();
    const { bytes, littleEndian } = this.source;
    const tag = new DataView(bytes.buffer, bytes.byteOffset + this.at, 8);
    const word = tag.getUint32(0, littleEndian);
    // Up to four bytes of data may share the tag's eight, with their count in the upper half of the type.
    const small = word > 0xffff;
    const [type, length] = [word & 0xffff, small ? word >>> 16 : tag.getUint32(4, littleEndian)];
    const start = this.at + (small ? 4 : 8);
    if (small ? length > 4 : start + length > bytes.length && !lenient) throw damagedFile();
    this.at = small ? start + 4 : start + (type === COMPRESSED ? length : Math.ceil(length / 8) * 8);
    return { type, bytes: bytes.subarray(start, start + length), littleEndian };
  }
}

/** The arrays at the top of the file, inflated. */
export function variablesOf(file: Uint8Array, littleEndian: boolean): Element[] {
  const variables: Element[] = [];
  let spent = 0;
  for (const elements = new Elements({ bytes: file.subarray(HEADER_BYTES), littleEndian }); !elements.done;) {
    let element = elements.next();
    if (element.type === COMPRESSED) {
      const bytes = inflate(element.bytes, "the MAT-file", spent);
      spent += bytes.length;
      // The checksum has shown that nothing is missing, whatever length the writer worked out.
      element = new Elements({ bytes, littleEndian }).next(true);
    }
    if (element.type === 0 && element.bytes.length === 0 && variables.length > 0) break;
    if (element.type !== ARRAY) throw damagedFile();
    if (variables.push(element) > MOST_VARIABLES) {
      throw new InputError(`the file has more than ${formatCount(MOST_VARIABLES)} variables. Save the case alone`);
    }
  }
  return variables;
}

type View = (new (buffer: ArrayBuffer) => ArrayLike<number> | BigInt64Array | BigUint64Array) & {
  BYTES_PER_ELEMENT: number;
};

const VIEW_OF_TYPE: Partial<Record<number, View>> = {
  1: Int8Array,
  2: Uint8Array,
  3: Int16Array,
  4: Uint16Array,
  5: Int32Array,
  6: Uint32Array,
  7: Float32Array,
  9: Float64Array,
  12: BigInt64Array,
  13: BigUint64Array,
  17: Uint16Array,
  18: Uint32Array,
};

/** In the width that they are stored in, which for doubles is often that of a small integer. */
export function numbersIn({ type, bytes, littleEndian }: Element): ArrayLike<number> {
  if (bytes.length === 0) return [];
  const View = VIEW_OF_TYPE[type];
  if (!View || bytes.length % View.BYTES_PER_ELEMENT !== 0) throw damagedFile();
  const aligned = new Uint8Array(bytes);
  if (!littleEndian) for (let at = 0; at < bytes.length; at++) aligned[at] = bytes[at ^ (View.BYTES_PER_ELEMENT - 1)];
  const values = new View(aligned.buffer);
  if (!(values instanceof BigInt64Array || values instanceof BigUint64Array)) return values;
  return new Float64Array(values.length).map((_, at) => Number(values[at]));
}
