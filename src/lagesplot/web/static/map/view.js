// The map with its side panel, which is the palette, the plotting form, the selected object or the paper form.

import { fill, h, isTyping } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { iconButton } from "../lib/icons.js";
import { editable, shown } from "../link/incident.js";
import { undoOwnLast } from "../link/writing.js";
import { paperPanel } from "../views/paper.js";
import { openTab, tab } from "../views/tabs.js";
import { createCanvas } from "./canvas.js";
import { corner } from "./corners.js";
import { enableEditing } from "./editing.js";
import { inspector } from "./inspector.js";
import { palette } from "./palette.js";
import { plotForm } from "./plot-form.js";
import { showReading } from "./readings.js";
import { prompt } from "./sketch.js";
import { plotting, selected } from "./state.js";
import { pointer, scenarioBanner, stopMeasuring, toolbar } from "./tools.js";

export function createMapView() {
  const canvas = createCanvas();
  const { map } = canvas;
  const tools = toolbar(map);
  const symbols = palette();
  const paper = paperPanel(map);
  const task = h("div", { class: "task" });
  const side = h("section", { class: "side", "aria-label": t("Side panel") }, symbols.element, task, paper);
  /** @type {{element: HTMLElement, show?: (object: MapObject) => void, dropDraft?: () => void} | null} */
  let open = null;

  function clearFinder() {
    tools.finder.input.value = "";
    tools.finder.read();
  }

  function openPanel() {
    // After a tap, a field that takes the focus would bring up a tablet's keyboard over the map.
    const focused = matchMedia("(pointer: fine)").matches ? ":focus" : ":focus-visible";
    const hadFocus = side.querySelector(focused);
    const object = shown.value.objects.get(selected.value ?? "");
    stopMeasuring();
    showReading(map, null);
    open?.dropDraft?.();
    if (plotting.value) open = plotForm(map, plotting.value, tools.finder.input.value, clearFinder);
    else open = object ? inspector(map, object) : null;
    fill(task, open?.element);
    arrangePanels();
    if (hadFocus) (open?.element.querySelector("input") ?? canvas.element).focus({ preventScroll: true });
  }

  function arrangePanels() {
    paper.hidden = tab.value !== "paper";
    task.hidden = !paper.hidden || !open;
    symbols.element.hidden = !paper.hidden || Boolean(open);
  }

  function refreshInspector() {
    const object = shown.value.objects.get(selected.value ?? "");
    if (object) open?.show?.(object);
    else selected.set(null);
  }

  enableEditing(canvas);
  corner(map, "topright", zoomButtons(canvas));
  plotting.watch((symbol) => (symbol && selected.value ? selected.set(null) : openPanel()));
  selected.watch((id) => (id && plotting.value ? plotting.set(null) : openPanel()));
  tab.watch(() => (plotting.set(null), arrangePanels()));
  shown.watch(refreshInspector);
  editable.watch(() => (plotting.set(null), refreshInspector()));
  addEventListener("keydown", (event) => onShortcut(event, { "/": tools.finder.input, s: symbols.search }));
  tools.element.prepend(
    iconButton("panel", t("Show or hide the symbols"), () => document.body.classList.toggle("folded")),
  );
  const foot = h("div", { class: "foot" }, pointer(map), canvas.credits);
  return h(
    "div",
    { class: "map-view" },
    side,
    h(
      "div",
      { class: "map-column" },
      tools.element,
      scenarioBanner(),
      h("div", { class: "frame" }, canvas.element, prompt),
      foot,
    ),
  );
}

/** @param {import("./editing.js").Canvas} canvas */
function zoomButtons({ map, fitAll }) {
  return h(
    "div",
    { class: "zoom" },
    iconButton("add", t("Zoom in"), () => map.zoomIn(), "repeats"),
    iconButton("minus", t("Zoom out"), () => map.zoomOut(), "repeats"),
    iconButton("fit", t("Show everything"), fitAll),
  );
}

/** @param {KeyboardEvent} event @param {Record<string, HTMLElement>} fields */
function onShortcut(event, fields) {
  if (document.querySelector("dialog")) return;
  if (event.key === "Escape" && !(event.target instanceof HTMLTextAreaElement)) return putDownTools();
  if (isTyping(event)) return;
  if (event.ctrlKey || event.metaKey) {
    if (event.key === "z" && editable.value && !event.repeat) undoOwnLast();
  } else if (Object.hasOwn(fields, event.key) && !event.altKey) {
    event.preventDefault();
    openTab("map");
    if (event.key === "s") {
      putDownTools();
      document.body.classList.remove("folded");
    }
    fields[event.key].focus();
  }
}

function putDownTools() {
  plotting.set(null);
  selected.set(null);
  stopMeasuring();
}
