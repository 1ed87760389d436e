import { ask } from "../lib/dialogs.js";
import { fill, h } from "../lib/dom.js";
import { button, labelled, messageOf, select, textField } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { oneAtATime, Signal } from "../lib/signal.js";
import { timeSeenFrom } from "../lib/time.js";
import { warn } from "../lib/toasts.js";
import { alarms, loadAlarms } from "../link/alarms.js";
import { get, post } from "../link/api.js";
import { writer } from "../link/session.js";
import { alarmCard, alarmHeading, alarmState } from "./alarm-card.js";
import { openTab, tab } from "./tabs.js";

const chosen = new Signal(0);

/** @param {number} no */
export function showAlarm(no) {
  chosen.set(no);
  openTab("alarms");
}

export function alarmsView() {
  const list = h("div", { class: "queue" });
  const card = h("section", { class: "card run-card", "aria-label": t("Run card") });
  let drawn = "";
  const drawCard = oneAtATime(async () => {
    if (tab.value !== "alarms") return;
    try {
      /** @type {AlarmCard | null} */
      const found = chosen.value ? await get(`/alarms/${chosen.value}`) : null;
      if (drawn !== (drawn = JSON.stringify(found))) fill(card, found && alarmCard(found));
    } catch (error) {
      drawn = "";
      fill(card, h("p", { class: "problem" }, messageOf(error)));
    }
  });
  alarms.watch(({ waiting, recent }) => {
    if (!chosen.value) chosen.set((waiting[0] ?? recent[0])?.no ?? 0);
    fill(
      list,
      rows(t("Waiting"), waiting, t("No message is waiting.")),
      recent.length > 0 && rows(t("Last 24 hours"), recent, ""),
    );
    drawCard();
  });
  chosen.watch((no) => {
    for (const row of list.querySelectorAll("button")) row.ariaCurrent = String(row.value === String(no));
    drawCard();
  });
  tab.watch(drawCard);
  return h("div", { class: "page alarms" }, h("div", {}, list, button(t("Enter an alarm"), askAlarm, "writer")), card);
}

/** @param {string} heading @param {Alarm[]} messages @param {string} empty */
function rows(heading, messages, empty) {
  return h(
    "section",
    { class: "card" },
    h("h2", {}, heading),
    messages.length ? messages.map(row) : h("p", { class: "hint" }, empty),
  );
}

/** @param {Alarm} alarm */
function row(alarm) {
  const className = `message ${alarm.waiting ? alarm.rank : ""}`;
  return h(
    "button",
    {
      class: className,
      value: alarm.no,
      "aria-current": String(alarm.no === chosen.value),
      onclick: () => chosen.set(alarm.no),
    },
    h("strong", {}, `${timeSeenFrom(alarm.time)} ${alarmHeading(alarm)}`),
    h("span", {}, [alarm.place, alarmState(alarm)].filter(Boolean).join(" · ")),
  );
}

function askAlarm() {
  const kinds = { FIRE: t("Fire"), MEDICAL: t("Medical"), POLICE: t("Police") };
  const fields = [
    textField(t("Box, building, address or intersection"), "box", { required: true }),
    labelled(t("Kind"), select("message", kinds)),
  ];
  ask(t("Enter an alarm"), fields, t("Raise the alarm"), async (values) => {
    const { no, warnings } = await post("/alarms", { ...values, by: await writer() });
    if (warnings.length) warn(warnings);
    chosen.set(no);
    await loadAlarms();
  });
}
