import { exampleOf } from "../example/example.js";
import { badge } from "../ui/widgets.js";
import { words } from "../util/format.js";

/** @type {Record<string, import("../ui/widgets.js").Tone>} */
const TONES = {
  preparing: "info",
  collecting: "info",
  running: "info",
  paused: "warning",
  complete: "good",
  stopped: "good",
  active: "good",
  failed: "error",
  failing: "error",
};

/** @param {string} state of a study, a backtest or a link */
export const stateBadge = (state) => badge(words(state), TONES[state]);

/** @param {import("../api/types.js").Study} study */
export const simulatedBadge = (study) => exampleOf(study) && badge("Simulated", "warning");
