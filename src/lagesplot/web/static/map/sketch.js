// Drawing a shape with clicks or taps.

import { fill, h, isTyping } from "../lib/dom.js";
import { button } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { dropSeenToasts } from "../lib/toasts.js";
import { CLICKS, ghost, pointOf, shapeFrom, sizeInWords } from "./shapes.js";

const SAME_PLACE_PX = 12;
const HINTS = {
  point: [t("Click where it is.")],
  line: [t("Click where the line starts."), t("Click each bend. Double-click the end.")],
  area: [t("Click the first corner."), t("Click each corner. Double-click the last.")],
  rectangle: [t("Click a corner."), t("Click the opposite corner.")],
  circle: [t("Click the centre."), t("Click the edge.")],
  wedge: [t("Click the source."), t("Click the end of one side."), t("Click the other side.")],
};

/** What the map asks of the officer just now. */
export const prompt = h("div", { class: "prompt", role: "status" });

/** @type {(() => void) | null} */
let stopCurrent = null;

export function stopSketch() {
  stopCurrent?.();
}

export function isSketching() {
  return stopCurrent !== null;
}

/**
 * @param {L.Map} map @param {Drawn["type"]} type @param {(shape: Drawn) => void} onDone @param {() => void} onCancel
 * @param {number} most the number of clicks that ends it
 */
export function sketch(
  map,
  type,
  onDone,
  onCancel,
  most = type === "line" || type === "area" ? Infinity : CLICKS[type],
) {
  stopSketch();
  dropSeenToasts();
  map.closePopup();
  const preview = L.layerGroup().addTo(map);
  const size = h("b", { "aria-hidden": "true" });
  /** @type {Point[]} */
  const clicks = [];
  const handlers = {
    click,
    mousemove: (/** @type {L.LeafletMouseEvent} */ event) => draw([...clicks, pointOf(event.latlng)]),
  };
  map.on(handlers).getContainer().classList.add("sketching");
  addEventListener("keydown", onkeydown);
  stopCurrent = stop;
  ask();

  /** @param {L.LeafletMouseEvent} event */
  function click({ latlng, containerPoint }) {
    const isAt = (/** @type {Point | undefined} */ point) =>
      point && map.latLngToContainerPoint(point).distanceTo(containerPoint) < SAME_PLACE_PX;
    if (isAt(clicks.at(-1)) || (type === "area" && isAt(clicks[0]))) return finish();
    clicks.push(pointOf(latlng));
    if (clicks.length === most) return finish();
    ask();
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    if (isTyping(event) || event.target instanceof HTMLButtonElement) return;
    if (event.key === "Enter") finish();
    if (event.key === "Backspace") takeBack();
  }

  function takeBack() {
    clicks.pop();
    ask();
  }

  function ask() {
    const isOpenEnded = most === Infinity;
    const hint = HINTS[type][Math.min(clicks.length, HINTS[type].length - 1)];
    fill(
      prompt,
      h("span", {}, type === "line" && !isOpenEnded ? t("Click two points.") : hint),
      size,
      isOpenEnded && clicks.length >= CLICKS[type] && button(t("Done"), finish, "primary"),
      clicks.length > 0 && button(t("Step back"), takeBack, "repeats"),
      button(t("Cancel"), onCancel),
    );
    draw(clicks);
  }

  /** @param {Point[]} points */
  function draw(points) {
    preview.clearLayers();
    const shape = clicks.length ? shapeFrom(type, points) : null;
    if (shape) ghost(shape).addTo(preview);
    fill(size, shape && sizeInWords(shape));
  }

  function finish() {
    if (clicks.length < CLICKS[type]) return;
    stop();
    onDone(shapeFrom(type, clicks));
  }

  function stop() {
    map.off(handlers).getContainer().classList.remove("sketching");
    removeEventListener("keydown", onkeydown);
    preview.remove();
    fill(prompt);
    stopCurrent = null;
  }
}
