// Whether the server is there, and when to ask it for news.

import { messageOf } from "../lib/forms.js";
import { oneAtATime, Signal } from "../lib/signal.js";
import { recall, remember } from "../lib/storage.js";
import { now, setClock } from "../lib/time.js";
import { ApiError, get, reachable } from "./api.js";
import { listen } from "./stream.js";

const CHECK_MS = 2000;
const SILENCE_MS = 7000;
const PATIENCE_S = 5;

/** When the server was last heard, while it is away. */
export const lostSince = new Signal(/** @type {number | null} */ (null));
/** Why a server that answers cannot do its work, by what was asked of it. */
export const troubles = new Signal(/** @type {Values} */ ({}));

/** @type {((versions: Values | null) => unknown)[]} */
const listeners = [];
let lastBeat = 0;
let lastHeard = Number(recall("heard")) || now();

/** The listener gets the server's versions, or null when they are unknown. @param {(versions: Values | null) => unknown} listener */
export function onNews(listener) {
  listeners.push(listener);
}

/** @param {string} topic @param {unknown} error null when the trouble is over */
export function noteTrouble(topic, error) {
  const isAbsence = error instanceof ApiError && !error.status;
  const message = error && !isAbsence ? messageOf(error) : "";
  if (message !== (troubles.value[topic] ?? "")) troubles.set({ ...troubles.value, [topic]: message });
}

export function connect() {
  reachable.watch((yes) => lostSince.set(yes ? null : lastHeard));
  if ("SharedWorker" in window) {
    new BroadcastChannel("lagesplot").onmessage = (event) => onBeat(event.data);
    new SharedWorker("/link/stream-worker.js", { type: "module" }).onerror = () => listen(onBeat);
  } else {
    listen(onBeat);
  }
  setInterval(() => (!reachable.value || Date.now() - lastBeat > SILENCE_MS) && check(), CHECK_MS);
  // Only hints: a computer with no network at all still reaches a server of its own.
  for (const hint of ["online", "offline"]) addEventListener(hint, check);
  addEventListener("pagehide", () => remember("heard", lastHeard));
}

/** @param {Beat | null} beat */
function onBeat(beat) {
  if (!beat || !reachable.value) return void check();
  lastBeat = Date.now();
  // A hidden tab may get a beat long after it was sent.
  if (!document.hidden) setClock(beat.now);
  tell(beat.versions);
}

const check = oneAtATime(async () => {
  try {
    setClock((await get("/session", {}, PATIENCE_S)).now);
    noteTrouble("session", null);
    tell(null);
  } catch (error) {
    noteTrouble("session", error);
  }
});

/** @param {Values | null} versions */
function tell(versions) {
  lastHeard = now();
  for (const listener of listeners) listener(versions);
}
