import { h } from "./dom.js";
import { button, form, keepDraft, messageOf, submitButton } from "./forms.js";
import { t } from "./i18n.js";
import { iconButton } from "./icons.js";
import { complain } from "./toasts.js";

/** @param {string} title @param {Child} content */
export function dialog(title, content, className = "") {
  const close = iconButton("close", t("Close"), () => element.close(), "quiet");
  const element = h("dialog", { class: className, "aria-label": title }, h("h2", {}, title), content, close);
  element.addEventListener("close", () => element.remove());
  document.body.append(element);
  element.showModal();
  return element;
}

/**
 * A form in a dialog, which closes when the action has gone well.
 * @param {string} title @param {Child} fields @param {string} verb @param {(values: Values) => unknown} action
 */
export function ask(title, fields, verb, action) {
  const cancel = button(t("Cancel"), () => element.close());
  const content = form(
    async (values) => {
      await action(values);
      element.close();
    },
    h("div", { class: "fields" }, fields),
    h("div", { class: "actions" }, submitButton(verb), cancel),
  );
  const dropDraft = keepDraft(content, title);
  const element = dialog(title, content);
  element.addEventListener("close", dropDraft);
  return element;
}

/** @typedef {{label: string, run: () => unknown, className?: string}} Choice */

/** A short list of large buttons. @param {string} title @param {(Choice | false)[]} choices @param {Child} below */
export function choose(title, choices, below = null) {
  const buttons = choices.map((choice) => choice && button(choice.label, () => take(choice), choice.className));
  const element = dialog(title, h("div", { class: "choices" }, buttons, below), "narrow");

  /** @param {Choice} choice */
  async function take(choice) {
    element.close();
    try {
      await choice.run();
    } catch (error) {
      complain(messageOf(error));
    }
  }
}
