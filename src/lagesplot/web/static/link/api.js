import { language, t } from "../lib/i18n.js";
import { Signal } from "../lib/signal.js";

/** Whether the last request reached the server. */
export const reachable = new Signal(true);

/** The server's refusal or, with the status 0, its absence. */
export class ApiError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @typedef {Record<string, unknown>} Query */

/** @param {string} path @param {Query} query */
export function address(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value || value === 0);
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return `/api${path}${text && "?"}${text}`;
}

/** @param {string} path @param {Query} [query] @param {number} [seconds] @returns {Promise<any>} */
export async function get(path, query, seconds) {
  return json(await request(address(path, query), {}, seconds));
}

/** @param {string} path @param {unknown} body @param {number} [seconds] @returns {Promise<any>} */
export async function post(path, body, seconds) {
  const headers = { "Content-Type": "application/json" };
  return json(await request(address(path), { method: "POST", body: JSON.stringify(body), headers }, seconds));
}

/** @param {string} path @param {File} file @returns {Promise<any>} */
export async function upload(path, file) {
  return json(await request(address(path, { name: file.name }), { method: "PUT", body: file }));
}

/** Saves a file, or throws the refusal that a plain link would hide. @param {string} path @param {Query} query */
export async function download(path, query) {
  const response = await request(address(path, query), {});
  save(decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? ""), await response.blob());
}

/** @param {string} name @param {Blob} content */
export function save(name, content) {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Plain HTTP has no crypto.randomUUID. */
export function newId() {
  return [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @param {string} url @param {RequestInit} options @param {number} [seconds] */
async function request(url, options, seconds) {
  const headers = { ...options.headers, "Accept-Language": language };
  const signal = seconds ? AbortSignal.timeout(seconds * 1000) : null;
  const response = await fetch(url, { ...options, headers, signal }).catch(unreachable);
  reachable.set(true);
  if (!response.ok) throw new ApiError(response.status, (await json(response)).error);
  return response;
}

/** @param {Response} response */
function json(response) {
  return response.json().catch(unreachable);
}

/** @returns {never} */
function unreachable() {
  reachable.set(false);
  throw new ApiError(0, t("The server cannot be reached."));
}
