import { openDialog } from "../ui/dialog.js";
import { fill, h } from "../ui/dom.js";
import { field, form, input, numberIn, numberInput } from "../ui/forms.js";
import { button, disclosure, note, notice } from "../ui/widgets.js";
import { isProse } from "../util/cells.js";
import { cellText, count, listOf, plural } from "../util/format.js";
import { freeId } from "../util/ids.js";
import { deviceStore } from "../util/storage.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { JudgeTrial, LabelScale } from "../api/types.js"
 * @import { Source } from "../setup/source-step.js"
 */

const LAST_USED = "querent.judge";

/** The cap that is offered, over what the trial expects. */
const HEADROOM = 1.5;

/**
 * Sets up a judge. It is tried on five items first, and again after any change.
 *
 * @param {Api} api
 * @param {Source} source
 * @param {{ label: LabelScale, instructions?: string | null }} question
 * @param {(judge: Record<string, unknown>) => unknown} onChosen
 * @param {{ forBatches?: boolean }} [options] for a monitor it is only tried here, and runs on each batch
 */
export function judgeDialog(api, { pool, items, judges }, { label, instructions }, onChosen, { forBatches } = {}) {
  const names = pool.columns.map(({ name }) => name);
  const texts = names.filter((name) => items.some(({ data }) => isProse(cellText(data[name]))));
  const last = deviceStore.get(LAST_USED) ?? {};
  const url = input({ required: true, type: "url", value: last.url, placeholder: "https://api.example.com/v1" });
  const model = input({ required: true, value: last.model, spellcheck: "false" });
  const key = input({ type: "password" });
  const places = texts.map((name) => (texts.length > 1 ? `${name}:\n{{${name}}}` : `{{${name}}}`));
  const prompt = h("textarea", { rows: 6, required: true }, [instructions ?? "", ...places].join("\n\n"));
  const taken = [...names, ...judges.map((judge) => judge.name)].map((id) => ({ id }));
  const name = input({ required: true, value: freeId("judge", taken), spellcheck: "false" });
  const concurrency = numberInput({ min: 1, max: 64, step: 1, placeholder: "4" });
  const answerTokens = numberInput({ min: 1, step: 1, placeholder: "1000" });
  const cap = numberInput({ min: 1, step: 1, placeholder: "No cap" });
  const capField = field({ label: "Pause at so many tokens", name: "tokenCap" }, cap);
  const warning = h("div");
  const result = h("div", { class: "stack" });

  const request = () => ({
    url: url.value.trim(),
    model: model.value.trim(),
    key: key.value.trim() || undefined,
    prompt: prompt.value.trim(),
    label,
    concurrency: numberIn(concurrency),
    maxAnswerTokens: numberIn(answerTokens),
  });
  const start = forBatches ? "Ask it about every batch" : `Ask about all ${plural(pool.size, "item")}`;
  let tried = "";
  const isTried = () => tried === JSON.stringify(request());

  openDialog("Ask a model for guesses", ({ close }) => {
    const action = async () => {
      const path = `/pools/${pool.id}/judges/${encodeURIComponent(name.value.trim())}`;
      const body = request();
      if (isTried()) {
        const judge = { ...body, tokenCap: numberIn(cap) };
        if (!forBatches) await api.send("PUT", path, { body: judge });
        close();
        return onChosen({ ...judge, column: name.value.trim() });
      }
      /** @type {JudgeTrial} */
      const trial = await api.send("PUT", path, { body, params: { dryRun: "true" } });
      deviceStore.set(LAST_USED, { url: body.url, model: body.model });
      tried = JSON.stringify(body);
      cap.value = trial.expectedTokens ? String(Math.ceil((HEADROOM * trial.expectedTokens) / 1000) * 1000) : "";
      fill(result, trialView(trial), capField);
      refresh();
      capField.scrollIntoView({ block: "center" });
    };
    const element = form(
      { submit: "", action, beside: button("Cancel", close) },
      note("Its answers are guesses that save labels. They never count as labels, and annotators do not see them."),
      h(
        "div",
        { class: "fields" },
        field({ label: "Address", name: "url", hint: "Of any OpenAI-compatible server." }, url),
        field({ label: "Model", name: "model" }, model),
        field(
          {
            label: "Key (optional)",
            name: "key",
            hint: `Kept encrypted${forBatches ? "" : " until the judge is done"}.`,
          },
          key,
        ),
      ),
      field(
        {
          label: "Prompt",
          name: "prompt",
          hint: `Write your question. {{name}} stands for a column: ${listOf(names, "or")}. Querent adds how to answer. Do not tune the prompt on this study’s labels: the interval would be too narrow.`,
        },
        prompt,
      ),
      disclosure(
        "More settings",
        h(
          "div",
          { class: "fields" },
          field({ label: "Name of the new column", name: "judge" }, name),
          field({ label: "Requests at once", name: "concurrency" }, concurrency),
          field({ label: "Longest answer, in tokens", name: "maxAnswerTokens" }, answerTokens),
        ),
      ),
      result,
      warning,
    );
    const submit = /** @type {HTMLElement} */ (element.querySelector("[type=submit]"));
    const refresh = () => {
      result.hidden = !isTried();
      fill(submit, isTried() ? start : "Try it on five items");
      fill(warning, notice("warning", `The items will be sent to ${url.value.trim() || "that address"}.`));
    };
    element.addEventListener("input", refresh);
    refresh();
    return element;
  });
}

/** @param {JudgeTrial} trial */
const trialView = ({ items, total, expectedTokens, expectedPromptTokens, expectedAnswerTokens }) => [
  ...items.map(({ prompt, answer, cell, failure }) =>
    h(
      "div",
      { class: "exchange" },
      h("p", { class: "muted" }, prompt),
      h("p", null, h("strong", null, answer), cell == null ? "" : ` → ${cell}`),
      failure && notice("warning", failure),
    ),
  ),
  notice(
    "info",
    `All ${plural(total, "item")} would take about ${count(expectedTokens)} tokens: ${count(expectedPromptTokens)} in prompts and ${count(expectedAnswerTokens)} in answers.`,
  ),
];
