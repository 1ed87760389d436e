import { h } from "./lib/dom.js";
import { language } from "./lib/i18n.js";
import { followAlarms } from "./link/alarms.js";
import { connect } from "./link/connection.js";
import { editable, file, follow, live } from "./link/incident.js";
import { openOutbox } from "./link/outbox.js";
import { askName, mayWrite, name, session } from "./link/session.js";
import { createMapView } from "./map/view.js";
import { alarmsView } from "./views/alarms.js";
import { banners } from "./views/banners.js";
import { activityView } from "./views/activity.js";
import { contactsView } from "./views/contacts.js";
import { diary } from "./views/diary.js";
import { header } from "./views/header.js";
import { startView } from "./views/start.js";
import { stationView } from "./views/station.js";
import { stage } from "./views/tabs.js";
import { timeline } from "./views/timeline.js";
import { wall } from "./views/wall.js";

document.documentElement.lang = language;
live.watch(({ boards }) => (document.title = `${boards.incident.name} – lagesplot`));
editable.watch((yes) => document.body.classList.toggle("read-only", !yes));
document.body.classList.toggle("viewer", !mayWrite);
addEventListener("click", ignoreSecondClick, true);
connect();
followAlarms();
if (file) await follow();

const station = session.role === "admin" ? { station: stationView() } : {};
if (!file) {
  const views = { incidents: startView(), alarms: alarmsView(), ...station };
  document.body.append(header(Object.keys(views)), banners(), h("div", { class: "desk" }, stage(views)));
} else if (new URLSearchParams(location.search).get("view") === "wall") {
  editable.set(false);
  document.body.append(...wall());
} else {
  const map = createMapView();
  const views = {
    map,
    activity: activityView(),
    contacts: contactsView(),
    paper: map,
    alarms: alarmsView(),
    ...station,
  };
  document.body.append(
    header(Object.keys(views)),
    banners(),
    h("div", { class: "desk" }, stage(views), diary()),
    timeline(),
  );
  if (mayWrite) openOutbox();
  if (mayWrite && !name.value) askName();
}
keepForOfflineReload();

/**
 * The second half of a double click must not press a button again, nor the one that has taken its place.
 * @param {MouseEvent} event
 */
function ignoreSecondClick(event) {
  if (event.detail < 2 || !(event.target instanceof Element) || !event.target.closest("button:not(.repeats)")) return;
  event.preventDefault();
  event.stopPropagation();
}

/** Browsers allow this on the server's own computer and over HTTPS. */
async function keepForOfflineReload() {
  const loaded = performance.getEntriesByType("resource").map((entry) => new URL(entry.name).pathname);
  const files = new Set(["/", ...loaded.filter((path) => /\.(js|css)$/.test(path) && !path.startsWith("/api/"))]);
  try {
    await navigator.serviceWorker.register("/offline-worker.js");
    await (await caches.open("lagesplot")).addAll([...files]);
  } catch {
    // The outbox is delivered all the same, when the page is next opened.
  }
}
