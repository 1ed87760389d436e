// What stands in the map's corners: the wind, and what the map works out by itself.

import { fill, h, unbroken } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { t } from "../lib/i18n.js";
import { afterPause, oneAtATime } from "../lib/signal.js";
import { timeSeenFrom } from "../lib/time.js";
import { get } from "../link/api.js";
import { atShown, momentShown, route, shown } from "../link/incident.js";
import { objectsShown } from "./objects.js";
import { scenario } from "./state.js";

const PAUSE_MS = 400;
const ROOMY_PX = 1200;

/** @param {L.Map} map @param {L.ControlPosition} position @param {HTMLElement} element */
export function corner(map, position, element) {
  L.DomEvent.disableClickPropagation(element);
  L.DomEvent.disableScrollPropagation(element);
  Object.assign(new L.Control({ position }), { onAdd: () => element }).addTo(map);
}

export function wind() {
  const element = h("p", { class: "plate wind" });
  shown.watch(({ boards: { weather } }) => {
    if (!weather?.wind) return fill(element);
    const arrow = weather.wind_from_deg !== null && icon("wind");
    if (arrow) arrow.style.rotate = `${weather.wind_from_deg}deg`;
    fill(element, arrow, h("b", {}, `${t("Wind")} ${weather.wind}`), timeSeenFrom(weather.time, momentShown()));
  });
  return element;
}

export function findings() {
  const list = h("ul", { lang: "sv" });
  const summary = h("summary");
  const element = h("details", { class: "plate findings", open: innerWidth >= ROOMY_PX, hidden: true }, summary, list);
  const load = oneAtATime(async () => {
    const answer = await get(`${route}/findings`, { at: atShown(), scenario: scenario.value }, 60).catch(() => null);
    if (!answer) return;
    fill(summary, `${t("To note")} (${answer.findings.length})`);
    fill(
      list,
      answer.findings.map((/** @type {string} */ line) => h("li", {}, unbroken(line))),
    );
    element.hidden = !answer.findings.length;
  });
  for (const signal of [objectsShown, scenario]) signal.watch(afterPause(PAUSE_MS, load));
  return element;
}
