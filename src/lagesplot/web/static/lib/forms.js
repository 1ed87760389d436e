import { fill, h } from "./dom.js";
import { forget, recall, remember } from "./storage.js";

/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Control */
/** @typedef {Parameters<typeof h>[1]} Attributes */

/** @param {string} label @param {Child} control */
export function labelled(label, control, className = "") {
  return h("label", { class: `field ${className}` }, h("span", {}, label), control);
}

/** @param {string} label @param {string} name @param {Attributes} attributes */
export function textField(label, name, attributes = {}) {
  return labelled(label, h("input", { name, autocomplete: "off", ...attributes }));
}

/** @param {string} name @param {Values | [string, string][]} choices */
export function select(name, choices, chosen = "") {
  const pairs = Array.isArray(choices) ? choices : Object.entries(choices);
  return h(
    "select",
    { name },
    pairs.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );
}

/** @param {string} label @param {string} name @param {Attributes} attributes */
export function checkbox(label, name, attributes = {}) {
  return h("label", { class: "check" }, h("input", { type: "checkbox", name, value: "ja", ...attributes }), label);
}

/** @param {string} label @param {(event: MouseEvent) => unknown} onclick */
export function button(label, onclick, className = "") {
  return h("button", { type: "button", class: className, onclick }, label);
}

/** @param {string} label */
export function submitButton(label) {
  return h("button", { class: "primary" }, label);
}

/** The form's values by name. A box that is not ticked gives an empty text. @param {HTMLFormElement} element */
export function valuesOf(element) {
  const unticked = (/** @type {Control} */ control) =>
    "checked" in control && control.type === "checkbox" && !control.checked;
  return Object.fromEntries(
    controlsOf(element).map((control) => [control.name, unticked(control) ? "" : control.value.trim()]),
  );
}

/** @param {Values} values */
export function filledIn(values) {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value));
}

/**
 * A form that runs its action once at a time, and shows a refusal beside what was typed.
 * @param {(values: Values, event: SubmitEvent) => unknown} action
 * @param {...Child} children
 */
export function form(action, ...children) {
  const problem = h("p", { class: "problem", role: "alert" });
  const element = h("form", { onsubmit }, children, problem);
  return element;

  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    if (element.ariaBusy) return;
    element.ariaBusy = "true";
    fill(problem);
    try {
      await action(valuesOf(element), event);
    } catch (error) {
      fill(problem, messageOf(error));
      problem.scrollIntoView({ block: "nearest" });
    }
    element.ariaBusy = null;
  }
}

/**
 * Keeps what is typed in the form over a reload. Call the function that is returned when the text is no longer needed.
 * @param {HTMLFormElement} element @param {string} name
 */
export function keepDraft(element, name) {
  const key = `draft/${new URLSearchParams(location.search).get("incident")}/${name}`;
  const draft = recall(key) ?? {};
  for (const control of controlsOf(element)) {
    if (draft[control.name] && control.type !== "checkbox") control.value = draft[control.name];
  }
  element.addEventListener("input", () => remember(key, valuesOf(element)));
  return () => forget(key);
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {HTMLFormElement} element */
function controlsOf(element) {
  return /** @type {Control[]} */ ([...element.querySelectorAll("input[name], select[name], textarea[name]")]);
}
