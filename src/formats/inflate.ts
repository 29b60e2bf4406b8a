import { Gunzip, Inflate, Unzlib } from "fflate";
import { InputError } from "../grid/errors";
import { checkByteSize } from "../grid/limits";

/** Deflate expands 1,032 times at most, so one step overshoots the limit by no more than 17 MB. */
const STEP = 16_384;
/** Sound data gives output at least once for each stored block of 64 kB. */
const MOST_IDLE_STEPS = 16;
const MOST_GZIP_MEMBERS = 10_000;

export const looksLikeGzip = (bytes: Uint8Array) => bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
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
      stream.push(bytes.subarray(at, at + STEP));
    }
    // Only raw data needs fflate's word that it is whole: the others have a checksum.
    if (Stream === Inflate) stream.push(new Uint8Array(), true);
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

export function crc32(bytes: Uint8Array) {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_OF_BYTE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
