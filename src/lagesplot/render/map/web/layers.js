// Leaflet layers for what render/map/browser.py and render/ground/browser.py describe. arrange.js adds their texts.

import { decoration } from "../../marks/decoration.js";

const SQUARE = { color: "#000", weight: 2, dashArray: "0 4", lineCap: "round", fill: false, interactive: false };
const LINE_GRIP = { weight: 16, opacity: 0 };

// The group's `object` is the JSON. Its `marker` is the symbol of a point, and its `shape` a line or an area.
export function objectLayer(L, object) {
  const group = L.featureGroup();
  group.object = object;
  if (object.geometry.type === "Point") {
    const [lon, lat] = object.geometry.coordinates;
    const { svg, size, anchor } = object.look;
    const icon = L.divIcon({ html: svg, iconSize: size, iconAnchor: anchor, className: "map-symbol" });
    group.marker = L.marker([lat, lon], { icon, title: object.name }).addTo(group);
    if (object.square) L.polygon(object.square, SQUARE).addTo(group);
  } else {
    group.shape = L.geoJSON(object.geometry, { style: object.look.path }).addTo(group);
    if (!isArea(object)) L.geoJSON(object.geometry, { style: LINE_GRIP }).addTo(group);
    decoration(L, object.geometry, object.look).addTo(group);
  }
  return group;
}

export function isArea(object) {
  return object.geometry.type.endsWith("Polygon");
}

// A picture between two runs of lines needs a canvas on each side of it to keep the order.
export function groundLayer(L, ground, pane = "tilePane") {
  const group = L.layerGroup();
  group.names = ground.names;
  let renderer;
  for (const layer of ground.layers) {
    if (layer.picture) {
      renderer = undefined;
      L.imageOverlay(layer.picture, layer.bounds, { pane, className: "map-ground" }).addTo(group);
    } else {
      if (!renderer) group.addLayer((renderer = L.canvas({ pane, padding: 0.3 })));
      L.geoJSON(layer.geometry, { style: layer.style, renderer, interactive: false }).addTo(group);
    }
  }
  return group;
}

export function element(tag, className, text = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  return made;
}
