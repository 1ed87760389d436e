import { oneAtATime, Signal } from "../lib/signal.js";
import { get } from "./api.js";
import { noteTrouble, onNews } from "./connection.js";

export const alarms = new Signal(/** @type {{waiting: Alarm[], recent: Alarm[]}} */ ({ waiting: [], recent: [] }));

let loaded = "";
let announced = "";

export function followAlarms() {
  onNews((versions) => {
    announced = versions?.alarms ?? "";
    if (!announced || announced !== loaded) loadAlarms();
  });
  loadAlarms();
}

export const loadAlarms = oneAtATime(async () => {
  try {
    const version = announced;
    alarms.set(await get("/alarms", {}, 60));
    loaded = version;
    noteTrouble("alarms", null);
  } catch (error) {
    noteTrouble("alarms", error);
  }
});
