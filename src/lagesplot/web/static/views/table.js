// A board whose cells are edited in place. A cell sends its own field only, and is left alone while it is typed in.

import { arrange, fill, h } from "../lib/dom.js";
import { messageOf } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { forget, recall, remember } from "../lib/storage.js";
import { complain } from "../lib/toasts.js";
import { editable, file } from "../link/incident.js";
import { write } from "../link/writing.js";

const ONE_LINE_BELOW = 5; // a narrow column holds a time or a figure
const LEAST_SHARE = 0.8; // of a column's width, on a narrow screen

/**
 * @template Row
 * @typedef {{title: string, width?: number, make: (name: string) => {element: HTMLElement, show: (row: Row) => void}}} Column
 */

/**
 * @template Row
 * @param {Column<Row>[]} columns the first names the row
 * @param {(row: Row) => string} nameOf
 * @param {(row: Row) => string} classOf
 */
export function table(columns, nameOf, classOf = () => "") {
  const body = h("tbody");
  const element = h("div", { class: "table" }, h("table", {}, h("thead", {}, h("tr", {}, columns.map(heading))), body));
  /** @type {Map<string, {element: HTMLElement, cells: ReturnType<Column<Row>["make"]>[]}>} */
  const drawn = new Map();

  /** @param {Row} row */
  function draw(row) {
    const name = nameOf(row);
    let line = drawn.get(name);
    if (!line) {
      const cells = columns.map((column) => column.make(name));
      line = {
        element: h(
          "tr",
          {},
          cells.map((cell, index) => (index ? h("td", {}, cell.element) : h("th", { scope: "row" }, cell.element))),
        ),
        cells,
      };
      drawn.set(name, line);
    }
    line.element.className = classOf(row);
    for (const cell of line.cells) cell.show(row);
    return line.element;
  }

  /** @param {Row[]} rows */
  function show(rows) {
    arrange(body, rows.map(draw));
    element.hidden = !rows.length;
  }
  return { element, show };
}

/** @template Row @param {string} title @param {number} width @param {(row: Row) => Child} content @returns {Column<Row>} */
export function plain(title, width, content) {
  const make = () => {
    const element = h("div", { class: "plain" });
    return { element, show: (/** @type {Row} */ row) => fill(element, content(row)) };
  };
  return { title, width, make };
}

/**
 * @template Row
 * @param {string} title @param {number} width
 * @param {(row: Row) => string} valueOf @param {(row: Row, value: string) => Entry} entryOf
 * @returns {Column<Row>}
 */
export function edited(title, width, valueOf, entryOf) {
  return { title, width, make: (name) => editedCell(`${name}: ${title}`, width, valueOf, entryOf) };
}

/**
 * @template Row
 * @param {string} title @param {number} width
 * @param {(button: HTMLButtonElement, row: Row) => void} dress @param {(row: Row) => void} onclick
 * @returns {Column<Row>}
 */
export function pressed(title, width, dress, onclick) {
  const make = () => {
    const element = h("button", { type: "button" });
    editable.watch((yes) => (element.disabled = !yes));
    const show = (/** @type {Row} */ row) => {
      element.onclick = () => onclick(row);
      dress(element, row);
    };
    return { element, show };
  };
  return { title, width, make };
}

/** @param {{title: string, width?: number}} column */
function heading({ title, width }) {
  const element = h("th", { scope: "col" }, title);
  element.style.width = `${width}em`;
  return element;
}

/** @template Row @param {string} label @param {number} width @param {(row: Row) => string} valueOf @param {(row: Row, value: string) => Entry} entryOf */
function editedCell(label, width, valueOf, entryOf) {
  const draftKey = `draft/${file}/${label}`;
  const element = h("textarea", { rows: 1, "aria-label": label, onkeydown, onblur: commit });
  /** @type {Row} */
  let row;
  let saved = "";
  let sending = false;

  element.style.whiteSpace = width < ONE_LINE_BELOW ? "pre" : "";
  element.style.minWidth = `${width * LEAST_SHARE}em`;
  element.addEventListener("input", () => {
    element.className = "typed";
    remember(draftKey, element.value);
  });
  editable.watch((yes) => {
    const draft = yes ? recall(draftKey) : null;
    element.readOnly = !yes;
    element.className = draft === null ? "" : "typed";
    element.value = draft ?? saved;
  });
  return { element, show };

  /** @param {Row} next */
  function show(next) {
    row = next;
    if (saved !== (saved = valueOf(next)) && element.className !== "typed") reset();
  }

  function reset() {
    element.className = "";
    element.value = saved;
    element.ariaInvalid = null;
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    if (event.key === "Escape") {
      forget(draftKey);
      reset();
    } else if (event.key === "Enter" && !event.shiftKey) {
      event.preventDefault();
      commit();
    }
  }

  async function commit() {
    // Switching to another window blurs the cell too, perhaps in the middle of a word.
    if (element.className !== "typed" || sending || !document.hasFocus()) return;
    const value = element.value;
    sending = true;
    try {
      const isWaiting = value.trim() !== saved && !(await write(entryOf(row, value.trim()), label));
      if (element.value !== value) return;
      forget(draftKey);
      if (isWaiting) element.className = "waiting";
      else reset();
    } catch (error) {
      element.ariaInvalid = "true";
      complain(`${label}: ${messageOf(error)}`);
    } finally {
      sending = false;
    }
  }
}

export function editHint() {
  return h("span", { class: "hint writes" }, t("Type in a cell to change it."));
}

/** @param {string} title @param {Child} action @param {...Child} content */
export function card(title, action, ...content) {
  return h("section", { class: "card" }, h("div", { class: "head" }, h("h2", {}, title), action), content);
}
