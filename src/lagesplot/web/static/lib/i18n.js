import { recall, remember } from "./storage.js";
import { SWEDISH } from "./swedish.js";

/** @type {"sv" | "en"} */
export const language = recall("language") ?? (navigator.language.startsWith("sv") ? "sv" : "en");

/** @param {keyof typeof SWEDISH} text @param {Record<string, string | number>} values */
export function t(text, values = {}) {
  return (language === "sv" ? SWEDISH[text] : text).replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
}

/** @param {number} value */
export function figure(value, decimals = 0) {
  return value.toLocaleString(language === "sv" ? "sv-SE" : "en-SE", { maximumFractionDigits: decimals });
}

export function switchLanguage() {
  remember("language", language === "sv" ? "en" : "sv");
  location.reload();
}
