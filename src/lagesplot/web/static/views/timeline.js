// The slider that replays the incident, a minute at a step. Its right end is now.

import { fill, h } from "../lib/dom.js";
import { button, messageOf } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { iconButton } from "../lib/icons.js";
import { dateAndTime, MINUTE, timeSeenFrom } from "../lib/time.js";
import { complain } from "../lib/toasts.js";
import { live, lookAtTyped, lookingAt, momentShown, present, tick } from "../link/incident.js";

const MOST_MARKS = 200;
const LONGEST_QUIET_MINUTES = 180;

export function timeline() {
  const slider = h("input", { type: "range", min: 0, "aria-label": t("Look back in time") });
  const typed = h("input", {
    class: "moment",
    autocomplete: "off",
    "aria-label": t("Time shown. Type another to look back."),
  });
  const marks = h("div", { class: "marks" });
  const start = h("span", { class: "hint" });
  const backToNow = button(t("Now"), () => lookingAt.set(null));
  /** @type {number[]} */
  let events = [];
  /** @type {number[]} */
  let steps = [];

  /** The whole of a minute counts. @param {number | undefined} minute */
  function lookAt(minute) {
    lookingAt.set(minute === undefined || minute === steps.at(-1) ? null : (minute + 1) * MINUTE - 1);
  }

  function rule() {
    events = [...new Set(live.value.lines.map((line) => minuteOf(Date.parse(line.time))))];
    steps = stepsThrough([...events, Math.max(minuteOf(present()), events.at(-1) ?? 0)]);
    const isEvent = new Set(events);
    const places = steps.flatMap((minute, index) =>
      isEvent.has(minute) ? [Math.round((MOST_MARKS * index) / (steps.length - 1))] : [],
    );
    slider.max = String(steps.length - 1);
    fill(marks, [...new Set(places)].map(mark));
    fill(start, timeSeenFrom(events[0] * MINUTE));
    point();
  }

  function point() {
    const moment = lookingAt.value;
    slider.valueAsNumber = moment ? steps.findLastIndex((minute) => minute <= minuteOf(moment)) : steps.length - 1;
    slider.ariaValueText = moment ? dateAndTime(moment) : t("Now");
    backToNow.disabled = !moment;
    if (document.activeElement !== typed) typed.value = dateAndTime(momentShown());
  }

  slider.addEventListener("input", () => lookAt(steps[slider.valueAsNumber]));
  typed.addEventListener("focus", () => typed.select());
  typed.addEventListener("blur", point);
  typed.addEventListener("change", () => lookAtTyped(typed.value).catch((error) => complain(messageOf(error))));
  for (const signal of [live, tick]) signal.watch(rule);
  lookingAt.watch(point);
  const shownMinute = () => (lookingAt.value ? minuteOf(lookingAt.value) : steps[steps.length - 1]);
  return h(
    "footer",
    { class: "timeline" },
    start,
    h("div", { class: "track" }, marks, slider),
    iconButton(
      "back",
      t("Previous event"),
      () => lookAt(events.findLast((minute) => minute < shownMinute()) ?? steps[0]),
      "quiet repeats",
    ),
    typed,
    iconButton(
      "forward",
      t("Next event"),
      () => lookAt(events.find((minute) => minute > shownMinute())),
      "quiet repeats",
    ),
    backToNow,
  );
}

/**
 * Every minute from the first to the last. A long quiet is cut short, or it would take the whole slider.
 * @param {number[]} minutes
 */
function stepsThrough(minutes) {
  const between = minutes.flatMap((minute, index) => {
    const length = Math.min((minutes[index + 1] ?? minute + 1) - minute, LONGEST_QUIET_MINUTES);
    return Array.from({ length }, (_, step) => minute + step);
  });
  return between.length > 1 ? between : [minutes[0] - 1, ...between];
}

/** @param {number} moment */
function minuteOf(moment) {
  return Math.floor(moment / MINUTE);
}

/** @param {number} place */
function mark(place) {
  const element = h("i");
  element.style.left = `${(100 * place) / MOST_MARKS}%`;
  return element;
}
