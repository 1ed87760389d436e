// A field for a typed position, which says how the text is read while it is typed.

import { fill, h, unbroken } from "../lib/dom.js";
import { labelled, messageOf } from "../lib/forms.js";
import { afterPause, oneAtATime, Signal } from "../lib/signal.js";
import { get } from "../link/api.js";
import { file } from "../link/incident.js";

const PAUSE_MS = 200;

/** @param {string} label @param {string} name @param {() => Record<string, unknown>} options more of the query */
export function positionField(label, name, options = () => ({})) {
  const reading = new Signal(/** @type {Reading | null} */ (null));
  const answer = h("div", { class: "reading", "aria-live": "polite" });
  const input = h("input", { name, autocomplete: "off", spellcheck: "false" });

  const read = oneAtATime(async () => {
    const text = input.value.trim();
    const result = text ? await get("/reading", { text, incident: file, ...options() }).catch(messageOf) : "";
    if (text !== input.value.trim()) return;
    const found = /** @type {Reading | null} */ (typeof result === "string" ? null : result);
    if (found)
      fill(
        answer,
        h("p", {}, unbroken(found.reading)),
        found.warnings.map((warning) => h("p", { class: "caution" }, warning)),
      );
    else fill(answer, result && h("p", { class: "unread" }, result));
    answer.classList.remove("stale");
    reading.set(found);
  });

  input.addEventListener("input", afterPause(PAUSE_MS, read));
  // An answer about an earlier text must not be taken for this one.
  input.addEventListener("input", () => answer.classList.add("stale"));
  return { element: h("div", { class: "position" }, labelled(label, input), answer), input, reading, read };
}
