import { fill, h } from "../lib/dom.js";
import { filledIn, form, keepDraft, messageOf, submitButton, textField } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { dateAndTime } from "../lib/time.js";
import { get, post } from "../link/api.js";
import { pageOf } from "../link/incident.js";
import { mayWrite, name, setName } from "../link/session.js";
import { positionField } from "./position-field.js";
import { tab } from "./tabs.js";

export function startView() {
  const list = h("div", {});
  tab.watch(async (current) => {
    if (current !== "incidents") return;
    try {
      const incidents = await get("/incidents");
      fill(
        list,
        incidents.length ? incidents.map(row) : h("p", { class: "hint" }, t("This folder has no incident yet.")),
      );
    } catch (error) {
      fill(list, h("p", { class: "problem" }, messageOf(error)));
    }
  });
  return h(
    "div",
    { class: "page start" },
    mayWrite && newIncident(),
    h("section", { class: "card" }, h("h2", {}, t("Open an incident")), list),
  );
}

/** @param {Values} incident */
function row(incident) {
  if (incident.error)
    return h("div", { class: "message trouble" }, h("strong", {}, incident.file), h("span", {}, incident.error));
  const details = [
    dateAndTime(incident.opened),
    incident.alarm_no && t("Alarm no. {no}", { no: incident.alarm_no }),
    incident.file,
  ];
  return h(
    "a",
    { class: "message", href: pageOf(incident.file) },
    h("strong", {}, incident.name),
    h("span", {}, details.filter(Boolean).join(" · ")),
  );
}

function newIncident() {
  const element = form(
    async (values) => {
      setName(values.keeper);
      const { file } = await post("/incidents", { ...filledIn(values), by: values.keeper });
      dropDraft();
      location.assign(pageOf(file));
      await new Promise(() => {}); // stays busy, so that a second click makes no second incident
    },
    h(
      "div",
      { class: "fields" },
      textField(t("Name of the incident"), "name", { required: true, autofocus: true }),
      textField(t("Your name (keeper of the diary)"), "keeper", { required: true, value: name.value }),
      positionField(t("Where? A place name or a position"), "near").element,
      h("div", { class: "pair" }, textField(t("Rescue service"), "org"), textField(t("Alarm no."), "alarm_no")),
      h(
        "div",
        { class: "pair" },
        textField(t("Incident commander"), "leader"),
        textField(t("Diary opened at"), "at", { placeholder: t("now") }),
      ),
    ),
    h("div", { class: "actions" }, submitButton(t("Start the incident"))),
  );
  const dropDraft = keepDraft(element, "new");
  addEventListener("pageshow", () => (element.ariaBusy = null));
  return h("section", { class: "card" }, h("h2", {}, t("New incident")), element);
}
