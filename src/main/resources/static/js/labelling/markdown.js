import { h } from "../ui/dom.js";

/**
 * Markdown as elements. markdown-it only parses: its tokens become nodes here, so no markup reaches the page, and links
 * and pictures stay words that ask nothing of any site.
 *
 * @typedef {object} Token
 * @property {string} type
 * @property {string} tag
 * @property {-1 | 0 | 1} nesting
 * @property {string} content
 * @property {Token[] | null} children
 * @property {(name: string) => string | null} attrGet
 */

/** A stray asterisk is no sign of it: a fence, a heading, a bold phrase or a table's rule is. */
const SIGNS = /^ {0,3}(```|#{1,6} \S|\|[ :]*-{3,}[ :]*\|)|(^|\s)\*\*[^\s*][^*\n]*\*\*/m;
/** @type {(keyof HTMLElementTagNameMap)[]} */
const TAGS = ["p", "ul", "ol", "li", "blockquote", "em", "strong", "s", "table", "thead", "tbody", "tr", "th", "td"];

/** @type {{ parse: (text: string, environment: object) => Token[] } | undefined} */
let parser;

/**
 * @param {string} text
 * @returns {HTMLElement | null} null if it is plain text, or the parser could not be loaded
 */
export function markdown(text) {
  parser ??= /** @type {any} */ (globalThis)
    .markdownit?.({ html: false, breaks: true })
    .disable(["reference", "entity"]);
  if (!parser || !SIGNS.test(text)) return null;
  return build(h("div", { class: "passage markdown", dir: "auto" }), parser.parse(text, {}));
}

/**
 * @param {HTMLElement} root
 * @param {Token[]} tokens
 */
function build(root, tokens) {
  /** @type {{ element: HTMLElement, address: string | null }[]} */
  const unclosed = [];
  for (const token of tokens) {
    const place = unclosed.at(-1)?.element ?? root;
    if (token.nesting === 1) {
      unclosed.push({ element: place.appendChild(container(token)), address: token.attrGet("href") });
    } else if (token.nesting === -1) {
      const address = unclosed.pop()?.address;
      if (address && address !== place.textContent) place.append(` (${address})`);
    } else if (token.type === "inline") {
      build(place, token.children ?? []);
    } else {
      place.append(leaf(token));
    }
  }
  return root;
}

/** @param {Token} token */
const container = (token) =>
  /^h\d$/.test(token.tag)
    ? h("h3")
    : h(TAGS.find((tag) => tag === token.tag) ?? "span", { start: token.attrGet("start") });

/** @param {Token} token */
function leaf(token) {
  const { type, content } = token;
  if (type === "fence" || type === "code_block") return h("pre", null, h("code", null, content));
  if (type === "code_inline") return h("code", null, content);
  if (type === "softbreak" || type === "hardbreak") return h("br");
  if (type === "hr") return h("hr");
  return type === "image" ? `[picture: ${content} (${token.attrGet("src")})]` : content;
}
