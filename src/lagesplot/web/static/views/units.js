import { ask, choose } from "../lib/dialogs.js";
import { fill, h } from "../lib/dom.js";
import { button, checkbox, filledIn, labelled, select, textField } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { clockTime, date, dateAndTime, timeSeenFrom } from "../lib/time.js";
import { momentShown, shown, tick } from "../link/incident.js";
import { session } from "../link/session.js";
import { write } from "../link/writing.js";
import { positionField } from "./position-field.js";
import { card, edited, editHint, plain, pressed, table } from "./table.js";

/** @param {Unit} unit */
export function isOverdue({ due, status }) {
  return due !== null && status !== "klar" && momentShown() > Date.parse(due);
}

export function unitsShown() {
  return [...shown.value.units.values()].sort((a, b) => a.no - b.no);
}

export function overdueUnits() {
  return unitsShown().filter(isOverdue);
}

/** @param {Unit} unit */
export function statusName({ status }) {
  return session.statuses[status] ?? "–";
}

/** @param {Unit} unit */
export function unitName(unit) {
  return [
    unit.callsign,
    isOverdue(unit) && h("span", { class: "tag late" }, t("Overdue")),
    unit.cooperating && h("span", { class: "tag cooperating" }, t("Cooperating")),
  ];
}

export function unitsCard() {
  const time = (/** @type {string | null} */ moment) => timeSeenFrom(moment, momentShown());
  const field = (
    /** @type {string} */ title,
    /** @type {number} */ width,
    /** @type {string} */ key,
    /** @type {(unit: Unit) => string} */ valueOf,
  ) =>
    edited(title, width, valueOf, ({ callsign }, value) => ({
      type: "unit",
      callsign,
      [key]: key === "crew" ? value || "0" : value,
    }));
  const board = table(
    [
      plain(t("Call sign"), 7, unitName),
      field(t("Type"), 7, "unit_type", (unit) => unit.type),
      pressed(t("Status"), 8.5, dressStatus, offerStatuses),
      field(t("Place"), 7, "where", (unit) => unit.where),
      field(t("Task"), 14, "task", (unit) => unit.task),
      field(t("Due"), 4.5, "due", (unit) => typedTime(unit.due)),
      plain(t("Deployed"), 4.5, (unit) => time(unit.deployed)),
      plain(t("Finished"), 4.5, (unit) => time(unit.finished)),
      field(t("Crew"), 3.5, "crew", (unit) => String(unit.crew ?? "")),
      field(t("Note"), 8, "note", (unit) => unit.note),
    ],
    (/** @type {Unit} */ unit) => unit.callsign,
    (unit) => (isOverdue(unit) ? "overdue" : ""),
  );
  for (const signal of [shown, tick]) signal.watch(() => board.show(unitsShown()));
  return card(t("Units"), [editHint(), button(t("New unit"), askUnit, "writes")], board.element);
}

/** In a form that can be typed back. @param {string | null} moment */
function typedTime(moment) {
  if (!moment) return "";
  return date(moment) === date(momentShown()) ? clockTime(moment) : dateAndTime(moment);
}

/** @param {HTMLButtonElement} element @param {Unit} unit */
function dressStatus(element, unit) {
  element.className = `status ${unit.status}`;
  element.ariaLabel = `${unit.callsign}: ${t("Status")} ${statusName(unit)}`;
  if (element.textContent !== statusName(unit)) fill(element, statusName(unit));
}

/** @param {Unit} unit */
export function offerStatuses({ callsign, cooperating }) {
  const at = h("input", { name: "at", placeholder: t("now"), autocomplete: "off" });
  const change = (/** @type {string} */ label, /** @type {object} */ fields, className = "quiet") => ({
    label,
    className,
    run: () =>
      write(
        { type: "unit", callsign, ...fields, at: at.value },
        "status" in fields ? callsign : `${callsign}: ${label}`,
      ),
  });
  choose(
    callsign,
    [
      ...Object.entries(session.statuses).map(([status, label]) => change(label, { status }, `status ${status}`)),
      change(cooperating ? t("Make it an own unit") : t("Make it a cooperating unit"), { cooperating: !cooperating }),
      change(t("Take it off the board"), { remove: true }),
    ],
    labelled(t("Time"), at),
  );
}

function askUnit() {
  const fields = [
    h(
      "div",
      { class: "pair" },
      textField(t("Call sign"), "callsign", { required: true }),
      textField(t("Type"), "unit_type"),
    ),
    h(
      "div",
      { class: "pair" },
      labelled(t("Status"), select("status", session.statuses)),
      textField(t("Crew"), "crew", { type: "number", min: 0 }),
    ),
    positionField(t("Place"), "where").element,
    textField(t("Task"), "task"),
    h("div", { class: "pair" }, textField(t("Due"), "due"), whenField()),
    checkbox(t("Cooperating"), "cooperating"),
  ];
  ask(t("New unit"), fields, t("Add"), (values) =>
    write({ type: "unit", ...filledIn(values), cooperating: values.cooperating ? true : null }, values.callsign),
  );
}

export function whenField() {
  return textField(t("Time"), "at", { placeholder: t("now") });
}
