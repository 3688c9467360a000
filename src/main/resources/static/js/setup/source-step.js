import { Problem, hasCode, isAbort } from "../api/problem.js";
import { addToPoolDialog } from "../home/pool-additions.js";
import { fill, h } from "../ui/dom.js";
import { field, form, problemNotice, select } from "../ui/forms.js";
import { button, loading, note, notice, table, toastError } from "../ui/widgets.js";
import { cellText, count, percent, plural } from "../util/format.js";
import { freeId } from "../util/ids.js";
import { FILE_SETTINGS, offersOf, readingOptions } from "./reading-options.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { Item, Judge, Pool, Remedy, Warning } from "../api/types.js"
 * @import { Visit } from "../shell/routes.js"
 * @typedef {{ pool: Pool, items: Item[], judges: Judge[], origin?: { file: File, reading: Reading } }} Source a pool, with its first items, and its file if it has just been read
 * @import { Reading } from "./reading-options.js"
 */

const ITEMS_READ = 200;
const ROWS_SHOWN = 5;
/** A name that no file has for a column, so that its rows are numbered. */
const ROW_NUMBER = "row number";

/**
 * @param {Api} api
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {Promise<Source>}
 */
export async function readSource(api, id, signal) {
  const path = `/pools/${encodeURIComponent(id)}`;
  const [pool, { items }, judges] = await Promise.all([
    api.get(path, { signal }),
    api.get(`${path}/items`, { params: { limit: ITEMS_READ }, signal }),
    api.list(`${path}/judges`, signal),
  ]);
  return { pool, items, judges };
}

/**
 * Gets a pool, from a file or from those uploaded before, and previews it.
 *
 * @param {Visit} visit
 * @param {Pool[]} pools
 * @param {(source: Source | null) => void} onChange
 */
export function sourceStep({ api, query, signal }, pools, onChange) {
  const element = h("div", { class: "stack" });

  /** @param {unknown} [error] */
  function offer(error) {
    const usable = pools.filter((pool) => pool.size > 0).toReversed();
    const list = select([["", "Choose a pool…"], ...usable.map(poolOption)]);
    const use = button("Use it", () => list.value && preview(list.value));
    remember(null);
    fill(
      element,
      error != null && problemNotice(error),
      dropZone((file) => upload(file, {})),
      usable.length > 0 &&
        h("div", { class: "inline-form" }, field({ label: "Or use items uploaded before" }, list), use),
    );
    onChange(null);
  }

  /**
   * @param {File} file
   * @param {Reading} reading
   */
  async function upload(file, reading) {
    const { idColumn, idColumns, ...params } = reading;
    const ids = idColumns ? { idColumns: idColumns.split(",") } : { idColumn: idColumn || undefined };
    const cancel = new AbortController();
    const progress = uploadProgress(file, () => cancel.abort());
    fill(element, progress.element);
    onChange(null);
    let created;
    try {
      const id = freeId(file.name.replace(/(\.\w+)?(\.gz)?$/, ""), await api.list("/pools", signal));
      const { response } = await api.exchange("POST", "/pools", { body: { id, ...ids } });
      if (response.status !== 201) throw new Error(`Someone has just made a pool named “${id}”. Try again.`);
      created = id;
      const sending = { params, onProgress: progress.show, signal: AbortSignal.any([signal, cancel.signal]) };
      const result = await api.upload(`/pools/${id}/items`, file, sending);
      pools = await api.list("/pools", signal);
      const again = async (/** @type {Reading} */ other) => {
        await api.send("DELETE", `/pools/${id}`);
        pools = pools.filter((pool) => pool.id !== id);
        await upload(file, other);
      };
      const warnings = result.warnings.map((/** @type {Warning} */ { cause, message, remedy }) =>
        notice("warning", cause ?? message, offerButtons(remedy, reading, again)),
      );
      await preview(id, [note(howRead(result)), ...warnings, readingForm(reading, again).element], { file, reading });
    } catch (error) {
      // At worst an empty pool stays in the list, where it can be deleted.
      if (created && !signal.aborted) await api.send("DELETE", `/pools/${created}`).catch(() => {});
      if (isAbort(error)) return offer();
      offer(error);
      const again = (/** @type {Reading} */ other) => upload(file, other);
      const options = readingForm(reading, again);
      const offers = offerButtons(error instanceof Problem ? error.remedy : undefined, reading, again);
      if (hasCode(error, "ids_repeat"))
        offers.append(
          button("Number the rows instead", () => again({ ...reading, idColumns: "", idColumn: ROW_NUMBER })),
        );
      if (!offers.hasChildNodes()) options.pointAt(error);
      element.firstChild?.after(offers, options.element);
    }
  }

  /**
   * @param {string} id
   * @param {HTMLElement[]} [extras]
   * @param {Source["origin"]} [origin]
   */
  async function preview(id, extras, origin) {
    fill(element, loading());
    try {
      const source = await readSource(api, id, signal);
      const { pool } = source;
      remember(id);
      const size = ` · ${plural(pool.size, "item")} · ${plural(pool.columns.length, "column")}`;
      const title = h("p", null, h("strong", null, pool.id), h("span", { class: "muted" }, size));
      const add = button("Add items or columns", () => addToPoolDialog(api, id, () => preview(id)));
      const change = button("Use other items", () => offer());
      fill(
        element,
        h("div", { class: "spread" }, title, h("div", { class: "actions" }, add, change)),
        previewTable(source),
        extras,
      );
      change.focus({ preventScroll: true });
      onChange({ ...source, origin });
    } catch (error) {
      offer(error);
    }
  }

  const wanted = query.get("pool");
  if (wanted) void preview(wanted);
  else offer();
  // A file dropped beside the zone would otherwise replace the page.
  for (const type of ["dragover", "drop"]) {
    addEventListener(
      type,
      (event) => /** @type {DragEvent} */ (event).dataTransfer?.types.includes("Files") && event.preventDefault(),
      { signal },
    );
  }
  return element;
}

/**
 * In the address, so that a reload finds the items again.
 *
 * @param {string | null} pool
 */
function remember(pool) {
  const [route] = location.hash.split("?");
  if (route.startsWith("#/new-")) history.replaceState(null, "", pool ? `${route}?pool=${pool}` : route);
}

/** @type {(pool: Pool) => [string, string]} */
const poolOption = (pool) => [pool.id, `${pool.id} (${plural(pool.size, "item")})`];

/** @param {(file: File) => Promise<void>} take */
function dropZone(take) {
  const takeFirst = (/** @type {FileList | null | undefined} */ files) =>
    files?.[0] && take(files[0]).catch(toastError);
  /** @type {HTMLInputElement} */
  const picker = h("input", { type: "file", class: "unseen", onchange: () => takeFirst(picker.files) });
  /** @type {HTMLElement} */
  const zone = h(
    "label",
    {
      class: "drop-zone",
      ondragover: () => zone.classList.add("over"),
      ondragleave: () => zone.classList.remove("over"),
      ondrop: (event) => takeFirst(event.dataTransfer?.files),
    },
    picker,
    h("strong", null, "Drop a file here, or choose one"),
    h("span", { class: "muted" }, "CSV, Excel, JSON or Parquet, with a row for each item"),
  );
  return zone;
}

/**
 * @param {File} file
 * @param {() => void} cancel
 */
function uploadProgress(file, cancel) {
  const bar = h("progress", { value: 0, "aria-label": "Upload" });
  const text = h("p", null, `Sending ${file.name}…`);
  return {
    element: h("div", { class: "stack" }, h("div", { class: "spread" }, text, button("Cancel", cancel)), bar),
    show(/** @type {number} */ share) {
      bar.value = share;
      if (share === 1) bar.removeAttribute("value");
      fill(text, share < 1 ? `Sending ${file.name}… ${percent(share, 2)}` : `Reading ${file.name}…`);
    },
  };
}

/** @param {Source} source */
function previewTable({ pool, items }) {
  const columns = pool.columns.map(({ name, type, missing }) => ({
    title: [name, h("small", null, missing > 0 ? `${type}, ${count(missing)} blank` : type)],
    cell: (/** @type {Item} */ item) => cellText(item.data[name]).slice(0, 200),
    kind: type === "number" ? "numeric" : "clipped",
  }));
  const id = {
    title: [pool.idColumn, h("small", null, "id")],
    cell: (/** @type {Item} */ item) => item.id,
    kind: "clipped",
  };
  return h("div", { class: "preview" }, table([id, ...columns], items.slice(0, ROWS_SHOWN)));
}

/** @param {{ detected: Record<string, string | undefined> }} result */
function howRead({ detected: { format, encoding, delimiter, decimal, sheet } }) {
  const parts = [
    `Read as ${format?.replace("_", " ").toUpperCase()}`,
    encoding,
    delimiter &&
      delimiter !== "," &&
      (delimiter === "whitespace"
        ? "split at spaces"
        : delimiter === "\t"
          ? "split at tabs"
          : `split at “${delimiter}”`),
    decimal === "comma" && "with decimal commas",
    sheet && `sheet “${sheet}”`,
  ];
  return `${parts.filter(Boolean).join(", ")}.`;
}

/**
 * @param {Remedy | undefined} remedy
 * @param {Reading} reading
 * @param {(reading: Reading) => Promise<void>} read
 */
const offerButtons = (remedy, reading, read) =>
  h(
    "div",
    { class: "actions offers" },
    offersOf(remedy).map(({ label, change }) => button(label, () => read({ ...reading, ...change }))),
  );

/**
 * @param {Reading} reading
 * @param {(reading: Reading) => Promise<void>} read
 */
function readingForm(reading, read) {
  /** @type {ReturnType<typeof readingOptions>} */
  const options = readingOptions(reading, FILE_SETTINGS, (fields) =>
    form({ submit: "Read it again", action: () => read(options.values()) }, fields),
  );
  return options;
}
