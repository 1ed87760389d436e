import { choose, dialog } from "../lib/dialogs.js";
import { fill, h } from "../lib/dom.js";
import { language, switchLanguage, t } from "../lib/i18n.js";
import { iconButton } from "../lib/icons.js";
import { clockTime, now } from "../lib/time.js";
import { alarms } from "../link/alarms.js";
import { file, live, pageOf, shown, tick } from "../link/incident.js";
import { askName, mayWrite, name } from "../link/session.js";
import { TAB_TITLES, tab } from "./tabs.js";
import { overdueUnits } from "./units.js";

/** @param {string[]} tabs */
export function header(tabs) {
  const who = mayWrite
    ? h("button", { class: "who", title: t("Who is writing?"), onclick: askName })
    : h("span", { class: "who" }, t("Read only"));
  if (mayWrite) name.watch((text) => fill(who, text || t("Give your name")));
  return h(
    "header",
    { class: "bar" },
    title(),
    h("nav", {}, tabs.map(tabLink)),
    who,
    clock(),
    iconButton("more", t("Menu"), menu),
  );
}

export function title() {
  const element = h("div", { class: "title" });
  live.watch(({ boards: { incident } }) => {
    const details = [incident.alarm_no && t("Alarm no. {no}", { no: incident.alarm_no }), incident.org].filter(Boolean);
    fill(element, h("h1", {}, file ? incident.name : "lagesplot"), h("p", {}, details.join(" · ")));
  });
  return element;
}

export function clock() {
  const element = h("time", { class: "clock" });
  const show = () => fill(element, clockTime(now()));
  setInterval(show, 1000);
  show();
  return element;
}

/** @param {string} key */
function tabLink(key) {
  const badge = h("span", { class: "badge" });
  const link = h("a", { href: `#${key}` }, TAB_TITLES[key], badge);
  tab.watch((current) => (link.ariaCurrent = current === key ? "page" : null));
  if (key === "alarms") alarms.watch(({ waiting }) => fill(badge, waiting.length || ""));
  if (key === "activity")
    for (const signal of [shown, tick]) signal.watch(() => fill(badge, overdueUnits().length || ""));
  return link;
}

function showShortcuts() {
  const keys = [
    ["D, F2", t("New diary line")],
    ["/", t("Go to a position or a place")],
    ["S", t("Search symbols and objects")],
    ["Ctrl+Z", t("Undo my last entry")],
    ["Esc", t("Cancel")],
  ];
  dialog(
    t("Keyboard shortcuts"),
    h(
      "dl",
      {},
      keys.map(([key, meaning]) => [h("dt", {}, key), h("dd", {}, meaning)]),
    ),
  );
}

function menu() {
  choose(t("Menu"), [
    Boolean(file) && { label: t("Open the wall view"), run: () => open(pageOf(file, "wall")) },
    Boolean(file) && { label: t("All incidents"), run: () => location.assign("/") },
    mayWrite && { label: t("Change your name"), run: askName },
    Boolean(file) && { label: t("Keyboard shortcuts"), run: showShortcuts },
    { label: language === "sv" ? "In English" : "På svenska", run: switchLanguage },
  ]);
}
