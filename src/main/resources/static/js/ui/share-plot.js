import { percent } from "../util/format.js";
import { h } from "./dom.js";

/** @import { Finding } from "../api/types.js" */

const SIDE = 240;
const MARGIN = 46;
const TICKS = [0, 0.25, 0.5, 0.75, 1];

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => SVGElement} */
function shape(tag, attributes, ...children) {
  const element = /** @type {SVGElement} */ (document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

const across = (/** @type {number} */ share) => MARGIN + SIDE * share;
const up = (/** @type {number} */ share) => 8 + SIDE * (1 - share);

/**
 * One share against another, each point in the box of its two intervals. It is plain markup, which can be compared and printed.
 *
 * @param {{ title: string, x: string, y: string, diagonal?: boolean }} titles
 * @param {{ name: string, x: Finding | undefined, y: Finding | undefined }[]} given
 */
export function sharePlot(titles, given) {
  const points = given.flatMap(({ name, x, y }) =>
    x?.value == null || y?.value == null
      ? []
      : {
          name,
          x: x.value,
          y: y.value,
          xs: x.interval ?? { lower: x.value - 0.01, upper: x.value + 0.01 },
          ys: y.interval ?? { lower: y.value, upper: y.value },
        },
  );
  /** @type {(kind: string, shares: number[][]) => SVGElement} */
  const line = (kind, shares) =>
    shape("polyline", { class: kind, points: shares.map(([x, y]) => `${across(x)},${up(y)}`).join(" ") });
  const picture = shape(
    "svg",
    {
      viewBox: `0 0 ${SIDE + MARGIN + 16} ${SIDE + MARGIN}`,
      role: "img",
      "aria-label": `${titles.y} against ${titles.x}`,
    },
    ...TICKS.flatMap((at) => [
      line("grid", [
        [at, 0],
        [at, 1],
      ]),
      line("grid", [
        [0, at],
        [1, at],
      ]),
      shape("text", { x: across(at), y: up(0) + 14, "text-anchor": "middle" }, percent(at)),
      shape("text", { x: MARGIN - 4, y: up(at) + 3, "text-anchor": "end" }, percent(at)),
    ]),
    shape("text", { x: across(0.5), y: up(0) + 32, "text-anchor": "middle" }, titles.x),
    shape("text", { transform: `translate(9 ${up(0.5)}) rotate(-90)`, "text-anchor": "middle" }, titles.y),
    shape(
      "g",
      { class: "band" },
      ...points.map(({ xs, ys }) =>
        shape("rect", {
          x: across(xs.lower),
          y: up(ys.upper),
          width: SIDE * (xs.upper - xs.lower),
          height: SIDE * (ys.upper - ys.lower),
        }),
      ),
    ),
    line(
      "diagonal",
      titles.diagonal
        ? [
            [0, 0],
            [1, 1],
          ]
        : [],
    ),
    line(
      "curve",
      points.map(({ x, y }) => [x, y]),
    ),
    ...points.map(({ name, x, y }) =>
      shape(
        "circle",
        { cx: across(x), cy: up(y), r: 2.5 },
        shape("title", {}, `${name}: ${percent(x)}, ${percent(y)}`),
      ),
    ),
  );
  return h("figure", { class: "share-plot" }, h("h3", null, titles.title), picture);
}
