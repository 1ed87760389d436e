// Who takes part and how they are reached, and what the head of every form says.

import { ask, choose } from "../lib/dialogs.js";
import { fill, h } from "../lib/dom.js";
import { button, filledIn, textField } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { shown } from "../link/incident.js";
import { write } from "../link/writing.js";
import { card, edited, editHint, pressed, table } from "./table.js";
import { whenField } from "./units.js";

/** @typedef {[key: string, title: string, width: number]} Field */

/** @type {Field[]} */
const ORGANISATION = [
  ["org", t("Organisation"), 9],
  ["place", t("Place"), 8],
  ["phone", t("Telephone"), 9],
  ["fax", t("Fax"), 9],
  ["email", t("E-mail"), 10],
  ["note", t("Note"), 10],
];
/** @type {Field[]} */
const RADIO = [
  ["net", t("Radio net"), 9],
  ["channel", t("Channel"), 8],
  ["callsign", t("Call sign"), 8],
  ["selective", t("Selective call"), 8],
];
/** @type {Field[]} */
const FACTS = [
  ["name", t("Name of the incident"), 13],
  ["org", t("Rescue service"), 11],
  ["alarm_no", t("Alarm no."), 6],
  ["leader", t("Incident commander"), 10],
  ["keeper", t("Keeper of the diary"), 8],
  ["near", t("Position"), 9],
  ["map_scale", t("Map scale 1:"), 6],
];

export function contactsView() {
  const name = pressed(t("Function"), 11, dressName, offerRemoval);
  const [organisation, radio] = [ORGANISATION, RADIO].map((fields) =>
    table([name, ...fields.map(contactColumn)], (contact) => contact.function),
  );
  const changed = h("p", { class: "caution" });
  shown.watch(({ boards }) => {
    organisation.show(boards.contacts);
    radio.show(boards.contacts);
    fill(
      changed,
      boards.incident.organisation_changed && t("The organisation has changed since its board was issued."),
    );
  });
  return h(
    "div",
    { class: "page" },
    card(
      t("Organisation"),
      [editHint(), button(t("New contact"), askContact, "writes")],
      changed,
      organisation.element,
    ),
    card(t("Radio"), null, radio.element),
    factsCard(),
  );
}

/** @param {Field} field */
function contactColumn([key, title, width]) {
  return edited(
    title,
    width,
    (/** @type {Values} */ contact) => contact[key],
    (contact, value) => ({ type: "contact", function: contact.function, [key]: value }),
  );
}

/** @param {HTMLButtonElement} element @param {Values} contact */
function dressName(element, contact) {
  element.className = "name";
  if (!element.textContent) fill(element, contact.function);
}

/** @param {Values} contact */
function offerRemoval({ function: name }) {
  const label = t("Remove {name}", { name });
  choose(name, [{ label, run: () => write({ type: "contact", function: name, remove: true }, label) }]);
}

function askContact() {
  const fields = [...ORGANISATION, ...RADIO].map(([key, title]) => textField(title, key));
  const all = h(
    "div",
    { class: "pair" },
    textField(t("Function"), "function", { required: true }),
    fields,
    whenField(),
  );
  ask(t("New contact"), all, t("Add"), (values) => write({ type: "contact", ...filledIn(values) }, values.function));
}

function factsCard() {
  const columns = FACTS.map(([key, title, width]) =>
    edited(
      title,
      width,
      (/** @type {Values} */ facts) => facts[key] ?? "",
      (_, value) => ({ type: "set", [key]: value }),
    ),
  );
  const board = table(columns, () => t("The incident"));
  shown.watch(({ boards: { incident } }) => {
    const { name, org, alarm_no, leader, keeper, near, map_scale } = incident;
    board.show([{ name, org, alarm_no, leader, keeper, near: near?.text ?? "", map_scale: String(map_scale ?? "") }]);
  });
  return card(t("The incident"), null, board.element);
}
