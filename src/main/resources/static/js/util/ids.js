/**
 * An id that the API takes and that is not in use, made from any name.
 *
 * @param {string} name
 * @param {{ id: string }[]} taken
 */
export function freeId(name, taken) {
  const letters = name.normalize("NFKD").replace(/\p{M}/gu, "");
  const stem =
    letters
      .replace(/[^\w.-]+/g, "-")
      .replace(/^[_.-]+|-+$/g, "")
      .slice(0, 56) || "items";
  const ids = new Set(taken.map(({ id }) => id));
  let id = stem;
  for (let n = 2; ids.has(id); n++) id = `${stem}-${n}`;
  return id;
}
