import { h } from "../ui/dom.js";
import { isWebAddress } from "../util/cells.js";
import { media } from "./media.js";

/**
 * Markdown as elements. markdown-it only parses: its tokens become nodes here, so no markup reaches the page, and links
 * stay words. So do pictures from other sites, unless the study allows them.
 *
 * @typedef {object} Token
 * @property {string} type
 * @property {string} tag
 * @property {-1 | 0 | 1} nesting
 * @property {string} content
 * @property {Token[] | null} children
 * @property {(name: string) => string | null} attrGet
 */

/** A stray asterisk is no sign of it: a fence, a heading, a bold phrase, a picture or a table's rule is. */
const SIGNS = /^ {0,3}(```|#{1,6} \S|\|[ :]*-{3,}[ :]*\|)|(^|\s)\*\*[^\s*][^*\n]*\*\*|!\[[^[\]\n]*\]\(/m;
/** @type {(keyof HTMLElementTagNameMap)[]} */
const TAGS = ["p", "ul", "ol", "li", "blockquote", "em", "strong", "s", "table", "thead", "tbody", "tr", "th", "td"];

/** @type {{ parse: (text: string, environment: object) => Token[] } | undefined} */
let parser;

/**
 * @param {string} text
 * @param {boolean} loadsPictures whether those on other sites are fetched
 * @returns {HTMLElement | null} null if it is plain text, or the parser could not be loaded
 */
export function markdown(text, loadsPictures) {
  parser ??= /** @type {any} */ (globalThis)
    .markdownit?.({ html: false, breaks: true })
    .disable(["reference", "entity"]);
  if (!parser || !SIGNS.test(text)) return null;
  return build(h("div", { class: "passage markdown", dir: "auto" }), parser.parse(text, {}), loadsPictures);
}

/**
 * @param {HTMLElement} root
 * @param {Token[]} tokens
 * @param {boolean} loadsPictures
 */
function build(root, tokens, loadsPictures) {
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
      build(place, token.children ?? [], loadsPictures);
    } else if (token.type === "image") {
      const address = token.attrGet("src") ?? "";
      const isShown = address.startsWith("data:") || (loadsPictures && isWebAddress(address));
      place.append(isShown ? media("picture", token.content, address) : `[picture: ${token.content} (${address})]`);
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
  return type === "hr" ? h("hr") : content;
}
