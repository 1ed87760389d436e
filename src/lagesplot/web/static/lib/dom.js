/**
 * Makes an element. Text is always added as text, so nothing that a user wrote can become markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} attributes
 * @param {...Child} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value !== false && value !== null && value !== undefined)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...nodes(children));
  return element;
}

/** @param {Element} element @param {...Child} children */
export function fill(element, ...children) {
  element.replaceChildren(...nodes(children));
}

/**
 * Like `fill`, but a child that stays is not moved, so it keeps the focus.
 * @param {Element} element @param {Element[]} children
 */
export function arrange(element, children) {
  const wanted = new Set(children);
  for (const child of [...element.children]) if (!wanted.has(child)) child.remove();
  let next = element.firstElementChild;
  for (const child of children) {
    if (child === next) next = next.nextElementSibling;
    else element.insertBefore(child, next);
  }
}

/** The text, with each call sign and coordinate kept on one line. @param {string} text */
export function unbroken(text) {
  return text
    .split(/\b(\d \d\d-\d{4}|[XYNE] \d{4,7})\b/)
    .map((part, index) => (index % 2 ? h("span", { class: "unbroken" }, part) : part));
}

/** @param {Event} event */
export function isTyping(event) {
  return (
    event.target instanceof Element &&
    event.target.matches("textarea, select, input:not([type=checkbox], [type=radio], [type=range])")
  );
}

/** The text without letter case or accents, for searching. @param {string} text */
export function folded(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** @param {Child[]} children @returns {(Node | string)[]} */
function nodes(children) {
  return children.flatMap((child) => {
    if (Array.isArray(child)) return nodes(child);
    if (child instanceof Node) return [child];
    return child || child === 0 ? [String(child)] : [];
  });
}
