// Short messages over the view. A confirmation leaves by itself; a warning stays until it is closed
// or the officer has gone on to something else.

import { h, unbroken } from "./dom.js";
import { button } from "./forms.js";
import { t } from "./i18n.js";
import { iconButton } from "./icons.js";

const CONFIRMATION_MS = 8000;
const TIME_TO_READ_MS = 4000;

export const toasts = h("div", { class: "toasts", role: "status" });

/** @param {string[]} lines @param {Record<string, () => unknown>} actions */
export function confirm(lines, actions = {}) {
  const element = toast("done", lines, actions);
  setTimeout(() => element.remove(), CONFIRMATION_MS);
}

/** @param {string[]} lines @param {Record<string, () => unknown>} actions */
export function warn(lines, actions = {}) {
  toast("warning", lines, actions);
}

/** @param {string} message */
export function complain(message) {
  toast("error", [message], {});
}

export function dropSeenToasts() {
  for (const element of toasts.querySelectorAll(".done, .seen")) element.remove();
}

/** @param {string} kind @param {string[]} lines @param {Record<string, () => unknown>} actions */
function toast(kind, lines, actions) {
  const closing = (/** @type {() => unknown} */ action) => () => {
    element.remove();
    action();
  };
  /** @type {HTMLElement} */
  const element = h(
    "div",
    { class: `toast ${kind}` },
    h(
      "div",
      {},
      lines.map((line) => h("p", {}, unbroken(line))),
    ),
    Object.entries(actions).map(([label, action]) => button(label, closing(action), "quiet")),
    iconButton("close", t("Close"), () => element.remove(), "quiet"),
  );
  dropSeenToasts();
  toasts.append(element);
  setTimeout(() => element.classList.add("seen"), TIME_TO_READ_MS);
  return element;
}
