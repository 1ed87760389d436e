// The field that writes a diary line: type, Enter.

import { fill, h, isTyping } from "../lib/dom.js";
import { keepDraft, labelled, messageOf, select, submitButton, textField, valuesOf } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { iconButton } from "../lib/icons.js";
import { newId, post } from "../link/api.js";
import { lookingAt, route, sync } from "../link/incident.js";
import { session, writer } from "../link/session.js";
import { report, write } from "../link/writing.js";

/** @param {() => void} onWritten */
export function composer(onWritten) {
  const text = h("textarea", {
    name: "text",
    rows: 2,
    "aria-label": t("New diary line"),
    "aria-keyshortcuts": "D F2",
    placeholder: t("Write in the diary (D), then Enter"),
    onkeydown,
  });
  const kind = select("kind", session.kinds);
  const at = h("input", { name: "at", placeholder: t("now"), autocomplete: "off" });
  /** @type {HTMLInputElement} */
  const picker = h("input", {
    type: "file",
    multiple: true,
    hidden: true,
    onchange: () => attach([...(picker.files ?? [])]),
  });
  const chips = h("div", { class: "chips" });
  const problem = h("p", { class: "problem", role: "alert" });
  const element = h(
    "form",
    { class: "composer", onsubmit },
    problem,
    h(
      "div",
      { class: "options" },
      labelled(t("Kind"), kind),
      labelled(t("Time"), at),
      textField(t("Diary"), "book", { placeholder: t("main") }),
    ),
    chips,
    text,
    h(
      "div",
      { class: "send" },
      iconButton("attach", t("Attach a file"), () => picker.click()),
      picker,
      submitButton(t("Write")),
    ),
  );
  let files = /** @type {File[]} */ ([]);
  let uploadId = "";
  keepDraft(element, "diary");
  addEventListener("keydown", (event) => {
    const isPlainD =
      event.key.toLowerCase() === "d" && !isTyping(event) && !event.ctrlKey && !event.metaKey && !event.altKey;
    if ((!isPlainD && event.key !== "F2") || document.querySelector("dialog")) return;
    event.preventDefault();
    text.focus();
  });
  return { element, restore };

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    if (event.key === "Escape") text.blur();
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    element.requestSubmit();
  }

  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    fill(problem);
    if (element.ariaBusy || !(text.value.trim() || files.length)) return;
    try {
      await writer();
      lookingAt.set(null);
      await (files.length ? writeWithFiles(valuesOf(element)) : writeLine(valuesOf(element)));
      onWritten();
    } catch (error) {
      fill(problem, messageOf(error));
    }
  }

  /** The field is emptied at once, ready for the next line. @param {Values} values */
  async function writeLine(values) {
    if (!values.text) return;
    show({ text: "", kind: "handelse", at: "" });
    try {
      await write({ type: "log", ...values }, values.text, (receipt) => receipt.warnings.length && report(receipt));
    } catch (error) {
      show({ ...values, text: [values.text, text.value].filter(Boolean).join("\n") });
      throw error;
    }
  }

  /** Files do not fit in the outbox, so the line stays in the field until the server has it. @param {Values} values */
  async function writeWithFiles(values) {
    const limit = session.attachments_mb;
    if (files.reduce((sum, { size }) => sum + size, 0) > limit * 1e6)
      throw new Error(t("The limit is {limit} MB.", { limit }));
    element.ariaBusy = "true";
    text.readOnly = true;
    try {
      const attachments = await Promise.all(
        files.map(async (file) => ({ name: file.name, base64: await inBase64(file) })),
      );
      const words = values.text || files.map(({ name }) => name).join(", ");
      await post(`${route}/entries`, {
        type: "log",
        ...values,
        text: words,
        attachments,
        id: uploadId,
        by: await writer(),
      });
    } finally {
      element.ariaBusy = null;
      text.readOnly = false;
    }
    show({ text: "", kind: "handelse", at: "" });
    setFiles([]);
    await sync();
  }

  /** @param {File[]} chosen */
  function attach(chosen) {
    setFiles([...files, ...chosen]);
    picker.value = "";
    text.focus();
  }

  /** @param {File[]} next */
  function setFiles(next) {
    files = next;
    uploadId = newId();
    const chip = (/** @type {File} */ file) =>
      h(
        "span",
        {},
        file.name,
        iconButton(
          "close",
          t("Remove {name}", { name: file.name }),
          () => setFiles(files.filter((other) => other !== file)),
          "quiet",
        ),
      );
    fill(chips, files.map(chip));
  }

  /** @param {Values} values */
  function show(values) {
    [text.value, kind.value, at.value] = [values.text, values.kind, values.at];
    element.dispatchEvent(new Event("input"));
  }

  /** @param {string} words */
  function restore(words) {
    show({ ...valuesOf(element), text: [words, text.value].filter(Boolean).join("\n") });
    text.focus();
  }
}

/** @param {File} file @returns {Promise<string>} */
function inBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
