// Selecting, dragging and reshaping, and the entries that are still on their way.

import { h, unbroken } from "../lib/dom.js";
import { button } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { confirm, dropSeenToasts } from "../lib/toasts.js";
import { editable, shown } from "../link/incident.js";
import { waiting } from "../link/outbox.js";
import { report, undo, undoAction, writeOrComplain } from "../link/writing.js";
import { fit } from "./canvas.js";
import { handleLayer } from "./handles.js";
import { boundsOf, objectsShown } from "./objects.js";
import { ghost, pointOf } from "./shapes.js";
import { isSketching } from "./sketch.js";
import { plotting, scenario, selected, wanted } from "./state.js";

const HALO = { color: "#ffd23f", weight: 12, opacity: 0.7, fill: false, interactive: false, pane: "grid" };
// A finger that pans the map often starts on a symbol, so there it has to be selected first.
const DRAGS_AT_ONCE = matchMedia("(pointer: fine)").matches;

/** @typedef {ReturnType<typeof import("./canvas.js").createCanvas>} Canvas */

/** @param {Canvas} canvas */
export function enableEditing({ map, objects }) {
  const marks = L.layerGroup().addTo(map);
  /** @type {MapObject | undefined} */
  let marked;

  function mark() {
    marked = objectsShown.value.get(selected.value ?? "");
    marks.clearLayers();
    if (!marked) return;
    const object = marked;
    const pointToLayer = (/** @type {unknown} */ _, /** @type {L.LatLng} */ at) =>
      L.circleMarker(at, { ...HALO, radius: 20, weight: 8 });
    L.geoJSON(object.layer.geometry, { ...HALO, pointToLayer }).addTo(marks);
    if (object.shape && editable.value) handleLayer(object.shape, (shape) => move(object, shape)).addTo(marks);
  }

  /** @param {MapObject} object @param {Drawn} where */
  async function move(object, where) {
    await writeOrComplain({ type: "move", object: object.id, where }, `${t("Move")}: ${object.layer.name}`, (receipt) =>
      reportOnMap(map, receipt),
    );
    // If the move was refused or has to wait, the object goes back to where the incident has it.
    if (object.shape) objects.drawn.get(object)?.marker?.setLatLng(object.shape.points[0]);
    objects.rearrange();
    mark();
  }

  function allowDragging() {
    for (const [{ id }, { marker }] of objects.drawn) setDraggable(marker, id);
  }

  objects.each((object, layer) => {
    layer.on("click", (event) => {
      L.DomEvent.stopPropagation(event);
      selected.set(object.id);
    });
    layer.on("keypress", ({ originalEvent }) => ["Enter", " "].includes(originalEvent.key) && selected.set(object.id));
    layer.marker?.on("dragend", () => move(object, { type: "point", points: [droppedAt(map, layer)] }));
    setDraggable(layer.marker, object.id);
  });
  map.on("click", () => isSketching() || selected.set(null));
  for (const signal of [selected, editable]) signal.watch(() => (mark(), allowDragging()));
  objectsShown.watch((all) => all.get(selected.value ?? "") !== marked && mark());
  wanted.watch((request) => request && requestAnimationFrame(() => show(map, request.id)));
  showWaiting(map);
  map.on("popupopen popupclose", ({ type }) => map.getContainer().classList.toggle("warned", type === "popupopen"));
}

/** A warning stands at the object that it is about. @param {L.Map} map @param {Receipt} receipt */
export function reportOnMap(map, receipt) {
  const object = shown.value.objects.get(receipt.object ?? "");
  if (!object) return report(receipt);
  if (object.scenario) scenario.set(object.scenario);
  if (!map.getBounds().intersects(boundsOf(object))) fit(map, boundsOf(object));
  if (!receipt.warnings.length)
    return report(receipt, { [t("Edit")]: () => selected.set(object.id), ...undoAction(receipt) });
  const popup = L.popup({
    className: "warning",
    closeButton: false,
    closeOnClick: false,
    offset: [0, -12],
    maxWidth: 320,
    autoPanPaddingTopLeft: [10, 60],
    autoPanPaddingBottomRight: [70, 10],
  });
  const actions = [
    button(t("Undo"), () => (popup.close(), undo(receipt.no))),
    button(t("Keep it"), () => popup.close()),
  ];
  const content = h(
    "div",
    { role: "alert" },
    receipt.warnings.map((warning) => h("p", {}, h("strong", {}, unbroken(warning)))),
    [receipt.reading, ...receipt.notes].map((line) => line && h("p", {}, unbroken(line))),
    h("div", { class: "actions" }, actions),
  );
  popup.setLatLng(boundsOf(object).getCenter()).setContent(content).openOn(map);
  dropSeenToasts();
}

/** @param {L.Marker | undefined} marker @param {string} id */
function setDraggable(marker, id) {
  if (editable.value && (DRAGS_AT_ONCE || selected.value === id)) marker?.dragging?.enable();
  else marker?.dragging?.disable();
}

/** A crowded symbol is drawn beside its position. It is where it is seen that counts. @param {L.Map} map @param {import("./objects.js").Drawing} layer */
function droppedAt(map, { marker, object }) {
  const seen = marker?.getElement()?.getBoundingClientRect() ?? new DOMRect();
  const origin = map.getContainer().getBoundingClientRect();
  return pointOf(map.containerPointToLatLng(L.point(seen.x - origin.x, seen.y - origin.y).add(object.look.anchor)));
}

/** @param {L.Map} map @param {string} id */
function show(map, id) {
  const object = shown.value.objects.get(id);
  if (!object) return confirm([t("It is not on the map now. The slider shows where it was.")]);
  if (object.scenario) scenario.set(object.scenario);
  plotting.set(null);
  selected.set(id);
  map.invalidateSize();
  fit(map, boundsOf(object));
}

/** @param {L.Map} map */
function showWaiting(map) {
  const ghosts = L.layerGroup().addTo(map);
  waiting.watch((items) => {
    ghosts.clearLayers();
    for (const { entry, refused } of items) {
      if (entry.where instanceof Object && !refused) ghost(/** @type {Drawn} */ (entry.where)).addTo(ghosts);
    }
  });
}
