// Keeps the map's layers in step with the picture. Only what is in view is drawn, and only what changed is redrawn.

import { objectLayer, smallestOnTop } from "/render/map/web/layers.js";
import { Signal } from "../lib/signal.js";
import { shown } from "../link/incident.js";
import { scenario } from "./state.js";

const MOST_DRAWN = 400;
const LARGEST_PLAIN_TEXT_PX = 18;

/** @typedef {L.FeatureGroup & {marker?: L.Marker, object: any}} Drawing */

/** Changes only when the map does. */
export const objectsShown = new Signal(shown.value.objects);
shown.watch(({ objects }) => objectsShown.set(objects));

/** @type {WeakMap<MapObject, L.LatLngBounds>} */
const knownBounds = new WeakMap();

/** @param {MapObject} object */
export function boundsOf(object) {
  const bounds = knownBounds.get(object) ?? L.geoJSON(object.layer.geometry).getBounds();
  knownBounds.set(object, bounds);
  return bounds;
}

export function scenarioNames() {
  return [...new Set([...objectsShown.value.values()].map((object) => object.scenario))].filter(Boolean).sort();
}

/** @param {L.Map} map @param {() => void} onChange */
export function objectLayers(map, onChange) {
  const visible = () =>
    [...objectsShown.value.values()].filter((object) => ["", scenario.value].includes(object.scenario));
  const layers = layersInView(map, visible, onChange);
  for (const signal of [objectsShown, scenario]) signal.watch(layers.draw);
  return { ...layers, visible };
}

/** @param {L.Map} map @param {() => MapObject[]} objects @param {() => void} onChange */
export function layersInView(map, objects, onChange) {
  /** @type {Map<MapObject, Drawing>} */
  const drawn = new Map();
  const added = new Signal(/** @type {[MapObject, Drawing] | null} */ (null));
  let leftOut = 0;

  function draw() {
    const view = map.getBounds().pad(0.1);
    const inView = objects().filter((object) => view.intersects(boundsOf(object)));
    const wanted = new Set(inView.length > MOST_DRAWN ? inView.sort(byWeight).slice(0, MOST_DRAWN) : inView);
    const [gone, fresh] = [
      [...drawn.keys()].filter((one) => !wanted.has(one)),
      [...wanted].filter((one) => !drawn.has(one)),
    ];
    leftOut = inView.length - wanted.size;
    for (const object of gone) {
      drawn.get(object)?.remove();
      drawn.delete(object);
    }
    for (const object of fresh) {
      const layer = objectLayer(L, magnified(object.layer)).addTo(map);
      drawn.set(object, layer);
      added.set([object, layer]);
    }
    if (fresh.length) smallestOnTop([...drawn.values()]);
    if (fresh.length || gone.length) onChange();
  }

  /** @param {(object: MapObject, layer: Drawing) => void} visit is called for every layer, also those to come */
  function each(visit) {
    drawn.forEach((layer, object) => object !== added.value?.[0] && visit(object, layer));
    added.watch((pair) => pair && visit(...pair));
  }

  map.on("moveend", draw);
  return { draw, each, drawn, rearrange: onChange, layers: () => [...drawn.values()], leftOut: () => leftOut };
}

/** Symbols grow with the page's text, as on the wall. @param {any} layer */
function magnified(layer) {
  const factor = parseFloat(getComputedStyle(document.documentElement).fontSize) / LARGEST_PLAIN_TEXT_PX;
  if (factor <= 1 || !layer.look.size) return layer;
  const [size, anchor] = [layer.look.size, layer.look.anchor].map((pair) =>
    pair.map((/** @type {number} */ pixels) => pixels * factor),
  );
  return { ...layer, look: { ...layer.look, size, anchor } };
}

/** Lines and areas first, then the newest. @param {MapObject} a @param {MapObject} b */
function byWeight(a, b) {
  return Number(a.shape?.type === "point") - Number(b.shape?.type === "point") || b.no - a.no;
}
