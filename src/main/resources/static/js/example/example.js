import { monitorPath, studyPath } from "../api/client.js";
import { Feed } from "../api/feed.js";
import { isPassing } from "../api/problem.js";
import { go, monitorRoute, studyRoute } from "../shell/routes.js";
import { button, menu, toast, toastError } from "../ui/widgets.js";
import { freeId } from "../util/ids.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { Claim, Item, Study } from "../api/types.js"
 */

/**
 * @typedef {object} Example
 * @property {string} title
 * @property {string} source the route of its pool
 * @property {string} [pool] none for a monitor, whose batches each have their own
 * @property {string} id
 * @property {string} answerColumn
 * @property {string} about
 * @property {Record<string, unknown>} [monitor] the rest of its body, if it is one
 * @property {{ instructions: string } & Record<string, unknown>} study
 */

const WAGE_COLUMNS = ["age", "education", "sector", "hours"];

/** @type {Example[]} */
const EXAMPLES = [
  {
    title: "How unequal are wages?",
    source: "/examples/wages",
    pool: "simulated-wages",
    id: "example",
    answerColumn: "simulated_wage",
    about: "the weekly wages are simulated, and so are the annotators.",
    study: {
      budget: 400,
      label: { type: "number", min: 0 },
      predictionColumn: "prediction",
      statistics: [{ type: "gini_coefficient" }, { type: "mean" }, { type: "gini_mean_difference" }],
      policy: { featureColumns: WAGE_COLUMNS },
      displayColumns: WAGE_COLUMNS,
      instructions: "A simulated example: these people do not exist. Enter the weekly wage.",
    },
  },
  {
    title: "Which of six models is best?",
    source: "/examples/models",
    pool: "simulated-models",
    id: "example-models",
    answerColumn: "simulated_rating",
    about: "the models, their judge and the annotators are simulated. The judge favours long answers, such as Dune’s.",
    study: {
      budget: 400,
      label: { type: "ordinal", values: ["1", "2", "3", "4", "5"], scores: [1, 2, 3, 4, 5] },
      predictionColumn: "judge",
      statistics: [{ type: "mean", by: "model" }, { type: "kendall_tau_b", column: "judge" }, { type: "distribution" }],
      policy: { featureColumns: ["topic", "words"] },
      displayColumns: ["topic", "words"],
      instructions: "A simulated example: these answers do not exist. Rate the answer from 1 to 5.",
    },
  },
  {
    title: "Is support getting worse, week by week?",
    source: "/examples/chats",
    id: "example-chats",
    answerColumn: "simulated_unsolved",
    about:
      "the chats, their judge and the annotators are simulated. From the 9th week the judge grows harsher, though nothing has changed. From the 17th, more chats about billing do go unsolved.",
    monitor: { budget: 100, alarms: [{ name: "too-many-unsolved", above: 0.25 }] },
    study: {
      label: { type: "binary", values: ["solved", "unsolved"] },
      predictionColumn: "judge",
      statistics: [{ type: "mean" }],
      policy: { featureColumns: ["topic", "turns"], learner: "linear" },
      displayColumns: ["topic", "turns"],
      instructions: "A simulated example: these chats do not exist. Was the customer’s problem solved?",
    },
  },
];
const ANNOTATORS = ["simulated-1", "simulated-2", "simulated-3"];
const BATCH = 10;
const PAUSE_MS = 500;

/**
 * The instructions are the mark, so that made-up answers never go to a study of the user's own on the same pool.
 *
 * @param {{ pool?: string, monitor?: string | null, instructions?: string | null }} study
 */
export const exampleOf = ({ pool, monitor, instructions }) =>
  EXAMPLES.find(
    (example) =>
      (example.monitor ? monitor?.startsWith(example.id) : example.pool === pool) &&
      example.study.instructions === instructions,
  );

/** @param {Api} api */
export const exampleMenu = (api) =>
  menu(
    "Try an example",
    EXAMPLES.map((example) =>
      button(example.title, async () => {
        toast("Setting up the example…");
        go(await startExample(api, example));
      }),
    ),
  );

/**
 * No seed is given: each example is a fair draw, and not one that was picked for looking good.
 *
 * @param {Api} api
 * @param {Example} example
 * @returns {Promise<string>} the route of its page
 */
async function startExample(api, example) {
  const { source, pool, study, monitor } = example;
  const { content } = await api.exchange("GET", source);
  const id = freeId(example.id, await api.list(monitor ? "/monitors" : "/studies"));
  if (monitor) {
    await api.post("/monitors", { id, study, ...monitor });
    await api.upload(`${monitorPath(id)}/batches`, content, { params: { timeColumn: "created", period: "week" } });
    return monitorRoute(id);
  }
  await api.post("/pools", { id: pool });
  await api.upload(`/pools/${pool}/items`, content);
  await api.post("/studies", { id, pool, ...study });
  return studyRoute(id);
}

/**
 * Plays the annotators through the routes that real ones use, for as long as the page is open.
 *
 * @param {Api} api
 * @param {() => Study | Promise<Study>} openStudy
 * @param {AbortSignal} signal
 * @param {() => void} onAnswers
 */
export function simulateAnnotators(api, openStudy, signal, onAnswers) {
  /** @type {{ pool: string, answers: Map<string, unknown> } | undefined} */
  let truth;
  let turn = 0;

  const readTruth = async (/** @type {Study} */ study) => {
    /** @type {Item[]} */
    const items = await api.list(`/pools/${study.pool}/items`, signal);
    const column = exampleOf(study)?.answerColumn ?? "";
    return { pool: study.pool, answers: new Map(items.map((item) => [item.id, item.data[column]])) };
  };
  const answerBatch = async () => {
    const study = await openStudy();
    const path = studyPath(study.id);
    const annotator = ANNOTATORS[turn++ % ANNOTATORS.length];
    /** @type {Claim} */
    const { queries, reason } = await api.post(
      `${path}/queries`,
      { annotator, count: study.monitor ? study.budget : BATCH, leaseSeconds: 10 },
      { signal },
    );
    if (queries.length === 0) return reason;
    if (truth?.pool !== study.pool) truth = await readTruth(study);
    const { answers } = truth;
    const labels = queries.map(({ itemId }) => ({ itemId, annotator, value: answers.get(itemId) }));
    await api.post(`${path}/labels`, { labels }, { signal });
    onAnswers();
    return null;
  };
  return new Feed({
    signal,
    load: answerBatch,
    show: () => {},
    fail: (error) => isPassing(error) || toastError(error),
    period: (reason) => (reason === null ? PAUSE_MS : reason === "preparing" ? PAUSE_MS / 2 : 3000),
  });
}
