// The activity board: the decision, the units, the weather and the supplies.

import { ask } from "../lib/dialogs.js";
import { fill, h } from "../lib/dom.js";
import { button, filledIn, textField } from "../lib/forms.js";
import { figure, t } from "../lib/i18n.js";
import { MINUTE, timeSeenFrom } from "../lib/time.js";
import { momentShown, shown, tick } from "../link/incident.js";
import { write } from "../link/writing.js";
import { card, edited, plain, table } from "./table.js";
import { unitsCard, whenField } from "./units.js";

const SOON = 60 * MINUTE;
const WEATHER = /** @type {const} */ ([
  ["wind", t("Wind"), "SV 8"],
  ["temp", t("Temperature"), "15"],
  ["visibility", t("Visibility"), ""],
  ["precipitation", t("Precipitation"), ""],
]);

export function activityView() {
  return h("div", { class: "page" }, decision(), unitsCard(), weatherCard(), suppliesCard());
}

export function decision() {
  const element = h("p", { class: "decision" });
  shown.watch(({ lines }) => {
    const line = lines.findLast(({ kind, undone, book }) => kind === "beslut-i-stort" && !undone && !book);
    fill(element, line && [h("strong", {}, `Beslut i stort ${time(line.time)}`), line.text]);
  });
  return element;
}

/** @param {string | null} moment */
function time(moment) {
  return timeSeenFrom(moment, momentShown());
}

function weatherCard() {
  const period = (/** @type {Weather} */ { time: observed, valid_from, valid_until }) =>
    valid_from
      ? `${t("Forecast")} ${time(valid_from)}–${timeSeenFrom(valid_until, valid_from)}`
      : `${t("Weather")} ${time(observed)}`;
  const board = table(
    [
      plain(t("Time"), 12, period),
      ...WEATHER.map(([key, title]) =>
        edited(
          title,
          9,
          (/** @type {Weather} */ row) => row[key],
          (row, value) => ({ type: "weather", [key]: value, from: row.valid_from, until: row.valid_until }),
        ),
      ),
    ],
    (row) => (row.valid_from ? t("Forecast") : t("Weather")),
  );
  shown.watch(({ boards }) => board.show([boards.weather, boards.forecast].filter((row) => row !== null)));
  const actions = [
    button(t("New observation"), () => askWeather(false), "writes"),
    button(t("New forecast"), () => askWeather(true), "writes"),
  ];
  return card(t("Weather"), actions, board.element);
}

/** @param {boolean} isForecast */
function askWeather(isForecast) {
  const fields = WEATHER.map(([key, title, placeholder]) => textField(title, key, { placeholder }));
  const period = isForecast && [
    textField(t("From"), "from", { placeholder: t("now") }),
    textField(t("Until"), "until", { required: true }),
  ];
  const title = isForecast ? t("New forecast") : t("New observation");
  ask(title, h("div", { class: "pair" }, fields, period, whenField()), t("Add"), (values) =>
    write({ type: "weather", ...filledIn(values) }, title),
  );
}

function suppliesCard() {
  const amount = (/** @type {number | null} */ value, /** @type {Supply} */ { unit }) =>
    value === null ? "" : `${figure(value, 1)} ${unit}`;
  const change = (/** @type {string} */ title, /** @type {string} */ key) =>
    edited(
      title,
      6,
      () => "",
      (/** @type {Supply} */ { name }, value) => ({ type: "supply", name, [key]: value }),
    );
  const board = table(
    [
      plain(t("Supply"), 12, (supply) => supply.name),
      plain(t("Left"), 6, (supply) => amount(supply.left, supply)),
      plain(t("Used an hour"), 6, (supply) => amount(supply.per_hour, supply)),
      plain(t("Runs out"), 8, (supply) => [
        time(supply.runs_out),
        isShort(supply) && h("span", { class: "tag late" }, t("Short")),
      ]),
      change(t("Add amount"), "add"),
      change(t("Use amount"), "use"),
    ],
    (/** @type {Supply} */ supply) => supply.name,
  );
  board.element.classList.add("supplies");
  for (const signal of [shown, tick]) signal.watch(() => board.show(shown.value.boards.supplies));
  return card(t("Supplies"), button(t("New supply"), askSupply, "writes"), board.element);
}

/** @param {Supply} supply */
function isShort({ left, runs_out }) {
  return left <= 0 || (runs_out !== null && Date.parse(runs_out) - momentShown() < SOON);
}

function askSupply() {
  const fields = [
    textField(t("Supply"), "name", { required: true }),
    textField(t("Counted in"), "unit", { placeholder: "st, l, m³" }),
    textField(t("Add amount"), "add", { inputmode: "decimal" }),
    textField(t("Use amount"), "use", { inputmode: "decimal" }),
    whenField(),
  ];
  ask(t("New supply"), h("div", { class: "pair" }, fields), t("Add"), (values) =>
    write({ type: "supply", ...filledIn(values) }, t("New supply")),
  );
}
