// The side panel while a symbol is plotted, by clicks on the map or by a typed position.

import { h } from "../lib/dom.js";
import { filledIn, form, keepDraft, submitButton, textField } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { icon } from "../lib/icons.js";
import { write } from "../link/writing.js";
import { positionField } from "../views/position-field.js";
import { whenField } from "../views/units.js";
import { reportOnMap } from "./editing.js";
import { attributeFields, attributesIn, panelHead, scenarioField } from "./object-fields.js";
import { noteUse } from "./palette.js";
import { showReading } from "./readings.js";
import { sketch, stopSketch } from "./sketch.js";
import { plotting } from "./state.js";

/** @type {Record<string, Drawn["type"][]>} */
const SHAPES = { point: ["point"], line: ["line"], area: ["area", "circle", "wedge", "rectangle"] };
const SHAPE_NAMES = {
  point: t("Point"),
  line: t("Line"),
  area: t("Area"),
  circle: t("Circle"),
  wedge: t("Wedge"),
  rectangle: t("Rectangle"),
};
const ON_UNIT_BOARD = ["typ", "status", "samverkande"];

/** @param {L.Map} map @param {MapSymbol} symbol @param {string} typedPosition @param {() => void} onPlotted */
export function plotForm(map, symbol, typedPosition, onPlotted) {
  const shapes = symbol.geometry.flatMap((kind) => SHAPES[kind]);
  const buttons = shapes.map((shape) =>
    h("button", { type: "button", onclick: () => pick(shape) }, icon(shape), SHAPE_NAMES[shape]),
  );
  const position = positionField(t("Position, if you do not click"), "where", () => ({
    symbol: symbol.id,
    as: chosenKind,
  }));
  /** @type {Drawn | null} */
  let drawn = null;
  /** @type {string | null} */
  let chosenKind = null;
  let shape = shapes[0];

  const element = form(
    plot,
    panelHead(symbol, symbol.name, () => plotting.set(null)),
    shapes.length > 1 && h("div", { class: "shapes" }, buttons),
    textField(symbol.id === "enhet" ? t("Call sign") : t("Label"), "label"),
    position.element,
    attributeFields(symbol),
    scenarioField(),
    whenField(),
    h("div", { class: "actions" }, submitButton(t("Plot"))),
  );
  const dropDraft = keepDraft(element, `plot/${symbol.id}`);
  position.input.value ||= typedPosition;
  position.input.addEventListener("input", () => (drawn = null));
  position.reading.watch((reading) => element.isConnected && showReading(map, reading));
  position.read();
  arm();
  return { element, dropDraft };

  /** @param {Drawn["type"]} picked */
  function pick(picked) {
    shape = picked;
    chosenKind = picked === "line" || picked === "area" ? picked : null;
    position.read();
    arm();
  }

  function arm() {
    buttons.forEach((one, index) => (one.ariaPressed = String(shapes[index] === shape)));
    sketch(
      map,
      shape,
      (done) => ((drawn = done), element.requestSubmit()),
      () => plotting.set(null),
    );
  }

  /** @param {Values} values */
  async function plot(values) {
    if (!drawn && !values.where) throw new Error(t("Click on the map, or type a position."));
    stopSketch();
    try {
      const entry = entryOf(symbol, filledIn(values), drawn ?? values.where, drawn ? null : chosenKind);
      await write(entry, `${t("Plot")}: ${symbol.name}`, (receipt) => reportOnMap(map, receipt));
    } catch (error) {
      // What was drawn is kept, so that a mistyped field can be put right and the button pressed.
      if (element.isConnected) arm();
      throw error;
    }
    noteUse(symbol);
    onPlotted();
    if (element.isConnected) plotting.set(null);
  }
}

/** A unit with a call sign goes on the activity board too. @param {MapSymbol} symbol @param {Values} values @param {Drawn | string} where @param {string | null} kind */
function entryOf(symbol, values, where, kind) {
  const { label, scenario, at } = values;
  const attributes = attributesIn(values);
  if (
    symbol.id === "enhet" &&
    label &&
    !scenario &&
    Object.keys(attributes).every((key) => ON_UNIT_BOARD.includes(key))
  ) {
    const cooperating = attributes.samverkande ? true : null;
    return {
      type: "unit",
      callsign: label,
      where,
      unit_type: attributes.typ,
      status: attributes.status,
      cooperating,
      at,
    };
  }
  return { type: "plot", symbol: symbol.id, label, where, attributes, as: kind, scenario, at };
}
