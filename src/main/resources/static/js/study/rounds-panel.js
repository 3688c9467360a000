import { legend } from "../ui/chart.js";
import { h, update } from "../ui/dom.js";
import { dataTable } from "../ui/downloads.js";
import { card, loading, meter, note } from "../ui/widgets.js";
import { count, plural } from "../util/format.js";

/**
 * @import { RoundProgress } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

const KEYS = [
  { name: "Labelled", color: "accent", line: "block" },
  { name: "Given out, not yet answered", color: "accent-pale", line: "block" },
  { name: "Skipped", color: "model", line: "block" },
];

/** @param {LiveStudy} live */
export function roundsPanel(live) {
  const place = h("div", { class: "stack" }, loading());
  live.follow({
    place,
    load: (signal) => live.api.list(`${live.path}/rounds`, signal),
    show(/** @type {RoundProgress[]} */ rounds) {
      const { state, budget } = live.status;
      const left = budget - rounds.reduce((sum, round) => sum + round.size, 0);
      update(
        place,
        rounds.length > 0 && [legend(KEYS), roundTable(rounds)],
        state === "preparing"
          ? loading("Choosing the next round’s items…")
          : live.isOpen && left > 0 && note(`${plural(left, "more item")} will be chosen in later rounds.`),
      );
    },
  });
  return card({ title: "Progress by round", name: "rounds" }, place);
}

/** @param {RoundProgress[]} rounds */
const roundTable = (rounds) =>
  dataTable(
    { name: "rounds" },
    [
      { title: "Round", cell: ({ round }) => round },
      {
        title: "Progress",
        cell: ({ labelled, skipped, pending, size }) => meter({ labelled, skipped, pending }, size),
        kind: "bars",
      },
      {
        title: "Labelled",
        cell: ({ labelled, size }) => `${count(labelled)} of ${count(size)}`,
        kind: "numeric",
        data: { Items: ({ size }) => size, Labelled: ({ labelled }) => labelled },
      },
      { title: "Out", cell: ({ pending }) => count(pending), kind: "numeric" },
      { title: "Skipped", cell: ({ skipped }) => count(skipped), kind: "numeric" },
    ],
    rounds,
  );
