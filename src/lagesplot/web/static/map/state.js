// What the officer has chosen on the map.

import { Signal } from "../lib/signal.js";
import { recall, remember } from "../lib/storage.js";

export const selected = new Signal(/** @type {string | null} */ (null));
/** An object that another part of the page asks the map to show. */
export const wanted = new Signal(/** @type {{id: string} | null} */ (null));
/** The symbol that is being plotted. */
export const plotting = new Signal(/** @type {MapSymbol | null} */ (null));
export const scenario = new Signal("");
export const overlays = new Signal(/** @type {string[]} */ ([]));
export const grid = kept("grid", "rt90");
export const notation = kept("notation", "rt90");

/** @param {string} key @param {string} usual */
function kept(key, usual) {
  const signal = new Signal(/** @type {string} */ (recall(key) ?? usual));
  signal.watch((value) => remember(key, value));
  return signal;
}
