import { h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { Signal } from "../lib/signal.js";
import { dropSeenToasts, toasts } from "../lib/toasts.js";

/** @type {Values} */
export const TAB_TITLES = {
  incidents: t("Incidents"),
  map: t("Map"),
  activity: t("Units"),
  contacts: t("Contacts"),
  paper: t("Paper"),
  alarms: t("Alarms"),
  station: t("Station"),
};

export const tab = new Signal("");

/** @param {string} name */
export function openTab(name) {
  location.hash = name;
  tab.set(name);
}

/** Shows the view that the address names, else the first. @param {Record<string, HTMLElement | undefined>} views */
export function stage(views) {
  const elements = [...new Set(Object.values(views))];
  const fromAddress = () =>
    tab.set(Object.keys(views).find((name) => location.hash === `#${name}`) ?? Object.keys(views)[0]);
  addEventListener("hashchange", fromAddress);
  fromAddress();
  tab.watch((name) => elements.forEach((view) => view && (view.hidden = view !== views[name])));
  tab.watch(dropSeenToasts);
  return h("main", {}, elements, toasts);
}
