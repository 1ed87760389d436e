// Shapes while they are drawn. The sphere is near enough for that; the server draws the result on the ellipsoid.

import { figure } from "../lib/i18n.js";

const RADIUS_M = 6_371_000;
const RADIANS = Math.PI / 180;
const GHOST = { color: "#0b57b0", weight: 3, dashArray: "6 6", fillOpacity: 0.08, interactive: false };

/** How many clicks make each shape. A line or an area needs at least so many. */
export const CLICKS = { point: 1, line: 2, area: 3, rectangle: 2, circle: 2, wedge: 3 };

/** @param {L.LatLng} latlng @returns {Point} */
export function pointOf({ lat, lng }) {
  return [Number(lat.toFixed(7)), Number(lng.toFixed(7))];
}

/** @param {Drawn["type"]} type @param {Point[]} clicks @returns {Drawn} */
export function shapeFrom(type, clicks) {
  if (type !== "circle" && type !== "wedge") return { type, points: clicks };
  const [centre, first = centre, second = first] = clicks;
  const circle = { type, points: [centre], radius_m: distance(centre, first) };
  if (type === "circle") return circle;
  const [one, other] = [bearing(centre, first), bearing(centre, second)];
  const [from_deg, to_deg] = sweep(one, other) <= 180 ? [one, other] : [other, one];
  return { ...circle, from_deg, to_deg };
}

/** A dashed picture of the shape. @param {Drawn} shape */
export function ghost(shape) {
  const { type, points, radius_m = 0, from_deg = 0, to_deg = 0 } = shape;
  if (type === "point" || (points.length === 1 && !radius_m))
    return L.circleMarker(points[0], { ...GHOST, dashArray: "3 4", radius: 9 });
  if (type === "line") return L.polyline(points, GHOST);
  if (type === "area") return L.polygon(points, GHOST);
  if (type === "rectangle") return L.rectangle(L.latLngBounds(points), GHOST);
  const degrees = type === "circle" ? 360 : sweep(from_deg, to_deg);
  const arc = Array.from({ length: 61 }, (_, step) =>
    destination(points[0], from_deg + (degrees * step) / 60, radius_m),
  );
  return L.polygon(type === "wedge" ? [points[0], ...arc] : arc, GHOST);
}

/** The figures to read while drawing. @param {Drawn} shape */
export function sizeInWords({ type, points, radius_m, from_deg, to_deg }) {
  if (radius_m)
    return `R ${figure(radius_m)} m${type === "wedge" ? `, ${degreesInWords(from_deg)}–${degreesInWords(to_deg)}` : ""}`;
  if (type !== "line" || points.length < 2) return "";
  return `${figure(points.slice(1).reduce((sum, point, index) => sum + distance(points[index], point), 0))} m`;
}

export function degreesInWords(degrees = 0) {
  return `${String(Math.round(degrees) % 360).padStart(3, "0")}°`;
}

/** Whole metres. @param {Point} from @param {Point} to */
export function distance(from, to) {
  return Math.round(L.latLng(from).distanceTo(to));
}

/** Whole degrees. @param {Point} from @param {Point} to */
export function bearing(from, to) {
  const [lat1, lat2, turn] = [from[0], to[0], to[1] - from[1]].map((degrees) => degrees * RADIANS);
  const north = Math.cos(lat1) * Math.sin(lat2) - Math.sin(lat1) * Math.cos(lat2) * Math.cos(turn);
  return Math.round(Math.atan2(Math.sin(turn) * Math.cos(lat2), north) / RADIANS + 360) % 360;
}

/** @param {Point} start @param {number} degrees @param {number} metres @returns {Point} */
export function destination(start, degrees, metres) {
  const [from, course, arc] = [start[0] * RADIANS, degrees * RADIANS, metres / RADIUS_M];
  const lat = Math.asin(Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(course));
  const turn = Math.atan2(
    Math.sin(course) * Math.sin(arc) * Math.cos(from),
    Math.cos(arc) - Math.sin(from) * Math.sin(lat),
  );
  return [lat / RADIANS, start[1] + turn / RADIANS];
}

/** @param {number} from @param {number} to */
function sweep(from, to) {
  return (to - from + 360) % 360;
}
