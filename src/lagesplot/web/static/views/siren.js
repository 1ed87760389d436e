// Two tones, again and again, for as long as an alarm waits. A browser plays nothing until its page has been touched.

import { Signal } from "../lib/signal.js";

const REPEAT_MS = 2000;
const TONES_HZ = [880, 660, 880, 660];
const TONE_S = 0.2;

export const silenced = new Signal(/** @type {"no" | "by-user" | "blocked"} */ ("no"));

/** @type {AudioContext | undefined} */
let audio;
/** @type {number[]} */
let sounding = [];

/** A new alarm ends a silence. @param {number[]} numbers */
export function soundWhile(numbers) {
  const isNew = numbers.some((no) => !sounding.includes(no));
  sounding = numbers;
  if (!isNew) return;
  queueMicrotask(() => {
    silenced.set("no");
    sound();
  });
}

export function sound() {
  if (!sounding.length || silenced.value === "by-user") return;
  audio ??= new AudioContext();
  audio.resume();
  const isBlocked = audio.state !== "running" && !navigator.userActivation?.hasBeenActive;
  silenced.set(isBlocked ? "blocked" : "no");
  if (isBlocked) return;
  const tone = new OscillatorNode(audio, { type: "square" });
  const start = audio.currentTime;
  TONES_HZ.forEach((hertz, index) => tone.frequency.setValueAtTime(hertz, start + index * TONE_S));
  tone.connect(new GainNode(audio, { gain: 0.15 })).connect(audio.destination);
  tone.start(start);
  tone.stop(start + TONES_HZ.length * TONE_S);
}

setInterval(sound, REPEAT_MS);
