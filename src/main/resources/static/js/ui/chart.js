import { NONE, count, toStep } from "../util/format.js";
import { fill, h, update } from "./dom.js";
import { csvButton, downloads, pictureButton } from "./downloads.js";
import { disclosure, note, table } from "./widgets.js";

/**
 * @import { Chart, ChartConfiguration, ChartDataset } from "chart.js"
 * @typedef {{ x: number, y: number | null, lower?: number | null, upper?: number | null }} Point
 * @typedef {object} Series
 * @property {string} name
 * @property {string} color the name of a CSS variable, without its dashes
 * @property {Point[]} points with `lower` and `upper`, they make a band
 * @property {"solid" | "dashed" | "dotted"} [line]
 * @property {import("chart.js").PointStyle} [mark] how each point is drawn, if it is
 * @typedef {object} Plot
 * @property {Series[]} series
 * @property {string} [subject] what is plotted, for a picture that leaves the page
 * @property {(value: number) => string} format for single values
 * @property {boolean} [inPercent] whether the axis shows shares as percentages
 * @property {(x: number) => string} [xName] what to write for a place on the x axis; by default its number
 * @property {{ min?: number, max?: number }} [x]
 * @property {{ min?: number, max?: number }} [y]
 * @typedef {{ title: string, file: string, x: string, y?: string, footnote?: string }} Titles
 */

/** @type {Record<string, string>} Chart.js's marks, for the legend */
const GLYPHS = { circle: "○", triangle: "△", rect: "□", crossRot: "×", rectRot: "◇" };
const DASHES = { solid: [], dashed: [6, 4], dotted: [2, 4] };

/**
 * A line chart with a legend, and its numbers as a table for those who cannot see it.
 *
 * @param {Titles} titles
 * @param {AbortSignal} signal frees the chart
 */
export function lineChart(titles, signal) {
  const canvas = h("canvas", { role: "img", "aria-label": titles.title });
  const key = h("div");
  const caption = h("figcaption");
  const numbers = h("div", { class: "chart-numbers" });
  const details = disclosure("Show the numbers", numbers, titles.footnote && note(titles.footnote));
  const files = downloads(
    csvButton(titles.file, () => numbersOf(titles, /** @type {Plot} */ (plot))),
    pictureButton(titles.file, ".chart"),
  );
  const element = h(
    "figure",
    { class: "chart" },
    caption,
    key,
    h("div", { class: "canvas" }, canvas),
    h("footer", null, details, files),
  );
  /** @type {Chart<"line"> | undefined} */
  let chart;
  /** @type {Plot | undefined} */
  let plot;

  const tabulate = () => plot && details.open && fill(numbers, table(...numbersOf(titles, plot)));
  const paint = () => {
    if (!plot || !element.isConnected || signal.aborted) return;
    const { data, options = {} } = configure(titles, plot, element);
    chart ??= new /** @type {{ Chart: typeof Chart }} */ (/** @type {unknown} */ (globalThis)).Chart(canvas, {
      type: "line",
      data,
      options,
    });
    chart.data = data;
    chart.options = options;
    chart.update();
  };
  details.addEventListener("toggle", tabulate);
  document.addEventListener("themechange", paint, { signal });
  addEventListener("beforeprint", () => chart?.resize(), { signal });
  signal.addEventListener("abort", () => chart?.destroy(), { once: true });

  return {
    element,
    /** @param {Plot} next drawn once the element is on the page, whose colours it takes */
    draw(next) {
      plot = next;
      update(caption, next.subject && h("h3", null, next.subject), titles.title);
      update(
        key,
        legend(next.series.map((series) => (series.points.length === 1 ? { ...series, line: "spot" } : series))),
      );
      tabulate();
      requestAnimationFrame(paint);
    },
  };
}

/** @param {{ name: string, color: string, line?: string, mark?: Series["mark"] }[]} entries */
export const legend = (entries) =>
  h(
    "ul",
    { class: "legend" },
    entries.map(({ name, color, line = "solid", mark }) =>
      h(
        "li",
        null,
        h(
          "span",
          { class: `key ${mark ? "mark" : line}`, style: { color: `var(--${color})` } },
          mark ? GLYPHS[String(mark)] : null,
        ),
        name,
      ),
    ),
  );

/**
 * @param {Titles} titles
 * @param {Plot} plot
 * @param {HTMLElement} place
 * @returns {ChartConfiguration<"line">}
 */
function configure(titles, plot, place) {
  const color = (/** @type {string} */ name) => resolveColor(name, place);
  const font = { family: getComputedStyle(place).fontFamily, size: 12 };
  const text = { color: color("muted"), font };
  const { xName = count } = plot;

  return {
    type: "line",
    data: { datasets: plot.series.flatMap((series) => datasets(series, color(series.color))) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      devicePixelRatio: Math.max(2, devicePixelRatio),
      interaction: { mode: "nearest", axis: "x", intersect: false },
      scales: {
        x: {
          type: "linear",
          ...plot.x,
          title: { display: true, text: titles.x, ...text },
          grid: { display: false },
          border: { color: color("line-strong") },
          ticks: {
            ...text,
            maxTicksLimit: 9,
            maxRotation: 0,
            precision: 0,
            includeBounds: false,
            callback: (x) => xName(Number(x)),
          },
        },
        y: {
          ...plot.y,
          title: { display: Boolean(titles.y), text: titles.y, ...text },
          grid: { color: color("line"), drawTicks: false },
          border: { display: false },
          ticks: {
            ...text,
            padding: 8,
            maxTicksLimit: 9,
            includeBounds: false,
            callback: (y, _, ticks) =>
              toStep(
                Number(y),
                Math.abs(ticks[1]?.value - ticks[0].value) || Math.abs(Number(y)) / 100 || 1,
                plot.inPercent,
              ),
          },
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          titleFont: font,
          bodyFont: font,
          padding: 10,
          displayColors: false,
          filter: (item) => Boolean(item.dataset.label),
          callbacks: {
            title: (items) => (items.length > 0 ? `${titles.x}: ${xName(items[0].parsed.x ?? 0)}` : ""),
            label: (item) => `${item.dataset.label}: ${describe(/** @type {Point} */ (item.raw), plot)}`,
          },
        },
      },
    },
  };
}

/**
 * @param {Series} series
 * @param {string} color as `rgb(…)`
 * @returns {ChartDataset<"line">[]}
 */
function datasets({ name, points, line = "solid", mark }, color) {
  const faded = (/** @type {number} */ opacity) => color.replace(/^rgb\((.*)\)$/, `rgba($1, ${opacity})`);
  const edge = (/** @type {"lower" | "upper"} */ side) => ({
    data: points.map((point) => ({ x: point.x, y: point[side] ?? NaN })),
    borderColor: faded(0.35),
    borderWidth: 1,
    pointRadius: 0,
    pointHoverRadius: 0,
  });
  const centre = {
    label: name,
    data: points.map((point) => ({ ...point, y: point.y ?? NaN })),
    borderColor: color,
    backgroundColor: color,
    borderWidth: line === "solid" ? 2.25 : 1.5,
    borderDash: DASHES[line],
    pointRadius: mark ? 5 : points.length === 1 ? 4 : 0,
    pointHoverRadius: 5,
    ...(mark && { pointStyle: mark, backgroundColor: "transparent", borderWidth: 1.5, pointBorderWidth: 1.5, clip: 8 }),
  };
  if (points.every((point) => point.lower == null)) return [centre];
  return [
    centre,
    edge("lower"),
    { ...edge("upper"), fill: "-1", backgroundColor: faded(line === "solid" ? 0.22 : 0.1) },
  ];
}

/**
 * A canvas knows neither CSS variables nor `light-dark()`.
 *
 * @param {string} name
 * @param {HTMLElement} place
 */
function resolveColor(name, place) {
  const probe = place.appendChild(h("span", { style: { color: `var(--${name})` } }));
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/**
 * @param {Point | undefined} point
 * @param {Plot} plot
 */
function describe(point, { format }) {
  if (point?.y == null || Number.isNaN(point.y)) return NONE;
  const range = point.lower != null && point.upper != null ? ` (${format(point.lower)} to ${format(point.upper)})` : "";
  return format(point.y) + range;
}

/**
 * @param {Titles} titles
 * @param {Plot} plot
 * @returns {[import("./downloads.js").Column<number>[], number[]]}
 */
function numbersOf(titles, plot) {
  const xs = [...new Set(plot.series.flatMap((series) => series.points.map((point) => point.x)))].sort((a, b) => a - b);
  const columns = plot.series.map(({ name, points }) => {
    const at = (/** @type {number} */ x) => points.find((point) => point.x === x);
    /** @type {Record<string, (x: number) => number | null | undefined>} */
    const data = { [name]: (x) => at(x)?.y };
    if (points.some((point) => point.lower != null)) {
      data[`${name}: lower`] = (x) => at(x)?.lower;
      data[`${name}: upper`] = (x) => at(x)?.upper;
    }
    return { title: name, kind: "numeric", cell: (/** @type {number} */ x) => describe(at(x), plot), data };
  });
  return [
    [{ title: titles.x, cell: plot.xName ?? count, data: { [titles.x]: plot.xName ?? ((x) => x) } }, ...columns],
    xs,
  ];
}
