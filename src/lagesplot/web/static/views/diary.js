import { arrange, fill, folded, h } from "../lib/dom.js";
import { button } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { clockTime, date } from "../lib/time.js";
import { shown } from "../link/incident.js";
import { discard, waiting } from "../link/outbox.js";
import { mayWrite } from "../link/session.js";
import { composer } from "./composer.js";
import { diaryLine } from "./diary-line.js";

const PAGE = 150;
const NEAR_END_PX = 80;
const EVERY_BOOK = "*";

export function diary() {
  const list = h("ol", { class: "lines" });
  const pending = h("ol", { class: "lines" });
  const earlier = button(t("Show earlier lines"), () => draw((count += PAGE)), "quiet");
  const empty = h("p", { class: "hint" }, t("No lines."));
  const scroller = h(
    "div",
    { class: "scroller", tabindex: 0, role: "group", "aria-label": t("Diary lines") },
    earlier,
    empty,
    list,
    pending,
  );
  const search = h("input", {
    type: "search",
    placeholder: t("Search"),
    "aria-label": t("Search the diary"),
    oninput: startOver,
  });
  const books = h(
    "select",
    { "aria-label": t("Which diary"), onchange: startOver },
    h("option", { value: EVERY_BOOK }),
  );
  const form = mayWrite ? composer(toEnd) : null;
  /** @type {WeakMap<Line, HTMLElement>} */
  const drawn = new WeakMap();
  let count = PAGE;
  let following = true;

  function toEnd() {
    following = true;
    scroller.scrollTop = scroller.scrollHeight;
  }

  function startOver() {
    draw((count = PAGE));
    toEnd();
  }

  /** @param {number} most */
  function draw(most) {
    offerBooks(books, shown.value.lines);
    const found = matching(shown.value.lines, search.value, books.value);
    const elements = found.slice(-most).map((line, index, lines) => {
      const element = drawn.get(line) ?? diaryLine(line);
      drawn.set(line, element);
      // The day is written above the first of its lines.
      element.dataset.day =
        index && lines[index - 1].time.slice(0, 10) === line.time.slice(0, 10) ? "" : date(line.time);
      return element;
    });
    arrange(list, elements);
    earlier.hidden = found.length <= most;
    empty.hidden = found.length > 0;
    if (following) toEnd();
  }

  scroller.addEventListener(
    "scroll",
    () => (following = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < NEAR_END_PX),
  );
  new ResizeObserver(() => following && toEnd()).observe(scroller);
  document.fonts.addEventListener("loadingdone", () => following && toEnd());
  shown.watch(() => draw(count));
  waiting.watch((items) => {
    fill(
      pending,
      items.map((item) => waitingLine(item, form?.restore)),
    );
    if (following || items.some(({ refused }) => refused)) toEnd();
  });
  return h(
    "aside",
    { class: "diary", "aria-label": t("Diary") },
    h("div", { class: "head" }, h("h2", {}, t("Diary")), books, search),
    scroller,
    form?.element,
  );
}

/** @param {Line[]} lines @param {string} search @param {string} book */
function matching(lines, search, book) {
  const words = folded(search).split(/\s+/).filter(Boolean);
  const inBook = book === EVERY_BOOK ? lines : lines.filter((line) => line.book === book);
  if (!words.length) return inBook;
  return inBook.filter((line) => {
    const text = folded([line.text, line.by, line.kind, line.time.slice(11, 16), ...line.struck].join(" "));
    return words.every((word) => text.includes(word));
  });
}

/** @param {HTMLSelectElement} element @param {Line[]} lines */
function offerBooks(element, lines) {
  const names = [...new Set(lines.map((line) => line.book))].filter(Boolean).sort();
  if (element.dataset.books === JSON.stringify(names)) return;
  element.dataset.books = JSON.stringify(names);
  const chosen = names.length && ["", ...names].includes(element.value) ? element.value : EVERY_BOOK;
  const choices = [[EVERY_BOOK, t("All diaries")], ["", t("Main diary")], ...names.map((name) => [name, name])];
  fill(
    element,
    choices.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );
  element.hidden = !names.length;
}

/** @param {import("../link/outbox.js").Waiting} item @param {((text: string) => void) | undefined} restore */
function waitingLine(item, restore) {
  const toField = () => {
    restore?.(item.words);
    discard(item);
  };
  return h(
    "li",
    { class: item.refused ? "refused" : "waiting" },
    h("time", {}, clockTime(item.typed)),
    h(
      "div",
      {},
      h("p", {}, item.words),
      h(
        "p",
        { class: "meta" },
        item.refused ? t("Not accepted: {cause}", { cause: item.refused }) : t("Waiting to be delivered"),
      ),
      item.refused &&
        h(
          "div",
          { class: "actions" },
          button(t("Move to the diary field"), toField),
          button(t("Discard"), () => discard(item)),
        ),
    ),
  );
}
