/**
 * @typedef {Node | string | number | false | null | undefined} Leaf
 * @typedef {Leaf | Leaf[] | (Leaf | Leaf[])[]} Child
 * @typedef {string | number | boolean | null | undefined | ((event: any) => unknown) | Record<string, string>} Attribute
 */

/**
 * Makes an element. Strings among the children become text nodes: no markup is ever parsed.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, Attribute> | null} [attributes] functions are listeners, and `style` is an object
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value == null || value === false) continue;
    if (typeof value === "function") {
      element.addEventListener(name.replace(/^on/, ""), value);
    } else if (typeof value === "object") {
      for (const [property, setting] of Object.entries(value)) element.style.setProperty(property, setting);
    } else {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces an element's children.
 *
 * @param {Element} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  const leaves = children.flat(2).filter((child) => child != null && child !== false);
  element.replaceChildren(...leaves.map((child) => (child instanceof Node ? child : String(child))));
}

/**
 * As {@link fill}, but the old nodes stay if the new ones read the same, and so do the focus and the selection.
 *
 * @param {Element} element
 * @param {...Child} children
 */
export function update(element, ...children) {
  const fresh = [...h("div", null, ...children).childNodes];
  const old = element.childNodes;
  if (fresh.length !== old.length || fresh.some((node, i) => !node.isEqualNode(old[i]))) fill(element, fresh);
}

/**
 * An element that the HTML file holds.
 *
 * @param {string} selector
 */
export const landmark = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
