// The slider that replays the incident, a minute at a step. Its right end is now.

import { fill, h } from "../lib/dom.js";
import { button } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { iconButton } from "../lib/icons.js";
import { dateAndTime, MINUTE, timeSeenFrom } from "../lib/time.js";
import { live, lookingAt, momentShown, present, tick } from "../link/incident.js";

const MOST_MARKS = 200;

export function timeline() {
  /** @type {HTMLInputElement} */
  const slider = h("input", {
    type: "range",
    "aria-label": t("Look back in time"),
    oninput: () => lookAt(slider.valueAsNumber),
  });
  const marks = h("div", { class: "marks" });
  const start = h("span", { class: "hint" });
  const shownTime = h("output", {});
  const backToNow = button(t("Now"), () => lookingAt.set(null));
  let minutes = /** @type {number[]} */ ([]);

  /** @param {number | undefined} minute */
  function lookAt(minute) {
    // The whole of a minute counts.
    lookingAt.set(minute === undefined || minute >= Number(slider.max) ? null : (minute + 1) * MINUTE - 1);
  }

  function draw() {
    const last = Math.max(minuteOf(present()), minutes.at(-1) ?? 0);
    const first = Math.min(
      minutes[0] ?? last,
      minuteOf(Date.parse(live.value.boards.incident.opened)) || last,
      last - 1,
    );
    [slider.min, slider.max] = [String(first), String(last)];
    slider.valueAsNumber = lookingAt.value ? minuteOf(lookingAt.value) : last;
    slider.ariaValueText = lookingAt.value ? dateAndTime(lookingAt.value) : t("Now");
    backToNow.disabled = !lookingAt.value;
    fill(start, timeSeenFrom(first * MINUTE));
    fill(shownTime, timeSeenFrom(momentShown()));
    const places = new Set(minutes.map((minute) => Math.round(((minute - first) / (last - first)) * MOST_MARKS)));
    fill(marks, [...places].map(mark));
  }

  live.watch(({ lines }) => {
    minutes = [...new Set(lines.map((line) => minuteOf(Date.parse(line.time))))];
    draw();
  });
  lookingAt.watch(draw);
  tick.watch(draw);
  return h(
    "footer",
    { class: "timeline" },
    start,
    h("div", { class: "track" }, marks, slider),
    iconButton(
      "back",
      t("Previous event"),
      () => lookAt(minutes.findLast((minute) => minute < slider.valueAsNumber) ?? Number(slider.min)),
      "quiet repeats",
    ),
    shownTime,
    iconButton(
      "forward",
      t("Next event"),
      () => lookAt(minutes.find((minute) => minute > slider.valueAsNumber)),
      "quiet repeats",
    ),
    backToNow,
  );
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
