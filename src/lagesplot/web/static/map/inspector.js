// The side panel for the selected object. It sends only the fields that were changed here.

import { h } from "../lib/dom.js";
import { button, form, submitButton, textField, valuesOf } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { editable, shown } from "../link/incident.js";
import { write, writeOrComplain } from "../link/writing.js";
import { positionField } from "../views/position-field.js";
import { offerStatuses, statusName, whenField } from "../views/units.js";
import { reportOnMap } from "./editing.js";
import { ATTRIBUTE, attributeFields, attributesIn, panelHead, scenarioField } from "./object-fields.js";
import { symbolOf } from "./palette.js";
import { showReading } from "./readings.js";
import { selected } from "./state.js";

/** @param {L.Map} map @param {MapObject} first */
export function inspector(map, first) {
  const symbol = symbolOf(first.symbol);
  const isUnit = shown.value.units.has(first.id);
  const title = h("span");
  const facts = h("p", { class: "hint" });
  const status = h("button", { type: "button" });
  const position = positionField(t("New position"), "where");
  let object = first;
  /** @type {Values} */
  let saved = {};

  const fields = h(
    "fieldset",
    {},
    isUnit ? status : textField(t("Label"), "label"),
    position.element,
    !isUnit && [attributeFields(symbol), scenarioField()],
    whenField(),
    h("div", { class: "actions writes" }, submitButton(t("Save")), button(t("Remove"), remove, "danger")),
  );
  const element = form(
    save,
    panelHead(symbol, title, () => selected.set(null)),
    facts,
    fields,
  );
  saved = valuesOf(element);
  position.reading.watch((reading) => element.isConnected && showReading(map, reading));
  show(first);
  return { element, show };

  /** A field that has been typed in is left alone. @param {MapObject} next */
  function show(next) {
    object = next;
    title.textContent = next.layer.name;
    facts.textContent = [t("No. {no}", { no: next.no }), next.size, next.place].filter(Boolean).join(" · ");
    fields.disabled = !editable.value;
    const unit = shown.value.units.get(next.id);
    if (unit)
      Object.assign(status, {
        className: `status ${unit.status}`,
        textContent: statusName(unit),
        onclick: () => offerStatuses(unit),
      });
    const typed = valuesOf(element);
    for (const name of Object.keys(saved).filter((name) => name !== "where" && name !== "at")) {
      const value = name.startsWith(ATTRIBUTE)
        ? (next.attributes[name.slice(ATTRIBUTE.length)] ?? "")
        : name === "label"
          ? next.label
          : next.scenario;
      const isUntouched = typed[name] === saved[name];
      saved[name] = setValue(element, name, value, isUntouched);
    }
  }

  /** @param {Values} values */
  async function save({ where, at, ...values }) {
    const changed = Object.fromEntries(Object.entries(values).filter(([name, value]) => value !== saved[name]));
    const tell = (/** @type {Receipt} */ receipt) => reportOnMap(map, receipt);
    const { id, layer } = object;
    if (Object.keys(changed).length) {
      const entry = {
        type: "edit",
        object: id,
        label: changed.label,
        scenario: changed.scenario,
        attributes: attributesIn(changed),
        at,
      };
      await write(entry, `${t("Edit")}: ${layer.name}`, tell);
      saved = { ...saved, ...changed };
    }
    if (where) await write({ type: "move", object: id, where, at }, `${t("Move")}: ${layer.name}`, tell);
    if (element.isConnected) selected.set(null);
  }

  function remove() {
    writeOrComplain(
      { type: "remove", object: object.id, at: valuesOf(element).at },
      `${t("Remove")}: ${object.layer.name}`,
    );
  }
}

/** Gives the value as the form would read it. @param {HTMLFormElement} element @param {string} name @param {string} value @param {boolean} shouldShow */
function setValue(element, name, value, shouldShow) {
  const control = /** @type {HTMLInputElement} */ (element.elements.namedItem(name));
  if (control.type !== "checkbox") {
    if (shouldShow) control.value = value;
    return shouldShow ? control.value : value;
  }
  if (shouldShow) control.checked = value === "ja";
  return value === "ja" ? value : "";
}
