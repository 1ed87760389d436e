// Every entry is stored in the browser before it is sent, and stays there until the server has it.
// Its id makes it harmless to send twice, as two tabs or a lost answer will.

import { messageOf } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { oneAtATime, Signal } from "../lib/signal.js";
import { forget, recallAll, remember } from "../lib/storage.js";
import { now } from "../lib/time.js";
import { complain } from "../lib/toasts.js";
import { ApiError, newId, post, reachable } from "./api.js";
import { noteTrouble, onNews } from "./connection.js";
import { file, live, route, sync } from "./incident.js";
import { writer } from "./session.js";

/** @typedef {{id: string, order: number, typed: number, words: string, entry: Entry, refused?: string}} Waiting */

const PATIENCE_S = 20;
const WAIT_FOR_ANSWER_MS = 3000;
const NEVER_TAKEN = [400, 413, 500];

export const waiting = new Signal(stored());
/** The latest receipt of an entry that its sender had stopped waiting for. */
export const lateReceipt = new Signal(/** @type {Receipt | null} */ (null));

/** @type {Map<string, {resolve: (receipt: Receipt | null) => void, reject: (error: unknown) => void}>} */
const senders = new Map();

export function openOutbox() {
  onNews(() => waiting.value.some((item) => !item.refused) && deliver());
  addEventListener("storage", () => waiting.set(stored()));
  deliver();
}

/**
 * Gives the receipt, or null if the entry has to wait. A refusal is thrown.
 * @param {Entry} entry @param {string} words what to show while it waits
 * @returns {Promise<Receipt | null>}
 */
export async function submit(entry, words) {
  const typed = now();
  const signed = { ...entry, by: await writer(), incident: live.value.boards.incident.id || null };
  const item = {
    id: newId(),
    order: Math.max(typed, ...stored().map(({ order }) => order + 1)),
    typed,
    words,
    entry: signed,
  };
  if (!keep(item)) complain(t("This browser cannot store the entry. Do not reload until it is delivered."));
  return new Promise((resolve, reject) => {
    senders.set(item.id, { resolve, reject });
    const stopWaiting = () => senders.delete(item.id) && resolve(null);
    setTimeout(stopWaiting, reachable.value ? WAIT_FOR_ANSWER_MS : 0);
    deliver().then(stopWaiting);
  });
}

/** @param {Waiting} item */
export function discard(item) {
  forget(keyOf(item));
  waiting.set(stored());
}

const deliver = oneAtATime(async () => {
  for (const item of stored().filter(({ refused }) => !refused)) {
    try {
      const typed = new Date(item.typed).toISOString();
      await accepted(item, await post(`${route}/entries`, { ...item.entry, id: item.id, typed }, PATIENCE_S));
    } catch (error) {
      if (!(error instanceof ApiError && NEVER_TAKEN.includes(error.status))) return noteTrouble("outbox", error);
      refused(item, error);
    }
  }
  noteTrouble("outbox", null);
});

/** @param {Waiting} item @param {Receipt} receipt */
async function accepted(item, receipt) {
  await sync();
  discard(item);
  const sender = senders.get(item.id);
  if (sender) sender.resolve(receipt);
  else lateReceipt.set(receipt);
}

/** A sender that still waits has the text in its form. Otherwise the text stays here. @param {Waiting} item @param {unknown} error */
function refused(item, error) {
  const sender = senders.get(item.id);
  if (sender) {
    discard(item);
    sender.reject(error);
  } else {
    keep({ ...item, refused: messageOf(error) });
  }
}

/** @param {Waiting} item */
function keep(item) {
  const isKept = remember(keyOf(item), item);
  waiting.set(stored());
  return isKept;
}

/** @param {Waiting} item */
function keyOf(item) {
  return `outbox/${file}/${item.id}`;
}

/** @returns {Waiting[]} */
function stored() {
  return recallAll(`outbox/${file}/`).sort((a, b) => a.order - b.order);
}
