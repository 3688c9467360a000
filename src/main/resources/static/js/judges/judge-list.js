import { Feed } from "../api/feed.js";
import { stateBadge } from "../study/badges.js";
import { confirmDialog, formDialog } from "../ui/dialog.js";
import { h, update } from "../ui/dom.js";
import { field, input, numberIn, numberInput } from "../ui/forms.js";
import { button, meter, note, notice } from "../ui/widgets.js";
import { count, moment, plural } from "../util/format.js";

/**
 * @import { Api } from "../api/client.js"
 * @import { Judge } from "../api/types.js"
 * @import { Child } from "../ui/dom.js"
 */

const POLL_MS = 1500;

/**
 * A pool's judges, kept up to date, with their controls.
 *
 * @param {Api} api
 * @param {string} pool
 * @param {object} settings
 * @param {AbortSignal} settings.signal
 * @param {(judge: Judge) => boolean} settings.shows
 * @param {(judge: Judge) => Child} [settings.whenComplete] what can be done with its column
 * @param {(judges: Judge[]) => void} [settings.onChange]
 */
export function judgeList(api, pool, { signal, shows, whenComplete, onChange }) {
  const element = h("div", { class: "stack judges", hidden: true });

  /** @param {Judge} judge */
  const controls = (judge) => {
    const path = `/pools/${pool}/judges/${judge.name}`;
    const change = (/** @type {object} */ body) => api.send("PATCH", path, { body }).then(() => feed.refresh());
    const finish = () =>
      confirmDialog({
        title: "Finish with these answers?",
        text: "The items that have no answer stay without a guess for good.",
        submit: "Store the column",
        action: () => change({ finish: true }),
      });
    const discard = () =>
      confirmDialog({
        title: `Discard “${judge.name}”?`,
        text: `Its ${plural(judge.done, "answer")} will be deleted.`,
        submit: "Discard it",
        action: () => api.send("DELETE", path).then(() => feed.refresh()),
      });
    return judge.state === "running"
      ? button("Pause the judge", () => change({ paused: true }))
      : [
          button("Go on…", () => resumeDialog(judge, change)),
          judge.done > judge.failed && button("Finish with these…", finish),
          button("Discard…", discard),
        ];
  };

  const feed = new Feed({
    signal,
    load: (loading) => api.list(`/pools/${pool}/judges`, loading),
    show: (/** @type {Judge[]} */ judges) => {
      const shown = judges.filter(shows);
      element.hidden = shown.length === 0;
      update(
        element,
        shown.map((judge) => judgeRow(judge, judge.state === "complete" ? whenComplete?.(judge) : controls(judge))),
      );
      onChange?.(judges);
    },
    fail: () => {},
    period: (judges) => (judges.some(({ state }) => state === "running") ? POLL_MS : undefined),
  });
  return { element, refresh: () => feed.refresh() };
}

/** @type {(judge: Judge, actions: Child) => HTMLElement} */
function judgeRow({ name, model, state, done, failed, total, tokens, reason, waitingUntil, failures }, actions) {
  const title = h("p", null, h("strong", null, `Judge “${name}”`), ` · ${model} `, stateBadge(state));
  return h(
    "div",
    { class: "card stack" },
    h("div", { class: "spread" }, title, h("div", { class: "actions" }, actions)),
    meter({ labelled: done - failed, skipped: failed }, total),
    note(`${count(done)} of ${plural(total, "item")} · ${plural(tokens, "token")}`),
    failed > 0 && note(`${plural(failed, "item has", "items have")} no guess. The first: ${failures[0]?.reason}`),
    reason &&
      notice(
        state === "failed" ? "error" : "warning",
        waitingUntil ? `${reason} It waits until ${moment(waitingUntil)}.` : reason,
      ),
  );
}

/** @type {(judge: Judge, change: (body: object) => Promise<void>) => void} */
function resumeDialog({ tokenCap, tokens, failed }, change) {
  const cap = numberInput({ min: tokens + 1, step: 1, value: tokenCap, placeholder: "No cap" });
  const key = input({ type: "password", placeholder: "The same" });
  const again = h("input", { type: "checkbox" });
  const action = () =>
    change({ tokenCap: numberIn(cap) ?? 0, key: key.value.trim() || undefined, retryFailed: again.checked });
  formDialog(
    { title: "Let the judge go on", submit: "Go on", action },
    field({ label: "Pause at so many tokens", name: "tokenCap", hint: `It has taken ${count(tokens)}.` }, cap),
    field({ label: "Key", name: "key" }, key),
    failed > 0 && h("label", { class: "tick" }, again, `Ask again about the ${plural(failed, "item")} that failed`),
  );
}
