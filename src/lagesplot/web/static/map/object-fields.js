// The fields that describe an object, for plotting and for editing.

import { h } from "../lib/dom.js";
import { checkbox, labelled, select, textField } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { iconButton } from "../lib/icons.js";
import { scenarioNames } from "./objects.js";
import { sample } from "./palette.js";

export const ATTRIBUTE = "attribute:";

/** @param {MapSymbol | undefined} symbol @param {Child} title @param {() => void} onClose */
export function panelHead(symbol, title, onClose) {
  return h(
    "div",
    { class: "head" },
    sample(symbol),
    h("h2", { lang: "sv" }, title),
    iconButton("close", t("Close"), onClose, "quiet"),
  );
}

/** @param {MapSymbol | undefined} symbol */
export function attributeFields(symbol) {
  return (symbol?.attributes ?? []).map(({ key, name, type, unit, choices }) => {
    if (type === "flag") return checkbox(name, ATTRIBUTE + key);
    if (type !== "choice")
      return textField(unit ? `${name} (${unit})` : name, ATTRIBUTE + key, {
        inputmode: type === "number" && "decimal",
      });
    return labelled(name, select(ATTRIBUTE + key, [["", "–"], ...Object.entries(choices)]));
  });
}

export function scenarioField() {
  const known = h(
    "datalist",
    { id: "scenarios" },
    scenarioNames().map((value) => h("option", { value })),
  );
  return [textField(t("Om-fall (a forecast, not the present)"), "scenario", { list: "scenarios" }), known];
}

/** @param {Values} values */
export function attributesIn(values) {
  const pairs = Object.entries(values).filter(([name]) => name.startsWith(ATTRIBUTE));
  return Object.fromEntries(pairs.map(([name, value]) => [name.slice(ATTRIBUTE.length), value]));
}
