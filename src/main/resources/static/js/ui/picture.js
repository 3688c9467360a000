const MARGIN = 24;
const SCALE = 2;

/**
 * A part of the page as a PNG, for a slide or a paper. It paints what charts are made of: boxes, rules, words and
 * canvases. Under the class `posing`, the style sheets hide the controls and undo a phone's layout.
 *
 * @param {HTMLElement} element
 * @returns {Promise<Blob>}
 */
export function pictureOf(element) {
  const canvas = document.createElement("canvas");
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  element.classList.add("posing");
  try {
    const { x, y, width, height } = element.getBoundingClientRect();
    canvas.width = SCALE * (width + 2 * MARGIN);
    canvas.height = SCALE * (height + 2 * MARGIN);
    pen.fillStyle = getComputedStyle(element.closest(".card, .report") ?? document.body).backgroundColor;
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.scale(SCALE, SCALE);
    pen.translate(MARGIN - x, MARGIN - y);
    for (const child of element.childNodes) paint(pen, child);
  } finally {
    element.classList.remove("posing");
  }
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("This is too large for a picture.")))),
  );
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Node} node
 */
function paint(pen, node) {
  if (node instanceof Text) return paintWords(pen, node);
  if (!(node instanceof HTMLElement) || !node.checkVisibility()) return;
  const style = getComputedStyle(node);
  const { x, y, width, height } = node.getBoundingClientRect();
  pen.fillStyle = style.backgroundColor;
  pen.beginPath();
  pen.roundRect(x, y, width, height, parseFloat(style.borderTopLeftRadius));
  pen.fill();

  const rule = parseFloat(style.borderTopWidth);
  if (rule > 0 && parseFloat(style.borderLeftWidth) === 0) {
    pen.strokeStyle = style.borderTopColor;
    pen.lineWidth = rule;
    pen.setLineDash({ dashed: [6, 4], dotted: [2, 3] }[style.borderTopStyle] ?? []);
    pen.beginPath();
    pen.moveTo(x, y + rule / 2);
    pen.lineTo(x + width, y + rule / 2);
    pen.stroke();
  }
  if (node instanceof HTMLCanvasElement) pen.drawImage(node, x, y, width, height);
  for (const child of node.childNodes) paint(pen, child);
}

/**
 * Letter by letter, the browser says where each line of the text stands.
 *
 * @param {CanvasRenderingContext2D} pen
 * @param {Text} text
 */
function paintWords(pen, text) {
  const style = getComputedStyle(/** @type {Element} */ (text.parentElement));
  pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  pen.fillStyle = style.color;
  const range = new Range();
  /** @type {{ words: string, top: number, left: number, right: number }[]} */
  const lines = [];
  for (const { 0: letter, index } of text.data.matchAll(/./gsu)) {
    range.setStart(text, index);
    range.setEnd(text, index + letter.length);
    const { top, left, right, width } = range.getBoundingClientRect();
    const line = lines.at(-1);
    if (line?.top === top) {
      Object.assign(line, {
        words: line.words + letter,
        left: Math.min(line.left, left),
        right: Math.max(line.right, right),
      });
    } else if (width > 0) lines.push({ words: letter, top, left, right });
  }
  for (const { words, top, left, right } of lines)
    pen.fillText(words.trimEnd(), left, top + pen.measureText(words).fontBoundingBoxAscent, right - left);
}
