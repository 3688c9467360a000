import { openDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { field, form, input } from "../ui/forms.js";
import { copyable } from "../ui/transfer.js";
import { button, note, notice } from "../ui/widgets.js";

/** @import { LiveStudy } from "./live-study.js" */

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
  openDialog(title, ({ show, close }) => {
    const action = async () => {
      const { token } = await live.api.post("/tokens", { role, study: live.study.id, name: name.value.trim() });
      const link = new URL(address + token, document.baseURI).href;
      live.dispatchEvent(new Event("invited"));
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
    return form({ submit: "Make the link", action }, note(about), field({ label: "Name", name: "name", hint }, name));
  });
}
