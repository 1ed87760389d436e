// One message: the box, its plan and hazards, and the units of the first, second and third alarm.

import { choose } from "../lib/dialogs.js";
import { h } from "../lib/dom.js";
import { button, messageOf } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { dateAndTime, timeSeenFrom } from "../lib/time.js";
import { complain, warn } from "../lib/toasts.js";
import { loadAlarms } from "../link/alarms.js";
import { address, post } from "../link/api.js";
import { pageOf } from "../link/incident.js";
import { mayWrite, writer } from "../link/session.js";

/** @type {Values} */
const STATUSES = { ledig: t("Available"), upptagen: t("Busy"), "ur-drift": t("Out of service") };
const LEVELS = [t("First alarm"), t("Second alarm"), t("Third alarm")];

/** @param {Alarm} alarm */
export function alarmHeading(alarm) {
  if (alarm.rank === "rejected") return t("Rejected: {line}", { line: alarm.line });
  const zone = alarm.zone ? `, ${t("zone {zone}", { zone: alarm.zone })}` : "";
  return `${alarm.title} ${alarm.code}${zone}${alarm.count > 1 ? ` ×${alarm.count}` : ""}`;
}

/** @param {Alarm} alarm */
export function alarmState(alarm) {
  if (alarm.closed) return t("Closed {time}", { time: timeSeenFrom(alarm.closed) });
  const states = [
    alarm.acknowledged &&
      t("Acknowledged {time} by {name}", { time: timeSeenFrom(alarm.acknowledged), name: alarm.acknowledged_by }),
    alarm.restored && t("Restored {time}", { time: timeSeenFrom(alarm.restored) }),
  ];
  return states.filter(Boolean).join(" · ");
}

/** @param {Alarm} alarm @param {"ack" | "open" | "escalate" | "close"} action */
export async function act(alarm, action) {
  try {
    const { file, warnings } = await post(`/alarms/${alarm.no}`, { action, by: await writer() });
    if (warnings.length) warn(warnings);
    else if (action === "open") location.assign(pageOf(file));
  } catch (error) {
    complain(messageOf(error));
  }
  await loadAlarms();
}

/** @param {AlarmCard} card */
export function alarmCard(card) {
  const { box } = card;
  return [
    h("h2", {}, alarmHeading(card)),
    h("p", { class: "hint" }, [dateAndTime(card.time), alarmState(card)].filter(Boolean).join(" · ")),
    h("div", { class: "actions" }, actions(card)),
    box?.hazards && h("p", { class: "hazard" }, h("strong", {}, t("Hazardous materials"), ": "), box.hazards),
    box && details(box, card.zone),
    h(
      "div",
      { class: "levels" },
      LEVELS.map((title, index) =>
        level(
          title,
          card.units.filter((unit) => unit.level === index + 1),
        ),
      ),
    ),
  ];
}

/** @param {AlarmCard} card */
function actions(card) {
  const doing = (/** @type {string} */ label, /** @type {Parameters<typeof act>[1]} */ action, look = "") =>
    button(label, () => act(card, action), `writer ${look}`);
  const isOpenAlarm = card.rank === "alarm" && !card.closed;
  const isPartlySent = new Set(card.units.map((unit) => unit.sent)).size > 1;
  return [
    card.waiting && doing(t("Acknowledge"), "ack", "primary"),
    isOpenAlarm && !card.file && doing(t("Open incident"), "open", card.waiting ? "" : "primary"),
    card.file && h("a", { class: "button", href: pageOf(card.file) }, t("Go to the incident")),
    card.box?.plan_file &&
      h("a", { class: "button", href: address(`/boxes/${card.code}/plan`), target: "_blank" }, t("Pre-incident plan")),
    isOpenAlarm && isPartlySent && doing(t("Send the next alarm"), "escalate"),
    !card.waiting && !card.closed && card.rank !== "rejected" && doing(t("End the alarm"), "close"),
  ];
}

/** @param {NonNullable<AlarmCard["box"]>} box @param {number | null} zone */
function details(box, zone) {
  const pairs = [
    [t("Zone"), zone && `${zone} ${box.zones[zone] ?? ""}`],
    [t("Type"), box.type_name],
    [t("Building"), box.building],
    [t("Address"), box.address],
    [t("Intersection"), box.intersection],
    [t("Position"), box.position],
    [t("Control unit"), box.control_unit],
    [t("Pre-incident plan"), box.plan],
    [t("Note"), box.note],
  ];
  return h(
    "dl",
    {},
    pairs.map(([name, value]) => Boolean(value) && [h("dt", {}, name), h("dd", {}, value)]),
  );
}

/** @param {string} title @param {RunUnit[]} units */
function level(title, units) {
  if (!units.length) return null;
  return h(
    "div",
    {},
    h("h3", {}, title, units[0].sent && h("span", { class: "tag" }, t("Sent"))),
    units.map(unitButton),
  );
}

/** @param {RunUnit} unit */
function unitButton({ callsign, status, substitute, sent }) {
  const isFree = status === "ledig";
  const standIn = substitute ? t("{callsign} goes instead", { callsign: substitute }) : t("no reserve is free");
  const state = isFree ? (sent ? t("Sent") : STATUSES[status]) : `${STATUSES[status]}: ${standIn}`;
  const onclick = () =>
    choose(
      callsign,
      Object.entries(STATUSES).map(([key, label]) => ({ label, run: () => setStatus(callsign, key) })),
    );
  return h(
    "button",
    { class: `message ${isFree ? "" : "trouble"}`, disabled: !mayWrite, onclick },
    h("strong", {}, callsign),
    h("span", {}, state),
  );
}

/** @param {string} callsign @param {string} status */
async function setStatus(callsign, status) {
  await post("/alarms/units", { callsign, status, by: await writer() });
  await loadAlarms();
}
