import { Problem, hasCode } from "../api/problem.js";
import { readingOptions } from "../setup/reading-options.js";
import { formDialog, tellUpload } from "../ui/dialog.js";
import { fill, h } from "../ui/dom.js";
import { field } from "../ui/forms.js";
import { count, listOf, plural } from "../util/format.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { Column, Pool, Warning } from "../api/types.js"
 * @typedef {{ items: number, columns: string[], warnings: Warning[] }} Added
 */

/**
 * Takes files of new items, of new columns, or of both, and works out which each is.
 *
 * @param {Api} api
 * @param {string} id of the pool
 * @param {(added: Added) => unknown} onAdded
 */
export function addToPoolDialog(api, id, onAdded) {
  const path = `/pools/${encodeURIComponent(id)}`;
  const files = h("input", { type: "file", required: true, multiple: true });
  const blanksAreFine = h("input", { type: "checkbox" });
  const consent = h("label", { class: "tick", hidden: true }, blanksAreFine, "Leave them blank");
  const reading = readingOptions({}, [
    "sheet",
    "delimiter",
    "decimal",
    "encoding",
    "headerRow",
    "headerRows",
    "shortRows",
    "rowsAt",
    "orient",
  ]);
  const keepsBoth = h("input", { type: "checkbox" });
  const offer = h("label", { class: "tick", hidden: true });
  files.addEventListener("change", () => {
    keepsBoth.checked = false;
    offer.hidden = true;
  });
  /** @type {Added} what is stored stays so, also if a later file is refused */
  const added = { items: 0, columns: [], warnings: [] };

  /** @type {(route: string, file: File, params?: Record<string, string>) => Promise<any>} */
  const send = (route, file, params) =>
    api.upload(`${path}/${route}`, file, { params: { ...reading.values(), ...params } });
  /** @type {(file: File, params?: Record<string, string>) => Promise<void>} */
  const addColumns = async (file, params) => {
    const result = await send("columns", file, params);
    added.columns.push(...result.added);
    added.warnings.push(...result.warnings);
  };
  /** @type {(file: File, params?: Record<string, string>) => Promise<void>} */
  const addItems = async (file, params) => {
    const result = await send("items", file, params);
    added.items += result.added;
    added.warnings.push(...result.warnings);
  };

  /**
   * Adds a file's new items with those of these columns that it has. A refusal names one that it lacks.
   *
   * @param {File} file
   * @param {string[]} columns
   * @param {Record<string, string>} [params]
   * @returns {Promise<void>}
   */
  const addItemsWith = (file, columns, params) =>
    addItems(file, { ...params, columns: columns.join(",") }).catch((error) => {
      const rest = columns.filter((name) => !(hasCode(error, "column_absent") && error.remedy?.choices.includes(name)));
      if (rest.length === columns.length || rest.length === 0) throw error;
      return addItemsWith(file, rest, params);
    });

  /** @param {File} file one with items that the pool lacks */
  const addGrowth = async (file) => {
    /** @type {Pool} */
    const pool = await api.get(path);
    const stored = pool.columns.map(({ name }) => name);
    /** @type {Column[]} */
    let columns;
    try {
      ({ columns } = await send("items", file, { dryRun: "true" }));
    } catch (conflict) {
      if (!hasCode(conflict, "cells_differ")) throw conflict;
      // It may hold old and new items, with a new column for them all.
      await addItemsWith(file, [...(pool.idColumns ?? [pool.idColumn]), ...stored]);
      return addColumns(file);
    }
    const brought = columns.map(({ name }) => name).filter((name) => !stored.includes(name));
    if (brought.length > 0 && pool.size > 0 && !blanksAreFine.checked) {
      consent.hidden = false;
      throw Problem.at(
        "file",
        `“${file.name}” brings ${listOf(brought)}, which the ${count(pool.size)} items here lack. Their cells would stay blank for good. Choose a file with those cells along with this one.`,
      );
    }
    await addItems(file);
    added.columns.push(...brought);
  };

  /**
   * A new model's file often has its guesses under the old name. With consent, they become a column of their own.
   *
   * @param {File} file
   * @returns {Promise<{ changed: string, name: string } | null>} null unless the file has other values in one stored column
   */
  const versionIn = async (file) => {
    const refusal = await send("items", file, { dryRun: "true" }).then(
      () => null,
      (error) => error,
    );
    const faults = hasCode(refusal, "cells_differ") ? refusal.faults : [];
    const changed = faults[0]?.column;
    /** @type {Pool} */
    const pool = await api.get(path);
    const stored = pool.columns.map(({ name }) => name);
    if (!changed || !stored.includes(changed) || faults.some(({ column }) => column !== changed)) return null;
    let version = 2;
    while (stored.includes(`${changed}_v${version}`)) version++;
    const name = `${changed}_v${version}`;
    if (keepsBoth.checked) return { changed, name };
    fill(offer, keepsBoth, `Add its “${changed}” as “${name}”, with any new items but no other new column`);
    offer.hidden = false;
    throw Problem.at(
      "file",
      `“${file.name}” has other values in “${changed}” for ids that are here already, first in row ${faults[0].row}. If they are a new model’s guesses, tick the box below. If those rows are other items, give them other ids.`,
    );
  };

  /**
   * Every file's cells under the old name are the new model's, also those of new items in a file of their own.
   *
   * @param {File} file
   * @param {File[]} others
   * @param {{ changed: string, name: string }} version
   */
  const addVersion = async (file, others, { changed, name }) => {
    /** @type {Pool} */
    const pool = await api.get(path);
    const kept = [
      ...(pool.idColumns ?? [pool.idColumn]),
      ...pool.columns.map((column) => column.name).filter((column) => column !== changed),
    ];
    const extract = `${name}:/${changed.replaceAll("~", "~0").replaceAll("/", "~1")}`;
    await addItemsWith(file, kept);
    await addColumns(file, { extract, columns: name });
    for (const other of others) {
      await addItemsWith(other, [...kept, name], { extract }).catch((error) => {
        if (!hasCode(error, "nothing_to_extract")) throw error;
        return addGrowth(other);
      });
    }
  };

  /** @param {File[]} chosen */
  const addAll = async (chosen) => {
    for (const file of chosen) {
      const version = await versionIn(file);
      if (version)
        return addVersion(
          file,
          chosen.filter((other) => other !== file),
          version,
        );
    }
    // Columns go first: once new items have brought a column, the others' cells in it are blanks that cannot change.
    /** @type {File[]} */
    const withItems = [];
    for (const file of chosen) {
      await addColumns(file).catch((error) => {
        if (!hasCode(error, "items_not_in_pool")) throw error;
        withItems.push(file);
      });
    }
    for (const file of withItems) await addGrowth(file);
  };

  const action = async () => {
    await addAll([...(files.files ?? [])]).catch((error) => {
      reading.pointAt(error);
      throw error;
    });
    const parts = [added.items > 0 && plural(added.items, "item"), added.columns.length > 0 && listOf(added.columns)];
    const outcome = parts.filter(Boolean).join(" and ");
    await onAdded(added);
    tellUpload(outcome ? `Added ${outcome}.` : "There was nothing new.", added.warnings);
  };
  const hint =
    "New items; or the ids of those here with new columns, such as another model’s guesses; or both, in one file or two. No stored cell changes.";
  formDialog(
    { title: `Add to “${id}”`, submit: "Add them", action },
    field({ label: "Files", name: "file", hint }, files),
    consent,
    offer,
    reading.element,
  );
}
