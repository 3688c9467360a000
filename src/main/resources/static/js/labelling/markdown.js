import { h } from "../ui/dom.js";
import { isWebAddress } from "../util/cells.js";
import { media } from "./media.js";

/**
 * Markdown as elements. markdown-it only parses: its tokens become nodes here, so no markup reaches the page, and links
 * stay words. So do pictures from other sites, unless the study allows them.
 *
 * No character of a text that is being judged may vanish: `2*3*4` and `__init__` are no emphasis. So only bold is taken
 * as such, with its marks left in view, and a text that would still lose something is shown as it was written.
 *
 * @typedef {object} Token
 * @property {string} type
 * @property {string} tag
 * @property {-1 | 0 | 1} nesting
 * @property {string} content
 * @property {string} markup
 * @property {string} info
 * @property {Token[] | null} children
 * @property {(name: string) => string | null} attrGet
 */

/** A stray asterisk is no sign of it: a fence, a heading, a bold phrase, a picture or a table's rule is. */
const SIGNS = /^ {0,3}(```|#{1,6} \S|\|[ :]*-{3,}[ :]*\|)|(^|\s)\*\*[^\s*][^*\n]*\*\*|!\[[^[\]\n]*\]\(/m;
/** @type {(keyof HTMLElementTagNameMap)[]} */
const TAGS = ["p", "ul", "ol", "li", "blockquote", "table", "thead", "tbody", "tr", "th", "td"];
/** What is drawn and not written: pictures, the rules of tables, code's quotes, and brackets, which links move. */
const DRAWN = /!\[[^\]\n]*\]\([^)\n]*\)|^[ |:-]+$|[\s|`#>[\]()]/gm;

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
    .disable(["reference", "entity", "escape", "lheading", "autolink"]);
  if (!parser || !SIGNS.test(text)) return null;
  const built = build(h("div", { class: "passage markdown", dir: "auto" }), parser.parse(text, {}), loadsPictures);
  return holdsAll(built.textContent, text.replace(DRAWN, "")) ? built : null;
}

/** @type {(shown: string, wanted: string) => boolean} in their order */
function holdsAll(shown, wanted) {
  let place = 0;
  return [...wanted].every((character) => (place = shown.indexOf(character, place) + 1) > 0);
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
      const element = place.appendChild(container(token));
      unclosed.push({ element, address: token.attrGet("href") });
      element.append(marks(token));
    } else if (token.nesting === -1) {
      const address = unclosed.pop()?.address;
      if (address) place.append(` (${address})`);
      if (["em", "strong", "s"].includes(token.tag)) place.append(marks(token));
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

/** @type {(text: string) => HTMLElement} */
const faint = (text) => h("span", { class: "marks" }, text);

/**
 * The characters that opened or closed an element.
 *
 * @param {Token} token
 */
function marks({ tag, markup, info }) {
  if (tag === "li") return h("span", { class: "bullet" }, info + markup);
  if (tag === "blockquote" || /^h\d$/.test(tag)) return faint(`${markup} `);
  if (markup === "**") return faint(markup);
  return ["em", "strong", "s"].includes(tag) ? markup : "";
}

/** @param {Token} token */
const container = ({ tag, markup }) =>
  h(/^h\d$/.test(tag) ? "h3" : markup === "**" ? "strong" : (TAGS.find((known) => known === tag) ?? "span"));

/** @param {Token} token */
function leaf({ type, content, markup, info }) {
  if (type === "fence" || type === "code_block")
    return h("pre", null, info && faint(`${info}\n`), h("code", null, content));
  if (type === "code_inline") return h("code", null, content);
  if (type === "softbreak" || type === "hardbreak") return h("br");
  return type === "hr" ? h("p", null, faint(markup)) : content;
}
