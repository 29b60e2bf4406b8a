import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { LIBRARY } from "../formats/library";
import { InputError, messageOf } from "../grid/errors";
import { quote } from "../grid/words";
import { casesFolder, PACKAGE } from "./cases";
import { Options } from "./options";
import { notify } from "./output";
import { CONTENT_SECURITY_POLICY } from "./policy";

/** Browsers keep saved work by address, so the port stays the same unless it is taken. */
const DEFAULT_PORT = 5383;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

const PAGE = join(PACKAGE, "dist/page");

export async function serve(args: string[]) {
  const options = new Options(args, ["port", "cases"]);
  if (options.positionals.length > 0) {
    throw new InputError(`there is no command ${quote(options.positionals[0])}. See blindspot --help`);
  }
  const port = options.amount("port");
  if (port !== undefined && !(Number.isInteger(port) && port < 65536)) {
    throw new InputError(`--port is ${port}; expected a whole number up to 65535`);
  }
  if (!existsSync(PAGE)) throw new InputError("the page is not built. Run npm run build");
  const cases = casesFolder(options.text("cases"));

  const server = createServer((request, response) => {
    const path = request.url!.replace(/\?.*/, "").replace(/\/$/, "/index.html");
    contentOf(path, cases).then(
      (content) => {
        const type = TYPES[extname(path)] ?? "text/plain; charset=utf-8";
        const caching = path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache";
        response.writeHead(200, {
          "Content-Type": type,
          "Cache-Control": caching,
          "Content-Security-Policy": CONTENT_SECURITY_POLICY,
          "X-Content-Type-Options": "nosniff",
        });
        response.end(content);
      },
      () => response.writeHead(404).end("Not found"),
    );
  });
  await listen(server, port ?? DEFAULT_PORT).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(server, 0);
    throw new InputError(error.code === "EADDRINUSE" ? `port ${port} is in use` : messageOf(error));
  });
  if (cases) notify(`Looking for library cases in ${cases} first.`);
  console.log(`Blindspot is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
}

const listen = (server: Server, port: number) =>
  new Promise<void>((done, fail) => server.once("error", fail).listen(port, "127.0.0.1", done));

/** Only the page's own files are served, and of the cases folder only the library's. */
async function contentOf(path: string, cases?: string): Promise<Buffer | string> {
  if (cases && path === "/cases/index.json") {
    return JSON.stringify((await readdir(cases)).filter((name) => LIBRARY.some(({ file }) => file === name)));
  }
  const known = LIBRARY.find(({ file }) => path === `/cases/${file}`);
  if (cases && known) return readFile(join(cases, known.file));
  const file = join(PAGE, path);
  if (!file.startsWith(PAGE + sep)) throw new Error("outside the page");
  return readFile(file);
}
