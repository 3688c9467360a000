import { monitorPath } from "../api/client.js";
import { Problem } from "../api/problem.js";
import { FILE_SETTINGS, readingOptions } from "../setup/reading-options.js";
import { reopen } from "../shell/routes.js";
import { formDialog, tellUpload } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { field, input, select } from "../ui/forms.js";
import { notice } from "../ui/widgets.js";
import { plural } from "../util/format.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { Monitor, Warning } from "../api/types.js"
 * @import { Reading } from "../setup/reading-options.js"
 */

const LIKE_A_TIME = /date|time|created|day|_at$/i;

/**
 * How a file becomes batches.
 *
 * @param {string[]} columns that it is likely to have
 */
export function batchFields(columns) {
  const period = select([
    ["", "One batch"],
    ["day", "A batch for each day"],
    ["week", "A batch for each week"],
    ["month", "A batch for each month"],
  ]);
  const name = input({ required: true, value: new Date().toLocaleDateString("sv"), spellcheck: "false" });
  const time = input({ required: true, value: columns.find((column) => LIKE_A_TIME.test(column)) });
  const zone = input({ value: Intl.DateTimeFormat().resolvedOptions().timeZone });
  const order = select([
    ["", "Detect"],
    ["dmy", "The day first"],
    ["mdy", "The month first"],
  ]);
  const whole = field({ label: "Name of the batch", name: "name" }, name);
  const split = [
    field({ label: "Column of times", name: "timeColumn" }, time),
    field({ label: "Time zone", name: "timeZone", hint: "Where days begin." }, zone),
    field({ label: "Dates such as 03/04/2025 have", name: "dateOrder" }, order),
  ];
  const reveal = () => {
    whole.hidden = Boolean(period.value);
    split.forEach((each) => (each.hidden = !period.value));
  };
  reveal();
  return {
    element: h(
      "div",
      { class: "fields", onchange: reveal },
      field({ label: "The file is", name: "period" }, period),
      whole,
      split,
    ),
    /**
     * @param {Api} api
     * @param {string} monitor
     * @param {{ file: File, reading: Reading }} origin
     * @returns {Promise<{ added: number, warnings: Warning[] }>}
     */
    async send(api, monitor, { file, reading: { idColumn, ...reading } }) {
      const path = `${monitorPath(monitor)}/batches`;
      const params = { ...reading, idColumns: reading.idColumns || idColumn };
      if (!period.value) {
        if (!/^\w[\w.-]*$/.test(name.value.trim())) throw Problem.at("name", "Use letters, digits, dots and dashes.");
        return { added: 1, ...(await api.upload(`${path}/${name.value.trim()}`, file, { method: "PUT", params })) };
      }
      /** @type {{ batches: { added: boolean }[], warnings: Warning[] }} */
      const { batches, warnings } = await api.upload(path, file, {
        params: {
          ...params,
          period: period.value,
          timeColumn: time.value.trim(),
          timeZone: zone.value.trim(),
          dateOrder: order.value,
        },
      });
      return { added: batches.filter(({ added }) => added).length, warnings };
    },
  };
}

/** @param {{ added: number, warnings: Warning[] }} result */
export const tellBatches = ({ added, warnings }) =>
  tellUpload(added > 0 ? `Added ${plural(added, "batch", "batches")}.` : "There was nothing new.", warnings);

/**
 * @param {Api} api
 * @param {Monitor} monitor
 * @param {string[]} columns of its latest batch
 */
export function addBatchDialog(api, monitor, columns) {
  const file = h("input", { type: "file", required: true });
  const batches = batchFields(columns);
  const reading = readingOptions({}, FILE_SETTINGS);
  const action = async () => {
    const [chosen] = file.files ?? [];
    const result = await batches.send(api, monitor.id, { file: chosen, reading: reading.values() }).catch((error) => {
      reading.pointAt(error);
      throw error;
    });
    reopen();
    tellBatches(result);
  };
  formDialog(
    { title: "Add items", submit: "Add them", action },
    field({ label: "File", name: "file" }, file),
    batches.element,
    reading.element,
    monitor.judge && notice("warning", `The items will be sent to the judge at ${monitor.judge.url}.`),
  );
}
