import { confirmDialog } from "../ui/dialog.js";
import { h, update } from "../ui/dom.js";
import { dataTable } from "../ui/downloads.js";
import { button, card, disclosure, empty, loading, note, table } from "../ui/widgets.js";
import { count, day, duration, moment, number, percent, plural, words } from "../util/format.js";

/**
 * @import { Annotator, AnnotatorReport, LeaseHolder, Token } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

const ACTIONS = h("span", { class: "unseen" }, "Actions");

/** @param {LiveStudy} live */
export function annotatorsPanel(live) {
  const { api, path, study } = live;
  const place = h("div", { class: "stack" }, loading());
  const links = h("div");
  const details = disclosure("Links that you have given out", links);
  details.hidden = true;

  const reload = live.follow({
    place,
    gap: 3000,
    load: (signal) => Promise.all([api.get(`${path}/annotators`, { signal }), api.list("/tokens", signal)]),
    show(/** @type {[AnnotatorReport, Token[]]} */ [report, tokens]) {
      const own = tokens.filter((token) => token.study === study.id);
      update(
        place,
        report.items.length === 0
          ? empty("No answers yet. Invite an annotator, get a sheet to fill in, or link a platform.")
          : answerers(live, report),
        report.leases.length > 0 && leaseTable(report.leases, free),
      );
      details.hidden = own.length === 0;
      update(links, linkTable(own, revoke));
    },
  });
  live.addEventListener("invited", reload);

  /** @param {LeaseHolder} holder */
  function free({ annotator, items }) {
    confirmDialog({
      title: `Free the ${plural(items, "item")} of ${annotator ?? "(no name)"}?`,
      text: "They go back to the front of the queue, for anyone to take. Answers that still come for them are kept.",
      submit: "Free the items",
      action: async () => {
        await api.post(`${path}/leases/release`, { annotator });
        reload();
        live.pollNow();
      },
    });
  }

  /** @param {Token} token */
  function revoke(token) {
    confirmDialog({
      title: `Revoke the link of ${token.name ?? "this reader"}?`,
      text: "It will stop working at once. Answers given through it stay.",
      submit: "Revoke the link",
      action: () => api.send("DELETE", `/tokens/${token.id}`).then(reload),
    });
  }
  return card({ title: "Annotators", name: "annotators" }, place, details);
}

/**
 * @param {LiveStudy} live
 * @param {AnnotatorReport} report
 */
function answerers(live, { items, agreement }) {
  const nameOf = (/** @type {Annotator} */ { annotator }) => annotator ?? "(no name)";
  const takeBack = (/** @type {Annotator} */ row) =>
    confirmDialog({
      title: `Discard the answers of ${nameOf(row)}?`,
      text: "They will be void: they no longer count, and their items go back in the queue. They stay on record in the audit archive.",
      submit: "Discard the answers",
      action: () => live.api.post(`${live.path}/voids`, { annotator: row.annotator ?? "" }).then(() => live.pollNow()),
    });
  const about = live.study.questions?.[0] ? `, for “${live.study.questions[0].name}”,` : "";
  const disagreement = {
    title: "Differs",
    cell: (/** @type {Annotator} */ row) => percent(row.disagreement, 2),
    kind: "numeric",
  };
  return [
    dataTable(
      { name: "annotators" },
      [
        { title: "Name", cell: nameOf, kind: "clipped" },
        { title: "Labels", cell: (row) => count(row.labels), kind: "numeric" },
        { title: "Skips", cell: (row) => count(row.skips), kind: "numeric" },
        { title: "Time each", cell: (row) => duration(row.secondsPerAnswer), kind: "numeric" },
        ...(agreement.sharedItems > 0 ? [disagreement] : []),
        {
          title: ACTIONS.cloneNode(true),
          cell: (row) =>
            row.labels + row.skips > 0 &&
            button("Discard answers…", () => takeBack(row), {
              class: "link",
              "aria-label": `Discard the answers of ${nameOf(row)}`,
            }),
          kind: "row-actions",
        },
      ],
      items,
    ),
    agreement.alpha != null &&
      note(
        `Agreement on ${plural(agreement.sharedItems, "shared item")}${about} is ${number(agreement.alpha, 2)} (Krippendorff’s α: 1 is perfect, and 0 is chance).`,
      ),
  ];
}

/**
 * @param {LeaseHolder[]} holders
 * @param {(holder: LeaseHolder) => void} free
 */
const leaseTable = (holders, free) =>
  h(
    "div",
    { class: "stack tight leases" },
    h("h3", null, "Items in hand (leases)"),
    dataTable(
      { name: "leases" },
      [
        { title: "Name", cell: ({ annotator }) => annotator ?? "(no name)", kind: "clipped" },
        { title: "Items", cell: ({ items }) => count(items), kind: "numeric" },
        { title: "Held until", cell: ({ until }) => moment(until), kind: "numeric" },
        {
          title: ACTIONS.cloneNode(true),
          cell: (holder) =>
            button("Free…", () => free(holder), {
              class: "link",
              "aria-label": `Free the items of ${holder.annotator ?? "(no name)"}`,
            }),
          kind: "row-actions",
        },
      ],
      holders,
    ),
  );

/**
 * @param {Token[]} tokens
 * @param {(token: Token) => void} revoke
 */
const linkTable = (tokens, revoke) =>
  table(
    [
      { title: "Name", cell: (token) => token.name, kind: "clipped" },
      { title: "Role", cell: (token) => words(token.role) },
      { title: "Made", cell: (token) => day(token.createdAt) },
      // The id keeps a new token's row from being taken for that of an old one of the same name.
      {
        title: ACTIONS.cloneNode(true),
        cell: (token) => button("Revoke…", () => revoke(token), { class: "link", "data-id": token.id }),
        kind: "row-actions",
      },
    ],
    tokens,
  );
