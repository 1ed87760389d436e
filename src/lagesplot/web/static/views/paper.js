// Choosing sheets, with their frame on the map. The moment, om-fall, grid and layers are those that the map shows.

import { dialog } from "../lib/dialogs.js";
import { fill, h } from "../lib/dom.js";
import { button, checkbox, filledIn, form, labelled, messageOf, select, textField, valuesOf } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { afterPause, oneAtATime } from "../lib/signal.js";
import { address, download, get, newId, post } from "../link/api.js";
import { atShown, live, lookingAt, route, sync } from "../link/incident.js";
import { session, writer } from "../link/session.js";
import { objectsShown } from "../map/objects.js";
import { grid, overlays, scenario } from "../map/state.js";
import { askRecipients } from "./sending.js";
import { tab } from "./tabs.js";

const FRAME = { color: "#0e7490", weight: 4, fill: false, interactive: false };
const MAPS = ["lageskarta", "situationsskiss"];
const PAUSE_MS = 400;

/** @param {L.Map} map */
export function paperPanel(map) {
  const box = (/** @type {Session["sheets"][number]} */ { key, title }) =>
    checkbox(title, `sheet:${key}`, { checked: key === MAPS[0] });
  const center = h("input", { name: "center", placeholder: t("automatic"), autocomplete: "off" });
  const notes = h("div", { class: "results", role: "status" });
  const action = (/** @type {string} */ label, /** @type {string} */ value, look = "") =>
    h("button", { value, class: look }, label);
  const element = form(
    (_, event) => perform(/** @type {HTMLButtonElement} */ (event.submitter).value, order()),
    h("h2", {}, t("Sheets")),
    h("div", { lang: "sv" }, session.sheets.filter(({ level }) => level).map(box)),
    h(
      "details",
      {},
      h("summary", {}, t("More sheets")),
      session.sheets.filter(({ level }) => !level).map(box),
      textField(t("A function's diary"), "book"),
      checkbox(t("Cover page"), "cover"),
    ),
    h(
      "div",
      { class: "pair" },
      labelled(
        t("Paper"),
        select(
          "paper",
          session.papers.map((name) => [name, name]),
        ),
      ),
      textField(t("Scale 1:"), "scale", { inputmode: "numeric", placeholder: t("auto") }),
    ),
    labelled(t("Middle of the map"), center),
    button(t("Use the middle of the view"), useMiddle, "quiet"),
    checkbox(t("Black and white, for fax"), "fax"),
    notes,
    h("div", { class: "actions" }, action(t("Preview"), "preview", "primary"), action(t("Send…"), "send", "writer")),
  );

  function order() {
    const values = filledIn(valuesOf(element));
    const sheets = session.sheets.map(({ key }) => key).filter((key) => values[`sheet:${key}`]);
    const { paper, center, book, fax, cover } = values;
    const ofMap = { at: atShown(), scenario: scenario.value, overlays: overlays.value, grid: grid.value };
    return {
      sheets,
      paper,
      scale: values.scale?.replace(/\s/g, ""),
      center,
      book,
      fax: Boolean(fax),
      cover: Boolean(cover),
      ...ofMap,
    };
  }

  function useMiddle() {
    const { lat, lng } = map.getCenter();
    center.value = `${lat.toFixed(5)}, ${lng.toFixed(5)}`;
    element.dispatchEvent(new Event("change"));
  }

  followFrame(map, element, order, notes);
  return h("div", { class: "task paper" }, element, editions());
}

/** @param {string} what @param {Record<string, any>} order */
async function perform(what, order) {
  if (!order.sheets.length) throw new Error(t("Choose at least one sheet."));
  if (what === "send") return askRecipients(order);
  const { pages, page_count, notes } = await get(`${route}/print`, { ...order, format: "preview" });
  const id = newId();
  const actions = form(
    async (_, event) => {
      const format = /** @type {HTMLButtonElement} */ (event.submitter).value;
      if (format) return download(`${route}/print`, { ...order, format, fax: order.fax || format === "tif" });
      const { editions } = await post(`${route}/editions`, { ...order, id, by: await writer() });
      await sync();
      await download(`${route}/editions/${editions[0].entry}`, {});
      preview.close();
    },
    h(
      "div",
      { class: "actions" },
      h("button", { class: "primary", value: "pdf" }, t("Download PDF")),
      h("button", { value: "tif" }, t("Download for fax (TIFF)")),
      h("button", { class: "writer" }, t("Issue with a number, and download")),
    ),
  );
  const pictures = pages.map((/** @type {string} */ src, /** @type {number} */ index) =>
    h("img", { src, alt: t("Page {no}", { no: index + 1 }) }),
  );
  const rest =
    page_count > pages.length &&
    h("p", {}, t("{count} more pages are in the PDF.", { count: page_count - pages.length }));
  const preview = dialog(
    t("Preview"),
    [actions, h("div", { class: "pages", tabindex: 0, onclick: enlarge }, cautions(notes), pictures, rest)],
    "wide",
  );
}

/** @param {MouseEvent} event */
function enlarge({ target }) {
  if (!(target instanceof HTMLImageElement)) return;
  target.parentElement?.classList.toggle("large");
  target.scrollIntoView();
}

/** @param {L.Map} map @param {HTMLFormElement} element @param {() => {sheets: string[]}} order @param {HTMLElement} notes */
function followFrame(map, element, order, notes) {
  const frames = L.featureGroup().addTo(map);
  let shouldFit = false;
  const load = oneAtATime(async () => {
    const sheets = tab.value === "paper" ? order().sheets.filter((key) => MAPS.includes(key)) : [];
    const failed = (/** @type {unknown} */ error) => ({ frames: [], notes: [messageOf(error)] });
    const answer = sheets.length
      ? await get(`${route}/print`, { ...order(), sheets, book: null, format: "frame" }).catch(failed)
      : { frames: [], notes: [] };
    frames.clearLayers();
    fill(notes, cautions(answer.notes));
    if (tab.value !== "paper") return;
    for (const { title, corners } of answer.frames) {
      L.polygon(corners, { ...FRAME, className: "print-frame" }).addTo(frames);
      L.tooltip({ permanent: true, direction: "top" })
        .setLatLng(L.latLngBounds(corners[1], corners[2]).getCenter())
        .setContent(h("b", {}, title))
        .addTo(frames);
    }
    if (shouldFit && answer.frames.length)
      map.fitBounds(L.latLngBounds(answer.frames.flatMap((/** @type {{corners: Point[]}} */ frame) => frame.corners)), {
        padding: [40, 40],
        animate: false,
      });
    shouldFit = false;
  });
  const soon = afterPause(PAUSE_MS, load);
  const fitSoon = () => ((shouldFit = true), soon());
  element.addEventListener("change", fitSoon);
  tab.watch(() => {
    map.closePopup();
    frames.clearLayers();
    fitSoon();
  });
  for (const signal of [objectsShown, scenario, overlays, grid, lookingAt]) signal.watch(soon);
}

/** @param {string[]} notes */
function cautions(notes) {
  return notes.map((note) => h("p", { class: "caution" }, note));
}

function editions() {
  const element = h("div", { class: "editions" });
  /** @type {Edition[] | undefined} */
  let drawn;
  live.watch(({ boards }) => {
    if (drawn === boards.editions) return;
    drawn = boards.editions;
    fill(element, drawn.length > 0 && [h("h2", {}, t("Issued")), h("ul", {}, byFile(drawn).reverse().map(fileRow))]);
  });
  return element;
}

/** Sheets that were issued together are one file. @param {Edition[]} all */
function byFile(all) {
  /** @type {Map<string, Edition[]>} */
  const files = new Map();
  for (const edition of all) files.set(edition.sha256, [...(files.get(edition.sha256) ?? []), edition]);
  return [...files.values()];
}

/** @param {Edition[]} together */
function fileRow(together) {
  const [{ entry, tidsnummer }] = together;
  const path = `${route}/editions/${entry}`;
  return h(
    "li",
    {},
    h("a", { href: address(path), download: true }, `${together.map(({ name }) => name).join(", ")} (${tidsnummer})`),
    h("a", { href: address(path, { format: "eml" }), download: true }, t("As an e-mail draft")),
  );
}
