import { Problem } from "../api/problem.js";
import { confirmDialog, openDialog } from "../ui/dialog.js";
import { fill, h } from "../ui/dom.js";
import { field, form, input } from "../ui/forms.js";
import { copyable } from "../ui/transfer.js";
import { button, note, notice, table, toastError } from "../ui/widgets.js";
import { day, words } from "../util/format.js";

/**
 * @import { AnnotatorReport, Token } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

const THIS_COMPUTER = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** @param {LiveStudy} live */
export const inviteDialog = (live) =>
  linkDialog(live, {
    title: "Invite an annotator",
    role: "annotator",
    about: "They get a page with one item at a time, and see no prediction and no estimate.",
    hint: "Their answers are recorded under it.",
    address: "label.html#",
    open: "Open the labelling page",
  });

/** @param {LiveStudy} live */
export const ownLabellingDialog = (live) =>
  linkDialog(live, {
    title: "Label items yourself",
    role: "annotator",
    about: "You get a page with one item at a time, to open here or on your phone.",
    hint: "Your answers are recorded under it.",
    address: "label.html#",
    open: "Open the labelling page",
    isOwn: true,
  });

/** @param {LiveStudy} live */
export const shareDialog = (live) =>
  linkDialog(live, {
    title: "Share a read-only link",
    role: "viewer",
    about: "It shows this study’s estimates and progress, but no items, and can change nothing.",
    hint: "So that you know which link to revoke.",
    address: "./#/view/",
    open: "Open it",
  });

/**
 * The token goes in the link's fragment, which browsers send to no server.
 *
 * @param {LiveStudy} live
 * @param {{ title: string, role: string, about: string, hint: string, address: string, open: string, isOwn?: boolean }} kind
 */
function linkDialog(live, { title, role, about, hint, address, open, isOwn }) {
  const name = input({ required: true, maxlength: 200, pattern: ".*\\S.*", value: isOwn ? "Owner" : "" });
  const isSame = h("input", { type: "checkbox" });
  const sameField = h("label", { class: "tick", hidden: true }, isSame, "It is the same person");
  const earlier = h("div", { class: "stack tight" });
  const listEarlier = async () => {
    const links = (await linksOf(live)).filter((token) => token.role === role);
    fill(
      earlier,
      links.length > 0 && [h("h3", null, "Links that you have given out"), linkTable(live, links, listEarlier)],
    );
  };
  listEarlier().catch(toastError);
  name.addEventListener("input", () => (isSame.checked = false));

  openDialog(title, ({ show, close }) => {
    const action = async () => {
      if (role === "annotator" && !isSame.checked && (await namesInUse(live)).includes(name.value.trim())) {
        sameField.hidden = false;
        throw Problem.at(
          "name",
          "This name is in use. Two people under one name get the same items, and overwrite each other’s answers. Choose another, or tick the box.",
        );
      }
      const { token } = await live.api.post("/tokens", { role, study: live.study.id, name: name.value.trim() });
      const link = new URL(address + token + (role === "viewer" ? live.view.query : ""), document.baseURI).href;
      live.annotatorsChanged();
      const lead = isOwn ? "This is your link." : `Send this link to ${name.value.trim()}.`;
      show(
        h("p", null, `${lead} It is shown only now, and works for anyone who has it.`),
        copyable(link).element,
        THIS_COMPUTER.test(location.hostname) &&
          notice(
            "info",
            "This address works on this computer only. For a phone or another computer on a network that you trust, start Querent with SERVER_ADDRESS=0.0.0.0, and put this computer’s network address in the link.",
          ),
        h(
          "div",
          { class: "actions" },
          h("a", { class: "button primary", href: link, target: "_blank" }, open),
          button("Done", close),
        ),
      );
    };
    return [
      form(
        { submit: "Make the link", action },
        note(about),
        field({ label: "Name", name: "name", hint }, name),
        sameField,
      ),
      earlier,
    ];
  });
}

/**
 * @param {LiveStudy} live
 * @param {AbortSignal} [signal]
 * @returns {Promise<Token[]>}
 */
export const linksOf = async ({ api, study }, signal) =>
  (await api.list("/tokens", signal)).filter((token) => token.study === study.id);

/** @param {LiveStudy} live */
async function namesInUse(live) {
  /** @type {[Token[], AnnotatorReport]} */
  const [links, { items, leases }] = await Promise.all([linksOf(live), live.api.get(`${live.path}/annotators`)]);
  const invited = links.filter(({ role }) => role === "annotator").map(({ name }) => name);
  return [...invited, ...[...items, ...leases].map(({ annotator }) => annotator)];
}

/**
 * @param {LiveStudy} live
 * @param {Token[]} tokens
 * @param {() => unknown} [onRevoked]
 */
export function linkTable(live, tokens, onRevoked) {
  const revoke = (/** @type {Token} */ token) =>
    confirmDialog({
      title: `Revoke the link of ${token.name ?? "this reader"}?`,
      text: "It will stop working at once. Answers given through it stay.",
      submit: "Revoke the link",
      action: async () => {
        await live.api.send("DELETE", `/tokens/${token.id}`);
        live.annotatorsChanged();
        await onRevoked?.();
      },
    });
  return table(
    [
      { title: "Name", cell: (token) => token.name, kind: "clipped" },
      { title: "Role", cell: (token) => words(token.role) },
      { title: "Made", cell: (token) => day(token.createdAt) },
      // The id keeps a new token's row from being taken for that of an old one of the same name.
      {
        title: h("span", { class: "unseen" }, "Actions"),
        cell: (token) => button("Revoke…", () => revoke(token), { class: "link", "data-id": token.id }),
        kind: "row-actions",
      },
    ],
    tokens,
  );
}
