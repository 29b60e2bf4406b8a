// The service worker. It keeps the page's own files, so that the page goes on working without a network.
// The build puts their names in here.
const FILES = [];
const CACHE = `blindspot ${self.registration.scope}`;

const isOurs = (url) => url.startsWith(self.registration.scope) && !url.startsWith(`${self.registration.scope}cases/`);
const urlOf = (file) => new URL(file, self.registration.scope).href;

self.addEventListener("install", (event) => {
  const wanted = FILES.filter((file) => !/\.wasm$|inter-(?!latin-w|greek-w)/.test(file));
  const keep = async (cache) => {
    await cache.addAll(["./", "icon.svg", ...wanted]);
    // Plans and a lesson need HiGHS. It is large, so it comes last, and the rest is kept even if it finds no room.
    await cache.addAll(FILES.filter((file) => file.endsWith(".wasm"))).catch(() => {});
  };
  event.waitUntil(caches.open(CACHE).then(keep));
  self.skipWaiting();
});

self.addEventListener("activate", (event) => {
  const current = new Set(FILES.map(urlOf));
  const tidy = async (cache) => {
    for (const { url } of await cache.keys())
      if (url.includes("/assets/") && !current.has(url)) await cache.delete(url);
  };
  event.waitUntil(Promise.all([caches.open(CACHE).then(tidy), self.clients.claim()]));
});

// A built file's name holds its hash, so a kept copy is always right. Anything else is fetched first.
async function answer(request) {
  const cache = await caches.open(CACHE);
  const isBuilt = FILES.some((file) => urlOf(file) === request.url);
  const kept = await cache.match(request, { ignoreSearch: true, ignoreVary: true });
  if (kept && isBuilt) return kept;
  const response = await fetch(request).catch(() => kept ?? Response.error());
  if (isBuilt && response.ok) cache.put(request, response.clone()).catch(() => {});
  return response;
}

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && isOurs(request.url)) event.respondWith(answer(request).catch(() => fetch(request)));
});
