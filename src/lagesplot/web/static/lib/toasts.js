// Short messages over the view. A confirmation leaves by itself; a warning stays until it is closed.

import { h } from "./dom.js";
import { button } from "./forms.js";
import { t } from "./i18n.js";
import { iconButton } from "./icons.js";

const CONFIRMATION_MS = 8000;

export const toasts = h("div", { class: "toasts", role: "status" });

/** @param {string[]} lines @param {Record<string, () => unknown>} actions */
export function confirm(lines, actions = {}) {
  toasts.querySelector(".done")?.remove();
  const element = toast("done", lines, actions);
  setTimeout(() => element.remove(), CONFIRMATION_MS);
}

/** @param {string[]} lines @param {Record<string, () => unknown>} actions */
export function warn(lines, actions = {}) {
  toasts.querySelector(".done")?.remove();
  toast("warning", lines, actions);
}

/** @param {string} message */
export function complain(message) {
  toasts.querySelector(".error")?.remove();
  toast("error", [message], {});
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
      lines.map((line) => h("p", {}, line)),
    ),
    Object.entries(actions).map(([label, action]) => button(label, closing(action), "quiet")),
    iconButton("close", t("Close"), () => element.remove(), "quiet"),
  );
  toasts.append(element);
  return element;
}
