import { LIBRARY_URL } from "../formats/library.ts";

/** Holds the page to its own files and the case library. The build writes it into the page, and the server sends it. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  `connect-src 'self' ${LIBRARY_URL}`,
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
