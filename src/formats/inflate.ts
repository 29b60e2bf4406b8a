import { Gunzip, Inflate, Unzlib } from "fflate";
import { InputError } from "../grid/errors";
import { checkByteSize } from "../grid/limits";

/** Deflate expands 1,032 times at most, so one step overshoots the limit by no more than 17 MB. */
const STEP = 16_384;
/** Sound data gives output at least once for each stored block of 64 kB. */
const MOST_IDLE_STEPS = 16;
const MOST_GZIP_MEMBERS = 10_000;

export const looksLikeGzip = (bytes: Uint8Array) => bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
export const looksLikeZip = ([p, k, kind, more]: Uint8Array) =>
  p === 0x50 && k === 0x4b && (kind === 3 || kind === 5) && more === kind + 1;
const looksLikeZlib = ([method, flags]: Uint8Array) => (method & 0x8f) === 8 && (method * 256 + flags) % 31 === 0;

export const damaged = (what: string) => new InputError(`${what} is damaged or cut off`);

/**
 * Inflates gzip or zlib data, told by its header and checked against its checksum. Anything else is taken as raw
 * deflate, which has neither. `what` is for messages: "the link". `spent` is what the file's other parts inflated to.
 */
export function inflate(bytes: Uint8Array, what: string, spent = 0): Uint8Array {
  const parts: Uint8Array[] = [];
  let [size, idleSteps, members, lastMemberAt] = [0, 0, 0, 0];
  const Stream = looksLikeGzip(bytes) ? Gunzip : looksLikeZlib(bytes) ? Unzlib : Inflate;
  const stream = new Stream((part) => {
    if (part.length === 0) return;
    checkByteSize(spent + (size += part.length), `${what}, once unpacked,`);
    parts.push(part);
    idleSteps = 0;
  });
  if (stream instanceof Gunzip) {
    stream.onmember = () => {
      if (++members > MOST_GZIP_MEMBERS) throw damaged(what);
      lastMemberAt = size;
    };
  }

  if (bytes.length < (Stream === Inflate ? 2 : 8)) throw damaged(what);
  try {
    for (let at = 0; at < bytes.length; at += STEP) {
      if (++idleSteps > MOST_IDLE_STEPS) throw damaged(what);
      // Only raw data needs fflate's word that it is whole: the others have a checksum.
      stream.push(bytes.subarray(at, at + STEP), Stream === Inflate && at + STEP >= bytes.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(what);
  }

  const whole = new Uint8Array(size);
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);

  // fflate checks no checksums.
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (Stream === Unzlib && view.getUint32(bytes.length - 4) !== adler32(whole)) throw damaged(what);
  if (Stream === Gunzip) {
    const member = whole.subarray(lastMemberAt);
    const [sum, length] = [view.getUint32(bytes.length - 8, true), view.getUint32(bytes.length - 4, true)];
    if (length !== member.length || sum !== crc32(member)) throw damaged(what);
  }
  return whole;
}

function adler32(bytes: Uint8Array) {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= 65_521, high %= 65_521) {
    for (const end = Math.min(at + 2048, bytes.length); at < end; at++) high += low += bytes[at];
  }
  return high * 65_536 + low;
}

const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array) {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_OF_BYTE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

const [ZIP_END, ZIP64_LOCATOR, ZIP_ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
const [STORED, DEFLATED, IN_ZIP64] = [0, 8, 0xffffffff];
const MOST_ZIP_ENTRIES = 65_535;

/**
 * The entries of a zip by name, each unpacked when it is first asked for, within one limit for them all. fflate's
 * own readers allocate the sizes that the zip declares, or guess where an entry ends.
 */
export function unzip(bytes: Uint8Array, what: string, budget = { spent: 0 }): Map<string, () => Uint8Array> {
  const uint = (at: number, width: number) => {
    if (at < 0 || at + width > bytes.length) throw damaged(what);
    return bytes.subarray(at, at + width).reduceRight((value, byte) => value * 256 + byte, 0);
  };
  let end = bytes.length - 22;
  while (uint(end, 4) !== ZIP_END) if (--end < bytes.length - 22 - 0xffff) throw damaged(what);
  const isZip64 = end >= 20 && uint(end - 20, 4) === ZIP64_LOCATOR;

  const entries = new Map<string, () => Uint8Array>();
  let at = isZip64 ? uint(uint(end - 12, 8) + 48, 8) : uint(end + 16, 4);
  for (let count = 0; count < MOST_ZIP_ENTRIES && uint(at, 4) === ZIP_ENTRY; count++) {
    const [entry, extras] = [at, at + 46 + uint(at + 28, 2)];
    const extrasEnd = extras + uint(at + 30, 2);
    at = extrasEnd + uint(at + 32, 2);

    const unpack = () => {
      if (uint(entry + 8, 2) & 1) throw new InputError(`${what} has a password. Save a copy without one`);
      // What does not fit in four bytes is in extra field 1, in this order.
      let wide = extras;
      while (wide < extrasEnd && uint(wide, 2) !== 1) wide += 4 + uint(wide + 2, 2);
      const [, packedSize, header] = [24, 20, 42]
        .map((offset) => uint(entry + offset, 4))
        .map((value) => (value === IN_ZIP64 ? uint((wide += 8) - 4, 8) : value));
      const start = header + 30 + uint(header + 26, 2) + uint(header + 28, 2);
      const [method, packed] = [uint(entry + 10, 2), bytes.subarray(start, start + packedSize)];
      if (method !== STORED && method !== DEFLATED) {
        throw new InputError(`${what} is compressed in a way that Blindspot does not read. Open it and save it again`);
      }
      const content = method === STORED ? packed : inflate(packed, what, budget.spent);
      checkByteSize((budget.spent += Math.max(content.length, packed.length)), `${what}, once unpacked,`);
      if (crc32(content) !== uint(entry + 16, 4)) throw damaged(what);
      return content;
    };
    let content: Uint8Array | undefined;
    entries.set(new TextDecoder().decode(bytes.subarray(entry + 46, extras)), () => (content ??= unpack()));
  }
  return entries;
}
