// The HTML file's own page: the title, the margin, the switches and the pop-ups. `sheet` comes from html.py.

import { arrangement } from "./arrange.js";
import { element, groundLayer, objectLayer, smallestOnTop } from "./layers.js";
import { positionLines } from "./position.js";

const MOST_SYMBOLS = 300; // of one switch in view; more are shown as dots
const CROWD_DOT = { radius: 2, stroke: false, fillColor: "#555", fillOpacity: 0.7 };

export function showSheet(L, map, sheet) {
  document.title = `${sheet.title.sheet} ${sheet.title.name}`;
  map.getContainer().before(header(sheet.title));
  const aside = margin(sheet);
  map.getContainer().after(aside);
  map.getContainer().style.background = sheet.background;
  map.invalidateSize().fitBounds(sheet.bounds);

  const ground = groundByZoom(L, map, sheet.grounds).addTo(map);
  const groups = sheet.groups.map((group) => objectGroup(L, map, group, sheet.looks));
  groups.forEach((group) => group.addTo(map));
  const labels = L.layerGroup().addTo(map);
  const isNarrow = map.getSize().x < 700;
  const switches = L.control.layers({}, {}, { collapsed: isNarrow });
  groups.forEach((group, index) => switches.addOverlay(group, escaped(sheet.groups[index].name)));
  switches.addOverlay(labels, "Etiketter").addOverlay(ground, "Bakgrundskarta").addTo(map);
  // Opened out, they would hide a corner of the situation.
  if (!isNarrow) aside.querySelector(".switches").append(element("h2", "", "Visa"), switches.getContainer());
  L.control.scale({ imperial: false }).addTo(map);
  const [position, notice] = [textControl(L, map, "pointer"), textControl(L, map, "notice")];
  const showPosition = ({ latlng }) => position.show(positionLines(latlng.wrap(), sheet.grids));
  showPosition({ latlng: map.getCenter() });
  map.on("mousemove click", showPosition);

  const shown = () => [...groups, ground].filter((group) => map.hasLayer(group)).flatMap((group) => group.shown());
  const arranged = arrangement(L, map, shown);
  arranged.on("arranged", ({ hidden }) => {
    const dots = groups.filter((group) => map.hasLayer(group)).reduce((sum, group) => sum + (group.dots ?? 0), 0);
    const lines = [hidden && `${hidden} etiketter får inte plats.`, dots && `${dots} tecken visas som punkter.`];
    notice.show(hidden || dots ? [...lines.filter(Boolean), "Zooma in."] : []);
  });
  const refresh = () => {
    arranged.showsLabels = map.hasLayer(labels);
    smallestOnTop(shown());
    arranged.update();
  };
  map.on("overlayadd overlayremove", refresh);
  refresh();
}

// Each level is more detailed than the one before, covers less, and lies on top of it from its own zoom.
function groundByZoom(L, map, levels) {
  const group = L.layerGroup();
  const layers = levels.map((level, index) => {
    map.createPane(`ground${index}`, map.getPane("tilePane")).style.zIndex = index;
    return groundLayer(L, level, `ground${index}`);
  });
  const choose = () =>
    layers.forEach((layer, index) =>
      map.getZoom() >= levels[index].zoom ? group.addLayer(layer) : group.removeLayer(layer),
    );
  map.on("zoomend", choose);
  choose();
  group.shown = () => layers.filter((layer) => group.hasLayer(layer)).slice(-1);
  return group;
}

function objectGroup(L, map, { objects }, looks) {
  const group = L.layerGroup();
  const layers = objects.map((object) =>
    objectLayer(L, { ...object, look: looks[object.look] }).bindPopup(() => popup(object), { maxHeight: 320 }),
  );
  const points = layers.filter((layer) => layer.marker);
  group.shown = () => layers.filter((layer) => group.hasLayer(layer));
  layers.filter((layer) => !layer.marker || points.length <= MOST_SYMBOLS).forEach((layer) => group.addLayer(layer));
  if (points.length > MOST_SYMBOLS) thinOut(L, map, group, points);
  return group;
}

// Thousands of symbols would stall the browser. Every point gets a dot, and the first of those in view their symbols.
function thinOut(L, map, group, points) {
  const renderer = L.canvas({ pane: "tilePane" });
  for (const { marker } of points) L.circleMarker(marker.getLatLng(), { ...CROWD_DOT, renderer }).addTo(group);
  const choose = () => {
    const bounds = map.getBounds();
    const inView = points.filter(({ marker }) => bounds.contains(marker.getLatLng()));
    const chosen = new Set(inView.slice(0, inView.length > MOST_SYMBOLS ? MOST_SYMBOLS / 10 : undefined));
    group.dots = inView.length - chosen.size;
    points.forEach((layer) => (chosen.has(layer) ? group.addLayer(layer) : group.removeLayer(layer)));
  };
  map.on("moveend", choose);
  choose();
}

function popup({ name, details }) {
  const content = element("div", "details");
  content.append(element("strong", "", name), ...details.map((line) => element("div", "", line)));
  return content;
}

function textControl(L, map, className) {
  const control = L.control({ position: "bottomright" });
  const box = element("div", className);
  control.onAdd = () => box;
  control.show = (lines) => box.replaceChildren(...lines.map((line) => element("div", "", line)));
  return control.addTo(map);
}

function header({ sheet, name, moment, details, banner }) {
  const [head, heading] = [element("header", ""), element("h1", "")];
  heading.append(element("b", "", sheet), " ", name);
  head.append(heading, element("p", "moment", moment), element("p", "facts", details.join(" · ")));
  if (banner) head.append(element("p", "banner", banner));
  return head;
}

function margin({ sections, legend, credits }) {
  const aside = element("aside", "");
  for (const { heading, entries } of sections) {
    aside.append(element("h2", "", heading), ...entries.map((entry) => element("p", "", entry)));
  }
  aside.append(element("div", "switches"));
  if (legend.length) aside.append(element("h2", "", "Teckenförklaring"), ...legend.map(legendRow));
  aside.append(element("p", "credits", credits));
  return aside;
}

function legendRow({ svg, caption, detail }) {
  const [row, sample, words] = [element("div", "legend"), element("span", "sample"), element("span", "", caption)];
  sample.innerHTML = svg;
  if (detail) words.append(element("small", "", detail));
  row.append(sample, words);
  return row;
}

// Leaflet's layer control takes markup.
function escaped(text) {
  return element("span", "", text).innerHTML;
}
