// The map itself, as the staff view and the wall both show it.

import { arrangement } from "/render/map/web/arrange.js";
import { fill, h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { live } from "../link/incident.js";
import { corner, findings, wind } from "./corners.js";
import { gridLayer } from "./grid.js";
import { ground } from "./ground.js";
import { boundsOf, objectLayers } from "./objects.js";
import { overlayLayers } from "./overlays.js";

const SWEDEN = L.latLngBounds([55.2, 10.9], [69.1, 24.2]);
const CLOSEST_FIT = 16;
const ZOOM_OF_A_PLACE = 14;

export function createCanvas() {
  const element = h("div", { class: "canvas", role: "application", "aria-label": t("Map") });
  const map = L.map(element, {
    zoomControl: false,
    attributionControl: false,
    doubleClickZoom: false,
    zoomSnap: 0.25,
    minZoom: 4,
    maxZoom: 21,
    maxBounds: [
      [-80, -180],
      [80, 180],
    ],
  }).setView(SWEDEN.getCenter(), 5);
  const credits = h("span", { class: "credits" });
  const crowding = h("p", { class: "plate" });
  const update = () => map.getSize().x && arranged.update();
  /** @type {{layers: () => unknown[]}[]} */
  const sources = [];
  const arranged = arrangement(L, map, () => sources.flatMap((source) => source.layers()));
  const later = () => queueMicrotask(update);
  const objects = objectLayers(map, later);
  sources.push(objects, overlayLayers(map, later), ground(map, credits, later));
  gridLayer(map);
  L.control.scale({ imperial: false, position: "bottomright" }).addTo(map);
  corner(map, "topleft", findings());
  corner(map, "topright", wind());
  corner(map, "bottomright", crowding);
  arranged.on("arranged", (/** @type {{hidden: number}} */ { hidden }) => {
    const count = objects.leftOut();
    fill(
      crowding,
      count ? t("Zoom in: {count} objects are not drawn.", { count }) : hidden > 0 && t("Zoom in to see every label."),
    );
  });

  let isFitted = false;
  function fitOnce() {
    if (isFitted || !map.getSize().x || !live.value.boards.incident.opened) return;
    isFitted = true;
    fitAll();
  }
  function fitAll() {
    const all = objects.visible().map(boundsOf);
    const { near } = live.value.boards.incident;
    if (all.length)
      fit(
        map,
        all.reduce((whole, one) => whole.extend(one), L.latLngBounds([])),
        false,
      );
    else if (near) map.setView([near.lat, near.lon], ZOOM_OF_A_PLACE, { animate: false });
    else map.fitBounds(SWEDEN, { animate: false });
  }
  new ResizeObserver(() => {
    if (element.clientWidth) map.invalidateSize({ animate: false });
    fitOnce();
  }).observe(element);
  live.watch(fitOnce);
  document.fonts.addEventListener("loadingdone", update);
  return { element, map, credits, fitAll, objects };
}

/** @param {L.Map} map @param {L.LatLngBounds} bounds */
export function fit(map, bounds, keepCloserZoom = true) {
  const maxZoom = keepCloserZoom ? Math.max(map.getZoom(), CLOSEST_FIT - 1) : CLOSEST_FIT;
  map.fitBounds(bounds, { padding: [48, 48], maxZoom, animate: false });
}
