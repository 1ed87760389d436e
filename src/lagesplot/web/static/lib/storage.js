// What outlives a reload. Where the browser's storage is full or switched off, a value lasts as long as the page.

const PREFIX = "lagesplot/1/";
/** @type {Map<string, string>} */
const unsaved = new Map();

/** @param {string} key @returns {any} */
export function recall(key) {
  return attempt(() => JSON.parse(unsaved.get(key) ?? localStorage.getItem(PREFIX + key) ?? "null"), null);
}

/** Tells whether the value will outlive a reload. @param {string} key @param {unknown} value */
export function remember(key, value) {
  const text = JSON.stringify(value);
  unsaved.set(key, text);
  return attempt(() => {
    localStorage.setItem(PREFIX + key, text);
    return unsaved.delete(key);
  }, false);
}

/** @param {string} key */
export function forget(key) {
  unsaved.delete(key);
  attempt(() => localStorage.removeItem(PREFIX + key), undefined);
}

/** @param {string} start */
export function recallAll(start) {
  const stored = attempt(() => Object.keys(localStorage), []).filter((key) => key.startsWith(PREFIX));
  const keys = new Set([...stored.map((key) => key.slice(PREFIX.length)), ...unsaved.keys()]);
  return [...keys]
    .filter((key) => key.startsWith(start))
    .map(recall)
    .filter(Boolean);
}

/** @template Value @param {() => Value} use @param {Value} otherwise */
function attempt(use, otherwise) {
  try {
    return use();
  } catch {
    return otherwise;
  }
}
