import { fill, h, landmark, update } from "../ui/dom.js";
import { themeButton } from "../ui/theme.js";
import { saveFile } from "../ui/transfer.js";
import { badge, button, loading, message, meter, notice } from "../ui/widgets.js";
import { count, plural } from "../util/format.js";
import { forgetLink } from "./link.js";
import { workbench } from "./workbench.js";

/**
 * @import { Task } from "../api/types.js"
 * @import { Child } from "../ui/dom.js"
 * @import { Courier } from "./courier.js"
 * @import { Desk } from "./desk.js"
 * @import { Outbox, Parcel } from "./outbox.js"
 */

/** @type {Record<string, [title: string, text: string]>} */
const WAITS = {
  waiting_for_labels: [
    "Nothing to label just now",
    "The other items of this round are set aside, or wait for other people’s answers. If more come, they will appear here.",
  ],
  paused: ["The study is paused", "Items will appear here when it goes on."],
  stopped: ["The study has ended", "It needs no more answers. Thank you."],
  complete: ["All done", "Every item has its answer. Thank you."],
  failed: ["The study has run into trouble", "Your answers are kept. Please tell the study’s owner."],
};

/**
 * @param {Child} [title]
 * @param {Child} [tools]
 */
export function topbar(title = "Querent", tools) {
  const brand = h("span", { class: "brand" }, h("img", { src: "icon.svg", alt: "" }), h("span", null, title));
  fill(landmark(".topbar"), h("div", null, brand, h("div", { class: "actions" }, tools, themeButton())));
}

/** @param {{ study: string, name: string, task: Task, outbox: Outbox, desk: Desk, courier: Courier }} parts */
export function labellingPage({ study, name, task, outbox, desk, courier }) {
  const main = landmark("main");
  const saved = h("span", { class: "save-state", role: "status" });
  const tally = h("span");
  const whole = h("div", { class: "whole note" });
  const alerts = h("div", { class: "stack" });
  const closed = new AbortController();
  const bench = workbench(task, outbox.prefix, desk, () => courier.call(), closed.signal);

  const finish = async () => {
    await courier.finish();
    closed.abort();
    desk.forget();
    forgetLink();
    topbar(study);
    const text = "Your answers have been sent. Open your link again to go on.";
    fill(main, message("Thank you", text), strandedAnswers(outbox.parcels()));
  };
  const render = () => {
    update(saved, saveState(outbox, courier));
    update(alerts, warnings(outbox, courier));
    const { answered, budget, answeredByYou } = courier.progress?.budget ? courier.progress : task;
    update(tally, `${name} · ${count(answeredByYou ?? 0)} answered`);
    // The owner may have changed what is shown or how. No answer is lost by that, as each is on the device.
    if (courier.progress?.budget && essence(courier.progress) !== essence(task) && !outbox.atRisk) {
      desk.forget();
      location.reload();
    }
    update(whole, meter({ labelled: answered }, budget), `${count(answered)} of ${plural(budget, "item")} done`);
    bench.render(waiting(courier));
  };

  document.title = `${study} · Labelling · Querent`;
  topbar(study, saved);
  fill(
    main,
    h("h1", { class: "unseen" }, `Labelling for ${study}`),
    whole,
    alerts,
    task.instructions &&
      h(
        "details",
        { class: "instructions", open: true },
        h("summary", null, "Instructions"),
        h("p", { dir: "auto" }, task.instructions),
      ),
    bench.element,
    h("footer", { class: "note" }, tally, button("Finish for now", finish, { class: "link" })),
  );
  for (const source of [outbox, desk, courier]) source.addEventListener("change", render, { signal: closed.signal });
  addEventListener("beforeunload", (event) => outbox.atRisk && event.preventDefault());
  render();
}

/** @param {Task} task */
const essence = ({ instructions, displayColumns, remoteMedia, sides }) =>
  JSON.stringify([instructions, displayColumns, remoteMedia, sides]);

/**
 * Answers that cannot be sent from here, as a file that the study's owner can upload.
 *
 * @param {Parcel[]} parcels
 */
export function strandedAnswers(parcels) {
  return [...new Set(parcels.map((parcel) => parcel.study))].map((study) => {
    const own = parcels.filter((parcel) => parcel.study === study);
    const text = `This device keeps ${plural(own.length, "unsent answer")} for “${study}”. A new link under the same name will send what is kept, or you can pass it on as a file.`;
    return notice("warning", text, downloadButton(own));
  });
}

/** @param {Parcel[]} parcels of one study */
function downloadButton(parcels) {
  const content = JSON.stringify({ labels: parcels.map((parcel) => parcel.label) }, null, 2);
  return button("Download", () =>
    saveFile(new Blob([content], { type: "application/json" }), `${parcels[0].study}-answers.json`),
  );
}

/**
 * @param {Outbox} outbox
 * @param {Courier} courier
 */
function saveState(outbox, { connection }) {
  const [kept, unsent] = [outbox.parcels().length, outbox.unsent().length];
  if (connection !== "online")
    return badge(kept > 0 ? `${count(kept)} to send` : connection === "faulty" ? "Waiting" : "Offline", "warning");
  if (unsent > 0) return badge("Saving…");
  return kept > 0 ? badge(`${count(kept)} not accepted`, "error") : badge("All saved", "good");
}

/**
 * @param {Outbox} outbox
 * @param {Courier} courier
 */
function warnings(outbox, { connection }) {
  if (connection === "rejected") {
    return [
      notice("error", "This link no longer works. Ask the study’s owner for a new one."),
      ...strandedAnswers(outbox.parcels()),
    ];
  }
  const trouble = connection === "faulty" ? "The service has a fault" : "No connection";
  const offline = outbox.atRisk
    ? notice(
        "error",
        `${trouble}, and this browser will not store your answers. Keep this page open until they are sent.`,
      )
    : notice("warning", `${trouble}. Your answers are kept on this device, and will be sent when it is back.`);
  const refused = outbox.parcels().filter((parcel) => parcel.refusal);
  return [
    connection !== "online" && offline,
    ...refused.map((parcel) =>
      notice("error", `Your answer to item ${parcel.label.itemId} was not accepted. ${parcel.refusal}`, [
        downloadButton([parcel]),
        button("Discard", () => outbox.remove(parcel)),
      ]),
    ),
  ];
}

/**
 * What stands in the item's place when there is none.
 *
 * @param {Courier} courier
 */
function waiting({ connection, reason }) {
  if (connection === "rejected") return null;
  if (connection !== "online")
    return loading(`More items will come when the ${connection === "faulty" ? "service" : "connection"} is back.`);
  const wait = WAITS[reason ?? ""];
  return wait ? message(...wait) : loading("Choosing the next items…");
}
