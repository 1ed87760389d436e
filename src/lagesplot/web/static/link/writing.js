// Writing an entry and telling the officer how it went.

import { messageOf } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { Signal } from "../lib/signal.js";
import { complain, confirm, warn } from "../lib/toasts.js";
import { live } from "./incident.js";
import { lateReceipt, submit } from "./outbox.js";

/** The numbers of the entries from this page, so that undo never takes somebody else's. */
export const ownEntries = new Signal(/** @type {number[]} */ ([]));

/**
 * A refusal is thrown, for the form to show.
 * @param {Entry} entry @param {string} subject what it is about, in a few words
 * @param {(receipt: Receipt) => void} tell
 */
export async function write(entry, subject, tell = report) {
  const receipt = await submit(entry, entry.type === "log" ? subject : [subject, ...typedIn(entry)].join(" · "));
  if (!receipt) confirm([t("The entry is kept here, and is delivered when the server answers.")]);
  else if (entry.type === "undo") report(receipt, {});
  else {
    ownEntries.set([...ownEntries.value, receipt.no]);
    tell(receipt);
  }
  return receipt;
}

/** For a click, which has no form to show a refusal in. @type {(...args: Parameters<typeof write>) => Promise<Receipt | null>} */
export async function writeOrComplain(...args) {
  try {
    return await write(...args);
  } catch (error) {
    complain(messageOf(error));
    return null;
  }
}

/** @param {Receipt} receipt @param {Record<string, () => unknown>} actions */
export function report(receipt, actions = undoAction(receipt)) {
  const lines = [receipt.text, ...(receipt.reading ? [receipt.reading] : []), ...receipt.notes];
  if (receipt.warnings.length) warn([...receipt.warnings, ...lines], actions);
  else confirm(lines, actions);
}

/** @param {Receipt} receipt */
export function undoAction(receipt) {
  return { [t("Undo")]: () => undo(receipt.no) };
}

/** @param {number} no */
export function undo(no) {
  ownEntries.set(ownEntries.value.filter((own) => own !== no));
  return writeOrComplain({ type: "undo", no }, t("Undo entry {no}", { no }));
}

export function undoOwnLast() {
  const no = ownEntries.value.findLast((own) => !live.value.diary.get(String(own))?.undone);
  if (no) undo(no);
}

lateReceipt.watch((receipt) => {
  if (receipt && (receipt.warnings.length || receipt.notes.length))
    warn([...receipt.warnings, receipt.text, ...receipt.notes]);
});

/** @param {Entry} entry */
function typedIn(entry) {
  const values = Object.entries({ ...entry, ...Object(entry.attributes) });
  const unsaid = ["type", "object", "symbol", "callsign", "function", "as"];
  return values
    .filter(([key, value]) => value && typeof value === "string" && !unsaid.includes(key))
    .map(([, value]) => value);
}
