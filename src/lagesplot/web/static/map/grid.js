// The same grid as on paper, with its figures along the top and the left edge.

import { h } from "../lib/dom.js";
import { afterPause, oneAtATime } from "../lib/signal.js";
import { get } from "../link/api.js";
import { screenQuery } from "./ground.js";
import { grid } from "./state.js";

const LINE = { color: "#2c4a68", weight: 1, opacity: 0.35, interactive: false, pane: "grid" };
const PAUSE_MS = 100;
const CORNER_PX = 42; // a figure nearer a corner would be cut off

/** @typedef {{figure: string, upright: boolean, points: Point[]}} GridLine */

/** @param {L.Map} map */
export function gridLayer(map) {
  map.createPane("grid").style.zIndex = "300";
  map.createPane("gridFigures").style.zIndex = "450"; // over the areas, under the symbols and their labels
  const group = L.layerGroup().addTo(map);
  const load = oneAtATime(async () => {
    const query = { ...screenQuery(map, map.getBounds().pad(0.05)), grid: grid.value };
    const answer = grid.value && map.getSize().x ? await get("/grid", query, 30).catch(() => null) : null;
    group.clearLayers();
    for (const line of /** @type {GridLine[]} */ (answer?.lines ?? [])) {
      L.polyline(line.points, LINE).addTo(group);
      figureOf(map, line)?.addTo(group);
    }
  });
  map.on("moveend", afterPause(PAUSE_MS, load));
  grid.watch(load);
}

/** @param {L.Map} map @param {GridLine} line */
function figureOf(map, { figure, upright, points }) {
  const pixels = points.map((point) => map.latLngToContainerPoint(point));
  const depth = (/** @type {L.Point} */ pixel) => (upright ? pixel.y : pixel.x);
  const crossing = pixels.findIndex((pixel, index) => index > 0 && depth(pixel) > 0 !== depth(pixels[index - 1]) > 0);
  if (crossing < 0) return null;
  const [from, to] = pixels.slice(crossing - 1);
  const atEdge = from.add(to.subtract(from).multiplyBy(depth(from) / (depth(from) - depth(to))));
  const [along, length] = upright ? [atEdge.x, map.getSize().x] : [atEdge.y, map.getSize().y];
  if (along < CORNER_PX || along > length - (upright ? CORNER_PX : 0)) return null;
  const icon = L.divIcon({
    html: h("span", {}, figure),
    className: `grid-figure ${upright ? "upright" : ""}`,
    iconSize: [0, 0],
  });
  return L.marker(map.containerPointToLatLng(atEdge), {
    icon,
    pane: "gridFigures",
    interactive: false,
    keyboard: false,
  });
}
