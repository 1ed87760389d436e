// What nobody may miss: an alarm, a lost connection, and a picture that is not the present.

import { fill, h } from "../lib/dom.js";
import { button } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { dateAndTime, timeSeenFrom } from "../lib/time.js";
import { alarms } from "../link/alarms.js";
import { lostSince, troubles } from "../link/connection.js";
import { lookingAt } from "../link/incident.js";
import { waiting } from "../link/outbox.js";
import { act, alarmHeading } from "./alarm-card.js";
import { showAlarm } from "./alarms.js";
import { silenced, sound, soundWhile } from "./siren.js";

export function banners(withButtons = true) {
  return h(
    "section",
    { class: "banners", "aria-label": t("Notices") },
    alarmBanner(withButtons),
    connectionBanner(),
    pastBanner(),
  );
}

/** @param {boolean} withButtons */
function alarmBanner(withButtons) {
  const element = h("div", { class: "banner alarm", role: "alert" });
  let drawn = "";
  const draw = () => {
    const urgent = alarms.value.waiting.filter(({ rank }) => rank === "alarm");
    const state = JSON.stringify([urgent, silenced.value]);
    if (state === drawn) return;
    drawn = state;
    soundWhile(urgent.map(({ no }) => no));
    const [first] = urgent;
    if (!first) return fill(element);
    fill(
      element,
      h("strong", {}, `${timeSeenFrom(first.time)} ${alarmHeading(first)}`),
      h("span", {}, first.place, urgent.length > 1 && ` · ${t("{count} more waiting", { count: urgent.length - 1 })}`),
      silenced.value === "blocked" && button(t("Turn on the sound"), sound),
      silenced.value === "no" && button(t("Silence"), () => silenced.set("by-user")),
      withButtons && button(t("Show"), () => showAlarm(first.no)),
      withButtons && button(t("Acknowledge"), () => act(first, "ack"), "writer"),
    );
  };
  alarms.watch(draw);
  silenced.watch(draw);
  return element;
}

function connectionBanner() {
  const element = h("div", { class: "banner offline", role: "alert" });
  const draw = () => {
    const count = waiting.value.filter(({ refused }) => !refused).length;
    const kept = count ? t("Entries waiting to be delivered: {count}.", { count }) : "";
    const trouble = Object.values(troubles.value).find(Boolean);
    if (lostSince.value) {
      const since = t("No connection since {time}.", { time: timeSeenFrom(lostSince.value) });
      fill(element, h("strong", {}, since), h("span", {}, t("The picture may be out of date."), " ", kept));
    } else {
      fill(element, trouble && [h("strong", {}, trouble), h("span", {}, kept)]);
    }
  };
  for (const signal of [lostSince, troubles, waiting]) signal.watch(draw);
  return element;
}

function pastBanner() {
  const element = h("div", { class: "banner past" });
  lookingAt.watch((moment) => {
    document.body.classList.toggle("looking-back", Boolean(moment));
    if (!moment) return fill(element);
    const heading = t("NOT NOW. This is the situation at {time}.", { time: dateAndTime(moment) });
    fill(
      element,
      h("strong", {}, heading),
      h("span"),
      button(t("Back to now"), () => lookingAt.set(null)),
    );
  });
  return element;
}
