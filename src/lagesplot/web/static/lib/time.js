// Swedish time by the server's clock, whatever the zone and the clock of this device.

import { recall, remember } from "./storage.js";

export const MINUTE = 60_000;
const FORMAT = new Intl.DateTimeFormat("sv-SE", {
  timeZone: "Europe/Stockholm",
  dateStyle: "short",
  timeStyle: "short",
});
const SMALLEST_ERROR_MS = 1000;
let clockError = Number(recall("clock"));

export function now() {
  return Date.now() + clockError;
}

/** @param {string} serverTime */
export function setClock(serverTime) {
  const error = Date.parse(serverTime) - Date.now();
  if (Math.abs(error - clockError) < SMALLEST_ERROR_MS) return;
  clockError = error;
  remember("clock", error);
}

/** @param {string | number} moment */
export function dateAndTime(moment) {
  return FORMAT.format(new Date(moment));
}

/** @param {string | number} moment */
export function date(moment) {
  return dateAndTime(moment).slice(0, 10);
}

/** @param {string | number} moment */
export function clockTime(moment) {
  return dateAndTime(moment).slice(11);
}

/** With the date too, if it is another day than the reference. @param {string | number | null} moment @param {string | number} reference */
export function timeSeenFrom(moment, reference = now()) {
  if (!moment) return "";
  if (date(moment) === date(reference)) return clockTime(moment);
  const [year, month, day] = date(moment).split("-").map(Number);
  return date(reference).startsWith(String(year)) ? `${day}/${month}\u00a0${clockTime(moment)}` : dateAndTime(moment);
}
