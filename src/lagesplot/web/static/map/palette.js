// The side panel at rest: the symbols to plot, and a list of what is on the map.

import { fill, folded, h } from "../lib/dom.js";
import { t } from "../lib/i18n.js";
import { Signal } from "../lib/signal.js";
import { recall, remember } from "../lib/storage.js";
import { warn } from "../lib/toasts.js";
import { get, reachable } from "../link/api.js";
import { editable } from "../link/incident.js";
import { objectsShown } from "./objects.js";
import { plotting, wanted } from "./state.js";

const MOST_LISTED = 200;
const MOST_RECENT = 4;

export const symbols = new Signal(/** @type {MapSymbol[]} */ ([]));
const recent = new Signal(/** @type {string[]} */ (recall("recent") ?? []));

export function palette() {
  const listsObjects = new Signal(false);
  const list = h("div", { class: "symbols" });
  const search = h("input", {
    type: "search",
    placeholder: t("Search"),
    "aria-label": t("Search symbols and objects"),
    "aria-keyshortcuts": "S",
    oninput: draw,
    onkeydown,
  });
  const tabs = [t("Symbols"), t("On the map")].map((label, index) =>
    h("button", { onclick: () => listsObjects.set(index === 1) }, label),
  );

  function draw() {
    const words = folded(search.value).split(/\s+/).filter(Boolean);
    const matches = (/** @type {string} */ text) => words.every((word) => folded(text).includes(word));
    const rows = listsObjects.value ? objectRows(matches) : symbolRows(matches, words.join(" "));
    fill(list, rows.length ? rows : h("p", { class: "hint" }, t("Nothing found.")));
    tabs.forEach((tab, index) => (tab.ariaPressed = String(listsObjects.value === (index === 1))));
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    if (event.key !== "Enter") return;
    event.preventDefault();
    list.querySelector("button")?.click();
  }

  reachable.watch((yes) => yes && !symbols.value.length && loadSymbols());
  editable.watch((yes) => listsObjects.set(!yes));
  objectsShown.watch(() => listsObjects.value && draw());
  plotting.watch((symbol) => !symbol && search.value && ((search.value = ""), draw()));
  for (const signal of [symbols, recent, listsObjects]) signal.watch(draw);
  return {
    element: h("div", { class: "palette" }, h("div", { class: "segments writes" }, tabs), search, list),
    search,
  };
}

/** @param {MapSymbol} symbol */
export function noteUse({ id }) {
  recent.set([id, ...recent.value.filter((other) => other !== id)].slice(0, MOST_RECENT));
  remember("recent", recent.value);
}

/** As a picture, in which nothing can run. @param {MapSymbol | undefined} symbol */
export function sample(symbol) {
  const source = symbol && `data:image/svg+xml,${encodeURIComponent(symbol.svg)}`;
  return h("span", { class: "sample" }, source && h("img", { src: source, alt: "" }));
}

/** @param {string} id */
export function symbolOf(id) {
  return symbols.value.find((symbol) => symbol.id === id);
}

async function loadSymbols() {
  const answer = await get("/symbols").catch(() => null);
  if (answer?.notes.length) warn(answer.notes);
  if (answer) symbols.set(answer.symbols);
}

/** @param {(text: string) => boolean} matches @param {string} typed */
function symbolRows(matches, typed) {
  const row = (/** @type {MapSymbol} */ symbol) =>
    h("button", { lang: "sv", onclick: () => plotting.set(symbol) }, sample(symbol), symbol.name);
  if (typed) {
    const rank = (/** @type {MapSymbol} */ { id, name }) =>
      [id === typed || folded(name) === typed, folded(name).startsWith(typed), matches(name), true].indexOf(true);
    return symbols.value
      .filter(({ id, name, group }) => matches(`${id} ${name} ${group}`))
      .sort((a, b) => rank(a) - rank(b))
      .map(row);
  }
  const latest = recent.value.map(symbolOf).filter((symbol) => symbol !== undefined);
  const groups = [...new Set(symbols.value.map(({ group }) => group))];
  return [
    ...(latest.length ? [h("h2", {}, t("Latest")), ...latest.map(row)] : []),
    ...groups.flatMap((name) => [
      h("h2", { lang: "sv" }, name),
      ...symbols.value.filter(({ group }) => group === name).map(row),
    ]),
  ];
}

/** @param {(text: string) => boolean} matches */
function objectRows(matches) {
  const found = [...objectsShown.value.values()]
    .filter(({ no, layer }) => matches(`${no} ${layer.name}`))
    .sort((a, b) => b.no - a.no);
  const row = (/** @type {MapObject} */ { id, symbol, layer, scenario }) =>
    h(
      "button",
      { lang: "sv", onclick: () => wanted.set({ id }) },
      sample(symbolOf(symbol)),
      h("span", {}, layer.name, scenario && h("span", { class: "tag" }, "Om-fall")),
    );
  const more =
    found.length > MOST_LISTED
      ? [h("p", { class: "hint" }, t("{count} more. Search to find them.", { count: found.length - MOST_LISTED }))]
      : [];
  return [...found.slice(0, MOST_LISTED).map(row), ...more];
}
