// Sets symbols, labels and the ground's names so that none covers another, as on paper.

import { element, isArea } from "./layers.js";
import { Room, centred, middleOf, nearestIn, overlap } from "./room.js";

const LEADER = { color: "#000", weight: 1.4, pane: "leaders", interactive: false };
const DOT = { ...LEADER, radius: 3, color: "#fff", weight: 1, fillColor: "#000", fillOpacity: 1 };
const LEADER_FROM = 10;
const TALLEST_STACK = 8;
const WORSE_THAN_A_LEADER = 40;
const MOST_LEADER_SPOTS = 8;
const NAME_PADDING = 3;

// `layers()` gives the object and ground layers that are shown, the most important first. The layer returned holds
// the texts and leaders. It arranges itself when the map moves; call its `update()` when the layers change.
// It then fires "arranged" with `hidden`, the number of labels that had no room.
export function arrangement(L, map, layers) {
  const group = L.layerGroup().addTo(map);
  const pane = map.getPane("labels") ?? map.createPane("labels");
  if (!map.getPane("leaders")) map.createPane("leaders");
  group.showsLabels = true;
  group.update = () => {
    group.clearLayers();
    pane.replaceChildren();
    const shown = layers();
    const scene = new Scene(L, map, group, pane);
    shown.filter((layer) => layer.shape).forEach((layer) => scene.trace(layer));
    scene.placeSymbols(shown.filter((layer) => layer.marker));
    const hidden = group.showsLabels ? scene.placeLabels(shown.filter((layer) => layer.object)) : 0;
    scene.placeNames(shown.flatMap((layer) => layer.names ?? []));
    group.fire("arranged", { hidden });
  };
  map.on("zoomstart", () => pane.replaceChildren());
  map.on("moveend", group.update);
  return group;
}

class Scene {
  constructor(L, map, leaders, pane) {
    this.L = L;
    this.map = map;
    this.leaders = leaders;
    this.pane = pane;
    this.room = new Room(map.getSize());
    this.symbols = new Map();
    const origin = map.getContainer().getBoundingClientRect();
    for (const control of map.getContainer().querySelectorAll(".leaflet-control")) {
      const { x, y, width, height } = control.getBoundingClientRect();
      this.room.take({ x: x - origin.x, y: y - origin.y, width, height });
    }
  }

  trace({ decoration }) {
    for (const line of decoration.linesInView()) line.slice(1).forEach((to, at) => this.room.discourage(line[at], to));
  }

  // Symbols that cannot stand at their position are moved aside; those that share one move together, as a table.
  placeSymbols(layers) {
    const crowds = new Map();
    const unitsLast = [...layers.filter(({ object }) => !object.host), ...layers.filter(({ object }) => object.host)];
    for (const layer of unitsLast) {
      const at = this.pixel(layer.marker.getLatLng());
      const { size, anchor } = layer.object.look;
      const rect = { x: at.x - anchor[0], y: at.y - anchor[1], width: size[0], height: size[1] };
      this.moveSymbol(layer, rect);
      if (!this.room.shows(at)) continue;
      if (!layer.object.host && this.room.coversNothing(rect)) this.symbols.set(layer, this.room.take(rect));
      else {
        const key = layer.object.label.length ? layer : `${at}`;
        crowds.set(key, [...(crowds.get(key) ?? []), layer]);
      }
    }
    for (const crowd of crowds.values()) this.placeCrowd(crowd);
  }

  placeCrowd(crowd) {
    const at = this.pixel(crowd[0].marker.getLatLng());
    const [width, height] = [0, 1].map((side) => Math.max(...crowd.map(({ object }) => object.look.size[side])) + 1);
    const columns = Math.ceil(crowd.length / TALLEST_STACK);
    const rows = Math.ceil(crowd.length / columns);
    const place = this.room.beside([centred(at)], columns * width, rows * height, LEADER_FROM);
    if (place) {
      this.room.take(place.rect);
      this.lead(at, nearestIn(place.rect, at), true);
    }
    crowd.forEach((layer, index) => {
      const [x, y] = [Math.floor(index / rows) * width, (index % rows) * height];
      const rect = place ? { x: place.rect.x + x, y: place.rect.y + y, width, height } : centred(at, width, height);
      if (place) this.moveSymbol(layer, rect);
      this.symbols.set(layer, rect);
    });
  }

  moveSymbol({ marker }, rect) {
    const at = this.pixel(marker.getLatLng());
    const style = marker.getElement()?.style;
    if (style) Object.assign(style, { marginLeft: `${rect.x - at.x}px`, marginTop: `${rect.y - at.y}px` });
  }

  placeLabels(layers) {
    const areas = layers.filter(({ object }) => isArea(object)).map((layer) => ({ layer, rect: this.extent(layer) }));
    layers.flatMap((layer) => layer.decoration?.emblemsInView() ?? []).forEach((rect) => this.room.take(rect));
    const wanted = layers.filter((layer) => layer.object.label.length && this.isInView(layer));
    wanted.sort((a, b) => Number(!a.marker) - Number(!b.marker));
    // All are added before any is measured, so that the browser lays the page out once.
    const labels = wanted.map(({ object }) => this.pane.appendChild(labelOf(object.label)));
    const sizes = labels.map((label) => [label.offsetWidth + 2, label.offsetHeight]);
    const rects = wanted.map((layer, index) => {
      const rect = this.placeFor(layer, areas, ...sizes[index]);
      return rect && this.room.take(rect);
    });
    rects.forEach((rect, index) => (rect ? this.pin(labels[index], rect) : labels[index].remove()));
    return rects.filter((rect) => !rect).length;
  }

  isInView(layer) {
    if (layer.marker) return this.symbols.has(layer);
    return [...layer.object.inside, ...layer.object.edge].some((spot) => this.room.shows(this.pixel(spot)));
  }

  placeFor(layer, areas, width, height) {
    const isOwn = layer.marker ? undefined : this.ownGround(layer, areas);
    const inside = isOwn && this.placeInside(layer, isOwn, width, height);
    if (inside) return inside;
    const targets = isOwn ? this.leaderSpots(layer.object, isOwn) : [this.symbols.get(layer)];
    const place = this.room.beside(targets, width, height, isOwn ? LEADER_FROM : 0);
    if (place && place.gap >= LEADER_FROM) {
      const from = middleOf(place.target);
      this.lead(from, nearestIn(place.rect, from), Boolean(isOwn));
    }
    return place?.rect;
  }

  // A label or a leader's dot that lies in a smaller area as well would seem to name that one.
  ownGround(layer, areas) {
    const own = this.extent(layer);
    const smaller = areas.filter(({ rect }) => rect.width * rect.height < own.width * own.height);
    return (rect) => this.room.isFree(rect) && !smaller.some((area) => overlap(area.rect, rect));
  }

  placeInside(layer, isOwn, width, height) {
    const own = this.extent(layer);
    if (own.width < width * 1.2 || own.height < height * 2) return undefined;
    return layer.object.inside
      .map((spot) => centred(this.pixel(spot), width, height))
      .filter(isOwn)
      .map((rect) => ({ rect, cost: this.room.costOfLines(rect) }))
      .filter(({ cost }) => cost < WORSE_THAN_A_LEADER)
      .sort((a, b) => a.cost - b.cost)[0]?.rect;
  }

  // Inside if possible, since an edge may be shared with a neighbour.
  leaderSpots({ inside, edge }, isOwn) {
    const [within, along] = [inside, edge].map((spots) => spots.map((spot) => centred(this.pixel(spot))));
    const own = within.filter((spot) => isOwn(centred(spot, DOT.radius * 2, DOT.radius * 2)));
    return own.length ? own.slice(-MOST_LEADER_SPOTS) : along.filter((spot) => this.room.shows(spot));
  }

  // A turned name takes its room as a row of small squares.
  placeNames(names) {
    const ruler = document.createElement("canvas").getContext("2d");
    const family = getComputedStyle(this.pane).fontFamily;
    for (const { text, size, italic, color, spots } of names) {
      const font = `${italic ? "italic " : ""}${size + 1}pt ${family}`;
      for (const { lat, lon, angle } of spots) {
        const at = this.pixel([lat, lon]);
        if (!ruler || !this.room.shows(at)) continue;
        ruler.font = font;
        const squares = squaresAlong(at, ruler.measureText(text).width, size * 1.4 + NAME_PADDING, angle);
        if (!squares.every((square) => this.room.isFree(square) && !this.room.costOfLines(square))) continue;
        squares.forEach((square) => this.room.take(square));
        const name = this.pane.appendChild(element("div", "map-name", text));
        Object.assign(name.style, { font, color, transform: `translate(-50%, -50%) rotate(${-angle}deg)` });
        this.pin(name, at);
        break;
      }
    }
  }

  pin(label, { x, y }) {
    const at = this.map.containerPointToLayerPoint([x, y]);
    Object.assign(label.style, { left: `${at.x}px`, top: `${at.y}px` });
  }

  lead(from, to, withDot) {
    const ends = [from, to].map(({ x, y }) => this.map.containerPointToLatLng([x, y]));
    this.room.discourage(from, to);
    this.leaders.addLayer(this.L.polyline(ends, LEADER));
    if (withDot) this.leaders.addLayer(this.L.circleMarker(ends[0], DOT));
  }

  extent({ shape }) {
    const [from, to] = [shape.getBounds().getNorthWest(), shape.getBounds().getSouthEast()].map((at) => this.pixel(at));
    return { x: from.x, y: from.y, width: to.x - from.x, height: to.y - from.y };
  }

  pixel(latlng) {
    return this.map.latLngToContainerPoint(latlng);
  }
}

function labelOf(lines) {
  const label = element("div", "map-label");
  label.append(...lines.map((line) => element("div", "", line)));
  return label;
}

function squaresAlong({ x, y }, length, side, degrees) {
  const count = Math.ceil(length / side) + 1;
  const [across, down] = [Math.cos((degrees * Math.PI) / 180), -Math.sin((degrees * Math.PI) / 180)];
  return Array.from({ length: count }, (_, index) => {
    const along = (index / (count - 1) - 0.5) * length;
    return centred({ x: x + along * across, y: y + along * down }, side, side);
  });
}
