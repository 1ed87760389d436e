// The wall: map, board and latest lines, to be read across a room. Nobody touches it, so it keeps everything in view.

import { fill, h, unbroken } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { timeSeenFrom } from "../lib/time.js";
import { momentShown, shown, tick } from "../link/incident.js";
import { createCanvas } from "../map/canvas.js";
import { boundsOf, objectsShown } from "../map/objects.js";
import { decision } from "./activity.js";
import { banners } from "./banners.js";
import { clock, title } from "./header.js";
import { isOverdue, statusName, unitName, unitsShown } from "./units.js";

const UNITS_ON_A_PAGE = 8;
const TICKS_ON_A_PAGE = 2;
const LATEST_LINES = 6;

export function wall() {
  document.body.classList.add("wall");
  const { element, map, credits, fitAll, objects } = createCanvas();
  objectsShown.watch(
    () =>
      map.getSize().x && objects.visible().some((object) => !map.getBounds().contains(boundsOf(object))) && fitAll(),
  );

  return [
    h("header", { class: "bar" }, title(), clock()),
    banners(false),
    h(
      "main",
      {},
      h("div", { class: "map-column" }, h("div", { class: "frame" }, element), h("div", { class: "foot" }, credits)),
      h("div", { class: "board" }, decision(), units(), latestLines()),
    ),
  ];
}

/** A long list turns its pages by itself. The overdue stand first. */
function units() {
  const element = h("section");
  const row = (/** @type {Unit} */ unit) =>
    h(
      "tr",
      { class: isOverdue(unit) ? "overdue" : "" },
      h("th", { scope: "row" }, unitName({ ...unit, cooperating: false })),
      h("td", {}, h("span", { class: `status ${unit.status}` }, statusName(unit))),
      h("td", {}, h("p", {}, [unit.where, unit.task].filter(Boolean).join(": "))),
    );
  const draw = () => {
    const rank = (/** @type {Unit} */ unit) => (isOverdue(unit) ? 0 : unit.status === "klar" ? 2 : 1);
    const all = unitsShown().sort((a, b) => rank(a) - rank(b));
    const pages = Math.ceil(all.length / UNITS_ON_A_PAGE);
    const page = Math.floor(tick.value / TICKS_ON_A_PAGE) % pages;
    const rows = all.slice(page * UNITS_ON_A_PAGE, (page + 1) * UNITS_ON_A_PAGE).map(row);
    fill(element, pages > 0 && [h("h2", {}, t("Units"), pages > 1 && ` ${page + 1}/${pages}`), h("table", {}, rows)]);
  };
  for (const signal of [shown, tick]) signal.watch(draw);
  return element;
}

function latestLines() {
  const list = h("ol", { lang: "sv" });
  shown.watch(({ lines }) => {
    const latest = lines
      .filter((line) => !line.book && !line.undone)
      .slice(-LATEST_LINES)
      .reverse();
    fill(
      list,
      latest.map((line) =>
        h("li", {}, h("time", {}, timeSeenFrom(line.time, momentShown())), h("p", {}, unbroken(line.text))),
      ),
    );
  });
  return h("section", { class: "latest" }, h("h2", {}, t("Latest in the diary")), list);
}
