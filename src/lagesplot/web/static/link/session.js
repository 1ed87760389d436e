// What this browser may do, and who sits at it.

import { ask } from "../lib/dialogs.js";
import { textField } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { Signal } from "../lib/signal.js";
import { recall, remember } from "../lib/storage.js";
import { setClock } from "../lib/time.js";
import { get } from "./api.js";

/** @type {Session} */
export const session = await loadSession();
export const mayWrite = session.role !== "view";
export const name = new Signal(/** @type {string} */ (recall("name") ?? ""));

/** @param {string} text */
export function setName(text) {
  remember("name", text);
  name.set(text);
}

/** @returns {Promise<void>} */
export function askName() {
  const field = textField(t("Your name or function. It goes in the diary."), "name", {
    value: name.value,
    required: true,
    pattern: ".*\\S.*",
  });
  const dialog = ask(t("Who is writing?"), field, t("Continue"), (values) => setName(values.name));
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve()));
}

export async function writer() {
  if (!name.value) await askName();
  if (!name.value) throw new Error(t("Nothing is written without a name."));
  return name.value;
}

/** The last one is kept, for a reload while the server is away. */
async function loadSession() {
  try {
    const loaded = await get("/session", {}, 5);
    setClock(loaded.now);
    remember("session", loaded);
    return loaded;
  } catch (error) {
    return recall("session") ?? Promise.reject(error);
  }
}
