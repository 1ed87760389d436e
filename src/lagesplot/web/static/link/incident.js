// This page's incident: the present, kept up to date, and the moment that is looked at.

import { t } from "../lib/i18n.js";
import { oneAtATime, Signal } from "../lib/signal.js";
import { recall, remember } from "../lib/storage.js";
import { MINUTE, now } from "../lib/time.js";
import { get } from "./api.js";
import { noteTrouble, onNews } from "./connection.js";
import { mayWrite } from "./session.js";

const QUIET_UNTIL_ENDED = 7 * 24 * 60 * MINUTE;
const PATIENCE_S = 60;

export const file = new URLSearchParams(location.search).get("incident") ?? "";
export const route = `/incidents/${encodeURIComponent(file)}`;

export const live = new Signal(emptyPicture());
/** The live picture, or the one at `lookingAt`. */
export const shown = new Signal(live.value);
export const lookingAt = new Signal(/** @type {number | null} */ (null));
export const editable = new Signal(mayWrite);
/** Ticks every few seconds, for what changes with the clock alone. */
export const tick = new Signal(0);

let cursor = "";

/** @param {string} name */
export function pageOf(name, view = "") {
  return `/?${new URLSearchParams(view ? { incident: name, view } : { incident: name })}`;
}

export function follow() {
  onNews((versions) => versions?.[`incidents/${file}`] !== cursor && sync());
  live.watch((picture) => (lookingAt.value ? loadPast() : shown.set(picture)));
  lookingAt.watch((moment) => {
    editable.set(mayWrite && !moment);
    if (moment) loadPast();
    else shown.set(live.value);
  });
  setInterval(() => tick.set(tick.value + 1), 5000);
  return sync();
}

export const sync = oneAtATime(async () => {
  try {
    const news = await get(route, { after: cursor }, PATIENCE_S);
    noteTrouble("incident", null);
    if (news.cursor === cursor) return;
    const picture = merged(live.value, news);
    const { id, name } = picture.boards.incident;
    if (news.whole) remember(`incident/${file}`, { id, name });
    if (cursor && id !== live.value.boards.incident.id) return location.reload();
    cursor = news.cursor;
    live.set(picture);
  } catch (error) {
    noteTrouble("incident", error);
  }
});

/** The moment that is shown. An incident that has long been quiet stands at its last line. */
export function momentShown() {
  return lookingAt.value ?? present();
}

export function present() {
  const last = Date.parse(live.value.lines.at(-1)?.time ?? "") || now();
  return now() - last > QUIET_UNTIL_ENDED ? last : now();
}

/** The time to give a route, to get what is shown. */
export function atShown() {
  return lookingAt.value ? new Date(lookingAt.value).toISOString() : null;
}

/** The server reads the time, as it does for the command line. @param {string} text */
export async function lookAtTyped(text) {
  const moment = text.trim() ? Date.parse((await get(route, { at: text }, PATIENCE_S)).at) : Infinity;
  lookingAt.set(moment < now() ? moment : null);
}

const loadPast = oneAtATime(async () => {
  if (!lookingAt.value) return;
  try {
    const past = await get(route, { at: atShown() }, PATIENCE_S);
    if (lookingAt.value) shown.set(merged(shown.value, past));
  } catch (error) {
    noteTrouble("incident", error);
    lookingAt.set(null); // or the present would stand under the heading of the past
  }
});

/** @param {Picture} picture @param {any} news @returns {Picture} */
function merged(picture, news) {
  const diary = mergedPart(picture.diary, news.diary, news.whole);
  return {
    diary,
    lines: diary === picture.diary ? picture.lines : inOrder(diary),
    objects: mergedPart(picture.objects, news.objects, news.whole),
    units: mergedPart(picture.units, news.units, news.whole),
    boards: { ...picture.boards, ...news.boards },
  };
}

/**
 * What has not changed stays the same object, which is how the views know what to leave alone.
 * @template Item
 * @param {Map<string, Item>} old @param {Record<string, Item | null>} entries @param {boolean} whole
 */
function mergedPart(old, entries, whole) {
  if (!whole && !Object.keys(entries).length) return old;
  const part = new Map(whole ? [] : old);
  for (const [key, entry] of Object.entries(entries)) {
    const earlier = old.get(key);
    if (entry) part.set(key, earlier && JSON.stringify(earlier) === JSON.stringify(entry) ? earlier : entry);
    else part.delete(key);
  }
  return part;
}

/** @param {Map<string, Line>} diary */
function inOrder(diary) {
  const timed = [...diary.values()].map((line) => ({ line, time: Date.parse(line.time) }));
  return timed.sort((a, b) => a.time - b.time || a.line.no - b.line.no).map(({ line }) => line);
}

/** @returns {Picture} */
function emptyPicture() {
  const incident = { id: "", name: file || t("Incidents"), ...recall(`incident/${file}`) };
  const boards = { incident, weather: null, forecast: null, supplies: [], contacts: [], editions: [] };
  return { diary: new Map(), lines: [], objects: new Map(), units: new Map(), boards };
}
