import { Problem } from "../api/problem.js";
import { confirmDialog, openDialog } from "../ui/dialog.js";
import { fill, h } from "../ui/dom.js";
import { field, form, input } from "../ui/forms.js";
import { copyable } from "../ui/transfer.js";
import { button, note, notice, table, toastError } from "../ui/widgets.js";
import { day, words } from "../util/format.js";

/**
 * @import { AnnotatorReport, Token } from "../api/types.js"
 * @typedef {object} Host the study or the monitor that links lead to
 * @property {import("../api/client.js").Api} api
 * @property {{ study?: string, monitor?: string }} scope as a token's request has it
 * @property {string | null} path of the study whose annotators' names are in use
 * @property {{ query: string }} view
 * @property {() => void} annotatorsChanged
 */

const THIS_COMPUTER = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** @param {Host} host */
export const inviteDialog = (host) =>
  linkDialog(host, {
    title: "Invite an annotator",
    role: "annotator",
    about: "They get a page with one item at a time, and see no prediction and no estimate.",
    hint: "Their answers are recorded under it.",
    address: "label.html#",
    open: "Open the labelling page",
  });

/** @param {Host} host */
export const ownLabellingDialog = (host) =>
  linkDialog(host, {
    title: "Label items yourself",
    role: "annotator",
    about: "You get a page with one item at a time, to open here or on your phone.",
    hint: "Your answers are recorded under it.",
    address: "label.html#",
    open: "Open the labelling page",
    isOwn: true,
  });

/** @param {Host} host */
export const shareDialog = (host) =>
  linkDialog(host, {
    title: "Share a read-only link",
    role: "viewer",
    about: "It shows the estimates and the progress, but no items, and can change nothing.",
    hint: "So that you know which link to revoke.",
    address: "./#/view/",
    open: "Open it",
  });

/** @param {Host} host a monitor */
export const pipelineDialog = (host) =>
  linkDialog(host, {
    title: "Make a token for a pipeline",
    role: "editor",
    about: "It can add batches, read the trend and invite annotators, in this monitor only. It can delete nothing.",
    hint: "The list of changes shows it.",
  });

/**
 * The token goes in the link's fragment, which browsers send to no server.
 *
 * @param {Host} host
 * @param {{ title: string, role: string, about: string, hint: string, address?: string, open?: string, isOwn?: boolean }} kind with no address, it gives the bare token
 */
function linkDialog(host, { title, role, about, hint, address, open, isOwn }) {
  const name = input({ required: true, maxlength: 200, pattern: ".*\\S.*", value: isOwn ? "Owner" : "" });
  const lastDay = input({ type: "date" });
  const isSame = h("input", { type: "checkbox" });
  const sameField = h("label", { class: "tick", hidden: true }, isSame, "It is the same person");
  const earlier = h("div", { class: "stack tight" });
  const listEarlier = async () => {
    const links = (await linksOf(host)).filter((token) => token.role === role);
    fill(
      earlier,
      links.length > 0 && [h("h3", null, "Links that you have given out"), linkTable(host, links, listEarlier)],
    );
  };
  listEarlier().catch(toastError);
  name.addEventListener("input", () => (isSame.checked = false));

  openDialog(title, ({ show, close }) => {
    const action = async () => {
      if (role === "annotator" && !isSame.checked && (await namesInUse(host)).includes(name.value.trim())) {
        sameField.hidden = false;
        throw Problem.at(
          "name",
          "This name is in use. Two people under one name get the same items, and overwrite each other’s answers. Choose another, or tick the box.",
        );
      }
      const { token } = await host.api.post("/tokens", {
        role,
        ...host.scope,
        name: name.value.trim(),
        expiresAt: lastDay.value ? new Date(`${lastDay.value}T23:59:59`) : undefined,
      });
      if (!address) return show(h("p", null, "It is shown only now."), copyable(token).element, button("Done", close));
      const link = new URL(address + token + (role === "viewer" ? host.view.query : ""), document.baseURI).href;
      host.annotatorsChanged();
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
        { submit: address ? "Make the link" : "Make the token", action },
        note(about),
        field({ label: "Name", name: "name", hint }, name),
        sameField,
        !isOwn && field({ label: "Last day (optional)", name: "expiresAt" }, lastDay),
      ),
      earlier,
    ];
  });
}

/**
 * @param {Host} host
 * @param {AbortSignal} [signal]
 * @returns {Promise<Token[]>}
 */
export const linksOf = async ({ api, scope: { study, monitor } }, signal) =>
  (await api.list("/tokens", signal)).filter((token) => (study ? token.study === study : token.monitor === monitor));

/** @param {Host} host */
async function namesInUse(host) {
  /** @type {[Token[], Pick<AnnotatorReport, "items" | "leases">]} */
  const [links, { items, leases }] = await Promise.all([
    linksOf(host),
    host.path ? host.api.get(`${host.path}/annotators`) : { items: [], leases: [] },
  ]);
  const invited = links.filter(({ role }) => role === "annotator").map(({ name }) => name);
  return [...invited, ...[...items, ...leases].map(({ annotator }) => annotator)];
}

/**
 * @param {Host} host
 * @param {Token[]} tokens
 * @param {() => unknown} [onRevoked]
 */
export function linkTable(host, tokens, onRevoked) {
  const revoke = (/** @type {Token} */ token) =>
    confirmDialog({
      title: `Revoke the link of ${token.name ?? "this reader"}?`,
      text: "It will stop working at once. Answers given through it stay.",
      submit: "Revoke the link",
      action: async () => {
        await host.api.send("DELETE", `/tokens/${token.id}`);
        host.annotatorsChanged();
        await onRevoked?.();
      },
    });
  return table(
    [
      { title: "Name", cell: (token) => token.name, kind: "clipped" },
      { title: "Role", cell: (token) => words(token.role) },
      { title: "Made", cell: (token) => day(token.createdAt) },
      { title: "Ends", cell: ({ expiresAt }) => (expiresAt ? day(expiresAt) : "Never") },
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
