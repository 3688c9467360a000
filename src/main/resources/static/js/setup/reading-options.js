import { Problem } from "../api/problem.js";
import { fill, h } from "../ui/dom.js";
import { field, input, numberInput, select } from "../ui/forms.js";
import { disclosure } from "../ui/widgets.js";
import { listOf } from "../util/format.js";

/**
 * The settings that say how a file is read, by their names in the API.
 *
 * @import { Remedy } from "../api/types.js"
 * @typedef {Record<string, string>} Reading what is empty is detected
 * @typedef {object} Setting
 * @property {string} label
 * @property {string} [example]
 * @property {Record<string, string>} [choices]
 * @property {number} [least] of a whole number
 * @property {(value: string) => string} [offer] the words on a button that sets it
 */

/** @type {Record<string, Setting>} */
const SETTINGS = {
  idColumn: { label: "Id column", example: "id", offer: (name) => `Take the ids from “${name}”` },
  idColumns: {
    label: "Columns that together name an item",
    example: "question,model",
    offer: (names) => `Tell the items apart by ${listOf(names.split(","))}`,
  },
  delimiter: {
    label: "Separator",
    choices: { comma: "Commas", semicolon: "Semicolons", tab: "Tabs", pipe: "Bars (|)", whitespace: "Spaces" },
    offer: (name) => (name === "whitespace" ? "Split it at spaces" : "It is one column"),
  },
  decimal: {
    label: "Decimal mark",
    choices: { point: "1,234.5", comma: "1.234,5" },
    offer: (mark) => `It has a decimal ${mark}`,
  },
  encoding: { label: "Encoding", example: "windows-1251" },
  sheet: { label: "Sheet", offer: (name) => `Read the sheet “${name}”` },
  headerRow: {
    label: "Row of column names (0 if none)",
    least: 0,
    offer: (row) => (row === "0" ? "It has no column names" : `Row ${row} names the columns`),
  },
  headerRows: {
    label: "Rows that the names take",
    least: 1,
    offer: (rows) => `The names take ${rows === "1" ? "one row" : `${rows} rows`}`,
  },
  shortRows: {
    label: "Rows with cells missing",
    choices: { true: "Take as blank" },
    offer: () => "Take the missing cells as blank",
  },
  numberColumns: {
    label: "Columns that are numbers",
    example: "price,share",
    offer: (name) => `Read “${name}” as numbers`,
  },
  textColumns: { label: "Columns that are text", example: "code" },
  columns: { label: "Keep only these columns", example: "question,answer" },
  where: { label: "Keep only rows where", example: "filter:strict" },
  sample: { label: "Keep a random sample of", least: 1, offer: (size) => `Keep a random ${size} rows` },
  extract: { label: "Column from nested JSON", example: "answer:/resps/0/0" },
  rowsAt: { label: "Where the JSON has its rows", example: "/test" },
  orient: {
    label: "The JSON’s keys are",
    choices: { index: "Rows", columns: "Columns" },
    offer: (kind) => `The keys name ${kind === "index" ? "rows" : kind}`,
  },
  itemIdColumn: { label: "Column of the items’ ids", example: "itemId" },
  valueColumn: { label: "Column of the labels", example: "value" },
  annotatorColumn: { label: "Column of the annotators", example: "annotator" },
};

export const FILE_SETTINGS = Object.keys(SETTINGS).filter((name) => !/(itemId|value|annotator)Column/.test(name));

/**
 * The ways to mend a file that a refusal or a warning points to, each with its words.
 *
 * @param {Remedy | undefined} remedy
 * @returns {{ label: string, change: Reading }[]}
 */
export function offersOf(remedy) {
  const offer = remedy && SETTINGS[remedy.setting]?.offer;
  if (!offer) return [];
  const values = remedy.setting === "idColumns" ? [remedy.choices.join(",")].filter(Boolean) : remedy.choices;
  return values.map((value) => ({ label: offer(value), change: { [remedy.setting]: value } }));
}

/**
 * @param {Reading} reading
 * @param {string[]} names of the settings on offer
 * @param {(fields: HTMLElement) => HTMLElement} [wrap] puts the fields in a form of their own
 */
export function readingOptions(reading, names, wrap = (fields) => fields) {
  const controls = new Map(names.map((name) => [name, controlFor(SETTINGS[name], reading[name] ?? "")]));
  const fields = h(
    "div",
    { class: "fields" },
    [...controls].map(([name, control]) => field({ label: SETTINGS[name].label, name }, control)),
  );
  const element = disclosure("Read the file differently", wrap(fields));
  return {
    element,
    /** @returns {Reading} */
    values: () => Object.fromEntries([...controls].map(([name, { value }]) => [name, value.trim()])),
    /**
     * Opens at the setting that mends a refusal. A sheet can then be chosen by its name.
     *
     * @param {unknown} error
     */
    pointAt(error) {
      const remedy = error instanceof Problem ? error.remedy : undefined;
      let control = remedy && controls.get(remedy.setting);
      if (!remedy || !control) return;
      if (remedy.setting === "sheet") {
        const { id } = control;
        control.replaceWith((control = select([["", "Choose…"], ...remedy.choices])));
        controls.set("sheet", Object.assign(control, { id }));
      }
      element.open = true;
      control.setAttribute("aria-invalid", "true");
      fill(/** @type {Element} */ (control.closest(".field")?.querySelector(".field-error")), "This may mend it.");
    },
  };
}

/** @type {(setting: Setting, value: string) => HTMLInputElement | HTMLSelectElement} */
const controlFor = ({ example = "Detect", choices, least }, value) =>
  choices
    ? select([["", "Detect"], ...Object.entries(choices)], value)
    : least == null
      ? input({ placeholder: example, value })
      : numberInput({ min: least, step: 1, value });
