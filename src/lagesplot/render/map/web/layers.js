// Leaflet layers for what render/map/browser.py and render/ground/browser.py describe. arrange.js adds their texts.

import { decoration } from "../../marks/decoration.js";

const SQUARE = { color: "#000", weight: 1.5, interactive: false };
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
    if (object.square) L.polyline(cornersOf(object.square), SQUARE).addTo(group);
  } else {
    group.shape = L.geoJSON(object.geometry, { style: object.look.path }).addTo(group);
    if (!isArea(object)) L.geoJSON(object.geometry, { style: LINE_GRIP }).addTo(group);
    group.decoration = decoration(L, object.geometry, object.look).addTo(group);
  }
  return group;
}

// Only the corners of the square that a coarse reference stands for, as on paper.
function cornersOf(ring) {
  const towards = (from, to) => from.map((degrees, axis) => degrees + (to[axis] - degrees) * 0.25);
  return ring.map((at, index) => [towards(at, ring.at(index - 1)), at, towards(at, ring[(index + 1) % ring.length])]);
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

// So that a click reaches an area that lies within another.
export function smallestOnTop(layers) {
  const size = ({ shape }) => shape.getBounds().getNorthWest().distanceTo(shape.getBounds().getSouthEast());
  const rank = (layer) => (layer.object.inside.length ? size(layer) : 0);
  const shapes = layers.filter((layer) => layer.shape).sort((a, b) => rank(b) - rank(a));
  shapes.forEach((layer) => layer.eachLayer((part) => part.setStyle && part.bringToFront()));
}

export function element(tag, className, text = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  return made;
}
