import { fill, h } from "../lib/dom.js";
import { button, messageOf } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { Signal } from "../lib/signal.js";
import { get, upload } from "../link/api.js";
import { session } from "../link/session.js";
import { tab } from "./tabs.js";

/** Counts this page's uploads, so that the map knows to fetch its ground again. */
export const uploads = new Signal(0);

const REGISTERS = [
  ["basemaps", t("Basemaps"), t("OpenStreetMap, GeoPackage, GeoJSON, a zipped shapefile or a GeoTIFF.")],
  ["places", t("Places"), t("A table with a name and a position in each row.")],
  ["boxes", t("Alarm boxes"), t("A table with code, position, address, zones and run card.")],
  ["plans", t("Pre-incident plans"), t("The files that the register of boxes names.")],
  ["pagers", t("Pager transmitters"), t("A table with transmitters and stations.")],
];

export function stationView() {
  const counts = new Signal(/** @type {Record<string, number>} */ ({}));
  const load = async () => tab.value === "station" && counts.set(await get("/station").catch(() => ({})));
  tab.watch(load);
  uploads.watch(load);
  const limit = t("These belong to the station and outlive the incident. A file may be {limit} MB at most.", {
    limit: session.upload_mb,
  });
  return h(
    "div",
    { class: "page station" },
    h("p", { class: "hint" }, limit),
    REGISTERS.map(([key, title, hint]) => register(key, title, hint, counts)),
  );
}

/** @param {string} key @param {string} title @param {string} hint @param {Signal<Record<string, number>>} counts */
function register(key, title, hint, counts) {
  const count = h("span", { class: "tag" });
  const results = h("div", { class: "results", role: "status" });
  const input = h("input", { type: "file", multiple: true, hidden: true, onchange });
  counts.watch((all) => fill(count, all[key]));
  return h(
    "section",
    { class: "card" },
    h("h2", {}, title, count),
    h("p", { class: "hint" }, hint),
    h(
      "div",
      {},
      button(t("Upload…"), () => input.click()),
      input,
    ),
    results,
  );

  async function onchange() {
    const files = [...(input.files ?? [])];
    input.value = "";
    fill(results);
    for (const file of files) {
      const result = results.appendChild(h("p", {}, t("Reading {name}…", { name: file.name })));
      try {
        if (file.size > session.upload_mb * 1e6)
          throw new Error(t("The limit is {limit} MB.", { limit: session.upload_mb }));
        fill(result, `${file.name}: ${(await upload(`/station/${key}`, file)).notes.join("\n")}`);
      } catch (error) {
        result.className = "problem";
        fill(result, `${file.name}: ${messageOf(error)}`);
      }
      uploads.set(uploads.value + 1);
    }
  }
}
