// The station's basemaps, fetched for the part of the world that is in view.

import { groundLayer } from "/render/map/web/layers.js";
import { fill } from "../lib/dom.js";
import { messageOf } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { afterPause, oneAtATime } from "../lib/signal.js";
import { get, reachable } from "../link/api.js";
import { uploads } from "../views/station.js";

const MARGIN = 0.3;
const PAUSE_MS = 100;
const PIXELS_PER_METRE = 96 / 0.0254;
const EQUATOR_M_PER_PIXEL = 156543;

/** The query that tells the server what the screen shows. @param {L.Map} map @param {L.LatLngBounds} bounds */
export function screenQuery(map, bounds) {
  const metresPerPixel = (EQUATOR_M_PER_PIXEL * Math.cos((map.getCenter().lat * Math.PI) / 180)) / 2 ** map.getZoom();
  const within = (/** @type {number} */ value, /** @type {number} */ limit) => Math.min(Math.max(value, -limit), limit);
  const [sw, ne] = [bounds.getSouthWest(), bounds.getNorthEast()].map(({ lat, lng }) => [
    within(lat, 85),
    within(lng, 180),
  ]);
  return { sw, ne, scale: Math.round(Math.max(50, within(metresPerPixel * PIXELS_PER_METRE, 20_000_000))) };
}

/** @param {L.Map} map @param {HTMLElement} credits @param {() => void} onChange */
export function ground(map, credits, onChange) {
  /** @type {{layer: L.Layer, bounds: L.LatLngBounds, zoom: number, uploads: number} | null} */
  let drawn = null;

  const load = oneAtATime(async () => {
    const [view, zoom] = [map.getBounds(), map.getZoom()];
    const isCurrent = drawn?.zoom === zoom && drawn.uploads === uploads.value && drawn.bounds.contains(view);
    if (isCurrent || !map.getSize().x) return;
    const bounds = view.pad(MARGIN);
    try {
      const answer = await get("/ground", screenQuery(map, bounds), 60);
      drawn?.layer.remove();
      drawn = { layer: groundLayer(L, answer).addTo(map), bounds, zoom, uploads: uploads.value };
      map.getContainer().style.background = answer.background;
      fill(
        credits,
        (credits.title = [...answer.credits, answer.coarse && t("Coarse map")].filter(Boolean).join(" · ")),
      );
      onChange();
    } catch (error) {
      fill(credits, messageOf(error));
    }
  });

  const soon = afterPause(PAUSE_MS, load);
  map.on("moveend", soon);
  uploads.watch(soon);
  reachable.watch((yes) => yes && soon());
  return { layers: () => (drawn ? [drawn.layer] : []) };
}
