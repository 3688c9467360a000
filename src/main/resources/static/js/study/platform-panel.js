import { Feed } from "../api/feed.js";
import { confirmDialog, formDialog } from "../ui/dialog.js";
import { h, update } from "../ui/dom.js";
import { field, input, select } from "../ui/forms.js";
import { button, card, errorNotice, facts, loading, notice, toast } from "../ui/widgets.js";
import { count, moment } from "../util/format.js";
import { stateBadge } from "./badges.js";

/**
 * @import { LinkStatus, Study } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

const PLATFORMS = new Map([
  ["label_studio", "Label Studio"],
  ["argilla", "Argilla"],
]);

/** @param {LiveStudy} live */
export function platformPanel(live) {
  const { api, path, signal } = live;
  const place = h("div", { class: "stack" }, loading());
  // A link can fail with no change in the study's status, so it has a poll of its own.
  const feed = new Feed({
    signal,
    load: (abort) => api.get(path, { signal: abort }),
    show: (/** @type {Study} */ { links }) => update(place, links.length === 0 ? invitation() : links.flatMap(linked)),
    fail: (error) => update(place, errorNotice(error)),
    period: ({ links }) => (links.length > 0 ? 5000 : 60_000),
  });
  const refresh = () => feed.refresh();

  const invitation = () =>
    h(
      "div",
      { class: "spread" },
      h("p", { class: "muted" }, "Send the items to Label Studio or Argilla, and take the answers back."),
      button("Link a platform", () => linkDialog(live, refresh)),
    );
  const unlink = () =>
    confirmDialog({
      title: "Remove the link?",
      text: "Its answers stay. Its unanswered items go back in the queue.",
      submit: "Remove the link",
      action: () => api.send("DELETE", `${path}/link`).then(refresh),
    });
  const sync = () => api.send("POST", `${path}/link/sync`).then(() => toast("Looking for new answers."));
  const linked = (/** @type {LinkStatus} */ link) => [
    facts([
      [PLATFORMS.get(link.platform) ?? link.platform, stateBadge(link.state)],
      ["Items sent", count(link.pushed)],
      ["Answers taken", count(link.received)],
      ["Last read", link.lastSyncAt ? moment(link.lastSyncAt) : "Not yet"],
    ]),
    link.lastError && notice("warning", link.lastError),
    h("div", { class: "actions" }, button("Read it now", sync), button("Remove…", unlink)),
  ];
  return card({ title: "Annotation platform", name: "platform" }, place);
}

/**
 * @param {LiveStudy} live
 * @param {() => void} onLinked
 */
function linkDialog({ api, path }, onLinked) {
  const platform = select([...PLATFORMS]);
  const url = input({ type: "url", required: true, placeholder: "https://labels.example.com" });
  const project = input({ required: true });
  const apiKey = input({ type: "password", required: true, autocomplete: "new-password" });
  const question = input();
  const publicUrl = input({ type: "url" });
  const adopt = h("input", { type: "checkbox" });
  const action = async () => {
    const body = {
      platform: platform.value,
      url: url.value,
      project: project.value.trim(),
      apiKey: apiKey.value.trim(),
      field: question.value.trim() || undefined,
      publicUrl: publicUrl.value || undefined,
      adoptExisting: adopt.checked,
    };
    await api.send("PUT", `${path}/link`, { body });
    onLinked();
  };
  formDialog(
    { title: "Link a platform", submit: "Link it", action },
    h(
      "div",
      { class: "fields" },
      field({ label: "Platform", name: "platform" }, platform),
      field({ label: "Its address", name: "url" }, url),
      field(
        { label: "Project", name: "project", hint: "Label Studio’s project number, or Argilla’s dataset UUID." },
        project,
      ),
      field({ label: "API key", name: "apiKey", hint: "Stored encrypted, and never shown again." }, apiKey),
      field(
        { label: "Question (optional)", name: "field", hint: "The one that holds the label, if there are several." },
        question,
      ),
      field(
        {
          label: "Querent’s address (optional)",
          name: "publicUrl",
          hint: "Lets the platform send each answer at once.",
        },
        publicUrl,
      ),
    ),
    h(
      "label",
      { class: "tick" },
      adopt,
      "Tasks and answers that the project already has for these items belong to this study",
    ),
  );
}
