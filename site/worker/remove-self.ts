// Offline reading is switched off. This takes the place of the worker that a reader may still have.
declare const self: ServiceWorkerGlobalScope;

self.addEventListener("install", () => self.skipWaiting());

self.addEventListener("activate", (event) => {
  const { registration } = self;
  event.waitUntil(
    Promise.all([caches.delete(`offprint ${registration.scope}`), registration.unregister()]),
  );
});

export {};
