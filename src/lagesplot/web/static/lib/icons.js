import { h } from "./dom.js";

const PATHS = {
  add: "M12 5v14M5 12h14",
  area: "M4 8l8-4 8 6-3 10-11-2z",
  attach: "M8 12V7a4 4 0 0 1 8 0v10a2.5 2.5 0 0 1-5 0V8",
  back: "M15 5l-7 7 7 7",
  circle: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16zM12 12h8",
  close: "M6 6l12 12M18 6L6 18",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  forward: "M9 5l7 7-7 7",
  layers: "M3 9l9-5 9 5-9 5zM3 15l9 5 9-5",
  line: "M3 18l6-10 6 8 6-10",
  measure: "M3 16L16 3l5 5L8 21zM8 11l2 2M12 7l2 2",
  minus: "M5 12h14",
  more: "M12 5v1M12 11.5v1M12 18v1",
  panel: "M4 5h16v14H4zM10 5v14",
  point: "M12 21c-4-5-6-8-6-11a6 6 0 0 1 12 0c0 3-2 6-6 11zM12 9.5v1",
  rectangle: "M4 6h16v12H4z",
  search: "M10 4a6 6 0 1 0 0 12 6 6 0 0 0 0-12zM15 15l5 5",
  undo: "M9 5L4 10l5 5M4 10h11a4.5 4.5 0 0 1 0 9h-3",
  wedge: "M4 20L10 4a17 17 0 0 1 11 13z",
  wind: "M12 3v18M6 15l6 6 6-6",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", PATHS[name]);
  svg.append(path);
  return svg;
}

/** @param {IconName} name @param {string} label @param {(event: MouseEvent) => unknown} onclick */
export function iconButton(name, label, onclick, className = "") {
  return h(
    "button",
    { type: "button", class: `square ${className}`, title: label, "aria-label": label, onclick },
    icon(name),
  );
}
