import { legend } from "../ui/chart.js";
import { h, update } from "../ui/dom.js";
import { dataTable } from "../ui/downloads.js";
import { card, disclosure, empty, loading, meter, note } from "../ui/widgets.js";
import { number, percent, words } from "../util/format.js";
import { warningList } from "./result.js";
import { scoresOf } from "./shapes.js";
import { bands } from "./spending.js";

/**
 * @import { RoundPolicy, SampleItem, Study } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 * @import { Band } from "./spending.js"
 */

const FEWEST_LABELS = 30;
/** The whole sample is read each time, so a large one is read seldom. */
const MS_PER_LABEL = 5;
const KEYS = [
  { name: "Share of the labels", color: "accent", line: "block" },
  { name: "Share of the items (estimated)", color: "baseline-pale", line: "block" },
];

/** @param {LiveStudy} live */
export function spendingPanel(live) {
  const { api, path, study } = live;
  const place = h("div", { class: "stack" }, loading());
  const byRound = h("div");
  const details = disclosure("How each round was chosen", byRound);
  live.follow({
    place,
    gap: 3000 + MS_PER_LABEL * study.budget,
    load: (signal) =>
      Promise.all([
        live.status.labelled < FEWEST_LABELS ? [] : api.list(`${path}/sample`, signal),
        api.get(`${path}/policy`, { signal }),
      ]),
    show(/** @type {[SampleItem[], { rounds: RoundPolicy[] }]} */ [sample, { rounds }]) {
      const drawn = sample.filter((item) => item.round > 0);
      update(
        place,
        drawn.length < FEWEST_LABELS
          ? empty(`After ${FEWEST_LABELS} labels, this shows which items get more than their share.`)
          : spending(study, drawn),
        warningList(rounds.flatMap((round) => round.warnings)),
      );
      details.hidden = rounds.length === 0;
      update(byRound, policyTable(rounds));
    },
  });
  return card({ title: "Where the labels go", name: "spending" }, place, details);
}

/**
 * @param {Study} study
 * @param {SampleItem[]} sample
 */
function spending({ label, policy, questions }, sample) {
  const byPrediction = label.type !== "category" && sample.every((item) => item.prediction != null);
  const classes = byPrediction ? null : (label.values ?? (label.type === "binary" ? ["No", "Yes"] : null));
  const rows = bands(sample, (item) => (byPrediction ? (item.prediction ?? 0) : item.label), Boolean(classes));
  const write = (/** @type {number} */ value) => (label.type === "binary" ? percent(value, 2) : number(value));
  const name = (/** @type {Band} */ { from, to }) =>
    (classes ?? (from === to ? label.values : null))?.[scoresOf(label)?.indexOf(from) ?? from] ??
    (write(from) === write(to) ? write(from) : `${write(from)} to ${write(to)}`);
  const most = Math.max(...rows.flatMap((row) => [row.labels, row.items]));
  const explanation =
    policy.type === "uniform"
      ? "This study draws at random, so every item has the same chance."
      : "Items are drawn more often where a label tells more. The estimate weighs each by its chance of being drawn, so this does not tilt it.";
  return [
    legend(KEYS),
    dataTable(
      { name: "spending", isChart: true },
      [
        {
          title: !byPrediction
            ? "Label"
            : label.type === "binary"
              ? `Predicted chance of ${label.values?.[1] ?? "yes"}`
              : "Predicted label",
          cell: name,
          kind: "unbroken",
        },
        {
          title: h("span", { class: "unseen" }, "Plot"),
          cell: (row) => [meter({ labelled: row.labels }, most), meter({ baseline: row.items }, most)],
          kind: "bars paired",
        },
        { title: "Labels", cell: (row) => percent(row.labels, 2), kind: "numeric" },
        { title: "Items", cell: (row) => percent(row.items, 2), kind: "numeric" },
      ],
      rows,
    ),
    note(explanation, questions?.[0] && ` The bands are those of “${questions[0].name}”.`),
  ];
}

/** @param {RoundPolicy[]} rounds */
const policyTable = (rounds) =>
  dataTable(
    { name: "policy" },
    [
      { title: "Round", cell: ({ round }) => round },
      { title: "Learner", cell: ({ learner }) => words(learner) },
      { title: "Least chance", cell: ({ minProbability }) => percent(minProbability, 2), kind: "numeric" },
      { title: "Greatest chance", cell: ({ maxProbability }) => percent(maxProbability, 2), kind: "numeric" },
    ],
    rounds,
  );
