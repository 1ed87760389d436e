// The handles that reshape the selected object.

import { t } from "../lib/i18n.js";
import { bearing, CLICKS, destination, distance, ghost, pointOf, sizeInWords } from "./shapes.js";

const MOST_CORNERS = 200;

/** @typedef {{at: Point, kind: string, title: string, dragged: (to: Point) => Drawn, removed?: Drawn}} Handle */

/** @param {Drawn} shape @param {(shape: Drawn) => unknown} onChange */
export function handleLayer(shape, onChange) {
  const group = L.layerGroup();
  const preview = L.layerGroup().addTo(group);
  for (const { at, kind, title, dragged, removed } of handlesOf(shape)) {
    const icon = L.divIcon({ className: `handle ${kind}`, iconSize: [32, 32] });
    const marker = L.marker(at, {
      icon,
      title,
      draggable: true,
      keyboard: false,
      zIndexOffset: kind === "between" ? 2000 : 3000,
    }).addTo(group);
    const current = () => dragged(pointOf(marker.getLatLng()));
    marker.on("drag", () => {
      preview.clearLayers().addLayer(ghost(current()));
      const size = sizeInWords(current());
      if (size)
        L.tooltip({ direction: "top", offset: [0, -16], permanent: true })
          .setLatLng(marker.getLatLng())
          .setContent(size)
          .addTo(preview);
    });
    marker.on("dragend", () => onChange(current()));
    if (removed) marker.on("dblclick contextmenu", () => onChange(removed));
  }
  return group;
}

/** @param {Drawn} shape @returns {Handle[]} */
function handlesOf(shape) {
  const { type, points } = shape;
  if (type === "circle" || type === "wedge") return [...rimHandles(shape), moveHandle(shape, points[0])];
  const move = moveHandle(shape, pointOf(L.latLngBounds(points).getCenter()));
  if (type === "point" || points.length > MOST_CORNERS) return [move];
  return [...(type === "rectangle" ? [] : betweenHandles(shape)), ...cornerHandles(shape), move];
}

/** @param {Drawn} shape @param {Point} at @returns {Handle} */
function moveHandle(shape, at) {
  /** @param {Point} to */
  function dragged(to) {
    const moved = (/** @type {Point[]} */ ring) =>
      ring.map(([lat, lon]) => pointOf(L.latLng(lat + to[0] - at[0], lon + to[1] - at[1])));
    return { ...shape, points: moved(shape.points), holes: shape.holes?.map(moved) };
  }
  return { at, kind: shape.type === "point" ? "ring" : "move", title: t("Drag to move"), dragged };
}

/** @param {Drawn} shape @returns {Handle[]} */
function cornerHandles(shape) {
  const canSpare = shape.points.length > CLICKS[shape.type];
  return shape.points.map((at, index) => ({
    at,
    kind: "corner",
    title: canSpare ? t("Drag to reshape. Double-click to remove.") : t("Drag to reshape"),
    dragged: (to) => ({ ...shape, points: shape.points.with(index, to) }),
    removed: canSpare ? { ...shape, points: shape.points.toSpliced(index, 1) } : undefined,
  }));
}

/** @param {Drawn} shape @returns {Handle[]} */
function betweenHandles(shape) {
  const { points } = shape;
  return (shape.type === "area" ? points : points.slice(0, -1)).map((from, index) => ({
    at: pointOf(L.latLngBounds(from, points[(index + 1) % points.length]).getCenter()),
    kind: "between",
    title: t("Drag to add a corner"),
    dragged: (to) => ({ ...shape, points: points.toSpliced(index + 1, 0, to) }),
  }));
}

/** @param {Drawn} shape @returns {Handle[]} */
function rimHandles(shape) {
  const [centre] = shape.points;
  const sides = shape.type === "wedge" ? /** @type {const} */ (["from_deg", "to_deg"]) : [null];
  return sides.map((side) => ({
    at: destination(centre, (side && shape[side]) ?? 90, shape.radius_m ?? 0),
    kind: "corner",
    title: t("Drag to reshape"),
    dragged: (to) => ({ ...shape, radius_m: distance(centre, to), ...(side && { [side]: bearing(centre, to) }) }),
  }));
}
