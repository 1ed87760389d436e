import { fit } from "./canvas.js";

const LOOK = { color: "#c2185b", weight: 3, dashArray: "2 6", fillOpacity: 0.05, interactive: false };

/** @type {L.Layer | undefined} */
let marked;

/** Marks where a typed text was read to be, and goes there if that is out of view. @param {L.Map} map @param {Reading | null} reading */
export function showReading(map, reading, goThere = false) {
  marked?.remove();
  if (!reading) return;
  const pointToLayer = (/** @type {unknown} */ _, /** @type {L.LatLng} */ at) =>
    L.circleMarker(at, { ...LOOK, radius: 14 });
  const layer = L.featureGroup(
    [reading.geometry, reading.outline].map((geometry) => L.geoJSON(geometry, { ...LOOK, pointToLayer })),
  );
  marked = layer.addTo(map);
  if (goThere || !map.getBounds().intersects(layer.getBounds())) fit(map, layer.getBounds());
}
