// The row above the map, and the row below it.

import { dialog } from "../lib/dialogs.js";
import { fill, h } from "../lib/dom.js";
import { button, checkbox, labelled, messageOf, select } from "../lib/forms.js";
import { figure, t } from "../lib/i18n.js";
import { iconButton } from "../lib/icons.js";
import { oneAtATime } from "../lib/signal.js";
import { complain } from "../lib/toasts.js";
import { get } from "../link/api.js";
import { session } from "../link/session.js";
import { ownEntries, undoOwnLast } from "../link/writing.js";
import { positionField } from "../views/position-field.js";
import { objectsShown, scenarioNames } from "./objects.js";
import { showReading } from "./readings.js";
import { degreesInWords, ghost, pointOf } from "./shapes.js";
import { prompt, sketch, stopSketch } from "./sketch.js";
import { grid, notation, overlays, plotting, scenario } from "./state.js";

const NAUTICAL_MILE_M = 1852;
const GRIDS = {
  rt90: "RT 90",
  sweref: "SWEREF 99 TM",
  latlon: t("Latitude and longitude"),
  georef: "GEOREF",
  mgrs: "MGRS",
  "": t("None"),
};
const OVERLAYS = { boxes: t("Alarm boxes"), pagers: t("Pager coverage") };

/** @type {L.Layer | undefined} */
let measured;

/** @param {L.Map} map */
export function toolbar(map) {
  const finder = positionField(t("Go to a position or a place"), "find");
  Object.assign(finder.input, { type: "search", placeholder: t("Position or place name (/)"), ariaKeyShortcuts: "/" });
  finder.reading.watch((reading) => reading || showReading(map, null));
  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    await finder.read();
    showReading(map, finder.reading.value, true);
  }
  const undo = iconButton("undo", t("Undo my last entry"), undoOwnLast, "writes");
  ownEntries.watch((numbers) => (undo.disabled = !numbers.length));
  const element = h(
    "div",
    { class: "toolbar" },
    h("form", { role: "search", onsubmit }, finder.element),
    scenarioSwitch(),
    iconButton("measure", t("Measure"), () => measure(map)),
    iconButton("layers", t("Layers"), chooseLayers),
    undo,
  );
  return { element, finder };
}

export function stopMeasuring() {
  measured?.remove();
  stopSketch();
  fill(prompt);
}

/** @param {L.Map} map */
export function pointer(map) {
  const output = h("span", { class: "pointer" });
  const choice = select("notation", session.notations, notation.value);
  let at = map.getCenter();
  const load = oneAtATime(async () => {
    const answer = await get("/position", { at: pointOf(at.wrap()) }, 5).catch(() => null);
    fill(output, answer?.notations[notation.value] ?? "–");
  });
  choice.ariaLabel = t("Notation of the pointer's position");
  choice.addEventListener("change", () => notation.set(choice.value));
  map.on("mousemove click", (event) => ((at = /** @type {L.LeafletMouseEvent} */ (event).latlng), load()));
  map.on("moveend", () => map.getContainer().matches(":hover") || ((at = map.getCenter()), load()));
  notation.watch(load);
  return [choice, output];
}

export function scenarioBanner() {
  const element = h("div", { class: "banner scenario" });
  scenario.watch((name) =>
    fill(
      element,
      name && [
        h("strong", {}, `OM-FALL: ${name}`),
        h("span", {}, t("A forecast, not the present.")),
        button(t("Hide"), () => scenario.set("")),
      ],
    ),
  );
  return element;
}

function scenarioSwitch() {
  /** @type {HTMLSelectElement} */
  const element = h("select", { "aria-label": "Om-fall", onchange: () => scenario.set(element.value) });
  const draw = () => {
    const names = [...new Set([...scenarioNames(), scenario.value])].filter(Boolean);
    if (element.dataset.names !== JSON.stringify(names)) {
      element.dataset.names = JSON.stringify(names);
      fill(
        element,
        h("option", { value: "" }, t("No om-fall")),
        names.map((name) => h("option", { value: name }, name)),
      );
    }
    element.value = scenario.value;
    element.hidden = !names.length;
  };
  for (const signal of [objectsShown, scenario]) signal.watch(draw);
  return element;
}

function chooseLayers() {
  const grids = select("grid", GRIDS, grid.value);
  grids.addEventListener("change", () => grid.set(grids.value));
  const toggle = (/** @type {string} */ key) => () =>
    overlays.set(
      overlays.value.includes(key) ? overlays.value.filter((other) => other !== key) : [...overlays.value, key],
    );
  const switches = Object.entries(OVERLAYS).map(([key, label]) =>
    checkbox(label, key, { checked: overlays.value.includes(key), onchange: toggle(key) }),
  );
  dialog(t("Layers"), h("div", { class: "fields" }, labelled(t("Grid"), grids), switches), "narrow");
}

/** @param {L.Map} map */
function measure(map) {
  plotting.set(null);
  stopMeasuring();
  sketch(map, "line", showResult, stopMeasuring, 2);

  /** @param {Drawn} line */
  async function showResult(line) {
    try {
      const { bearing_deg, distance_m } = await get("/position", { from: line.points[0], at: line.points[1] }, 10);
      const result = `${degreesInWords(bearing_deg)}, ${figure(distance_m)} m (${figure(distance_m / NAUTICAL_MILE_M, 2)} M)`;
      measured = ghost(line).addTo(map);
      fill(
        prompt,
        h("span", {}, t("True bearing and distance:")),
        h("b", {}, result),
        button(t("Close"), stopMeasuring),
      );
    } catch (error) {
      complain(messageOf(error));
    }
  }
}
