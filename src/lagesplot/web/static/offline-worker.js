// Lets the page be reloaded while the server is away. Only the page's own files are kept, never an incident.

/** @type {any} */
const worker = self;

worker.addEventListener("install", () => worker.skipWaiting());

worker.addEventListener("fetch", (/** @type {any} */ event) => {
  if (new URL(event.request.url).pathname.startsWith("/api/")) return;
  const kept = async () => (await caches.match(event.request, { ignoreSearch: true })) ?? Response.error();
  event.respondWith(fetch(event.request).catch(kept));
});
