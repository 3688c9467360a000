import { Problem } from "../api/problem.js";
import { lineChart } from "../ui/chart.js";
import { formDialog } from "../ui/dialog.js";
import { fill, h, update } from "../ui/dom.js";
import { field, form, numberIn, numberInput } from "../ui/forms.js";
import { card, disclosure, empty, loading, note, toast } from "../ui/widgets.js";
import { count, number, plural } from "../util/format.js";
import { scaleOf } from "./questions.js";
import { isShare } from "./shapes.js";

/**
 * @import { Plan } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 */

/**
 * The interval's width against the budget, and the control that changes it.
 *
 * @param {LiveStudy} live
 */
export function planPanel(live) {
  const { api, path, study, view } = live;
  const chart = lineChart(
    { title: "The interval’s expected width, against the budget", file: "plan", x: "Budget", y: "Interval width" },
    live.signal,
  );
  const place = h("div", null, loading());
  const forecast = h("div", { class: "stack tight", "aria-live": "polite" });
  const budget = numberInput({ required: true, step: 1, min: 1, max: study.poolSize, placeholder: "Items" });
  const width = numberInput({ min: 0, placeholder: "Upper end less lower" });
  const [nullValue, expected] = [numberInput(), numberInput()];
  const inPoints = () => isShare(view.statistic, scaleOf(study, view.statistic));
  const writeWidth = (/** @type {number | null} */ value, digits = 2) =>
    inPoints() && value != null ? `${number(100 * value, digits)} points` : number(value, digits);
  const most = study.maxCost != null && numberInput({ required: true, min: 0, placeholder: "Money" });
  const wantedBudget = () => (budget.value && budget.validity.valid ? budget.valueAsNumber : undefined);

  /** @param {AbortSignal} signal */
  async function load(signal) {
    const { statistic, level, scope } = view.choices;
    const target = numberIn(width);
    const unit = inPoints() ? 100 : 1;
    const goal =
      nullValue.value && expected.value && nullValue.valueAsNumber !== expected.valueAsNumber
        ? { nullValue: nullValue.valueAsNumber / unit, expected: expected.valueAsNumber / unit }
        : { width: target && target > 0 ? target / unit : undefined };
    const params = { statistic, level, scope, ...goal };
    /** @type {Plan} */
    const plan = await api.get(`${path}/plan`, { params, signal });
    const asked = wantedBudget() ?? Math.min(study.poolSize, (live.isOpen ? 1 : 2) * live.status.budget || plan.labels);
    /** @type {Plan} */
    const at =
      plan.curve.length > 0
        ? await api.get(`${path}/plan`, { params: { statistic, level, scope, budgets: asked }, signal })
        : plan;
    return { plan, point: at.curve[0], byPower: "nullValue" in goal };
  }

  /** @param {Awaited<ReturnType<typeof load>>} loaded */
  function show({ plan, point, byPower }) {
    if (plan.curve.length === 0) {
      fill(forecast);
      return fill(place, empty("Once there is an interval, this shows how more labels would narrow it."));
    }
    // The budget leaves out an earlier sample, whose labels the plan counts.
    const answered = (study.priorSample ? live.status.labelled : plan.labels) + live.status.skipped;
    if (!chart.element.isConnected) fill(place, chart.element);
    // The service's baseline is a new study, which would not have the earlier sample.
    const hasBaseline = !study.priorSample;
    /** @type {import("../ui/chart.js").Series} */
    const baseline = {
      name: "Labels alone",
      color: "baseline",
      line: "dashed",
      points: plan.curve.map((at) => ({ x: at.budget, y: at.uniformWidth })),
    };
    chart.draw({
      series: [
        { name: "This study", color: "accent", points: plan.curve.map((at) => ({ x: at.budget, y: at.width })) },
        ...(hasBaseline ? [baseline] : []),
        { name: "Now", color: "text", points: [{ x: answered, y: plan.width }] },
      ],
      format: (value) => writeWidth(value, 3),
      inPercent: inPoints(),
      x: { min: plan.curve[0].budget, max: plan.curve.at(-1)?.budget },
      y: { min: 0 },
    });
    const fixed = view.choices.interval === "adjusted" ? "" : "fixed ";
    const subject = plan.coefficient
      ? `The widest ${fixed}interval, that of “${plan.coefficient}”,`
      : `The ${fixed}interval`;
    const against = point && hasBaseline ? `, against ${writeWidth(point.uniformWidth)} with random labels alone` : "";
    const besides = study.priorSample ? " besides the earlier sample" : "";
    const then =
      point && point.budget > answered
        ? ` At a budget of ${count(point.budget)}${besides}${costOf(point.maxCost)}, expect about ${writeWidth(point.width)}${against}.`
        : "";
    update(
      forecast,
      h(
        "p",
        null,
        `${subject} is now ${writeWidth(plan.width)} wide.${then} `,
        targetSentence(plan, study.poolSize, answered, byPower),
      ),
      view.params.simultaneous &&
        note("That is each interval by itself. A leaderboard’s hold together, and are wider."),
      plan.warnings.map(({ message }) => note(message)),
    );
  }

  const askAnew = live.follow({ place, load, show, gap: 3000, followsView: true });
  let typing = 0;
  for (const control of [budget, width, nullValue, expected]) {
    control.addEventListener("input", () => {
      clearTimeout(typing);
      typing = window.setTimeout(askAnew, 300);
    });
  }
  // Enter in this box asks a question; it must not spend a budget that stands in the other.
  width.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());

  const widthField = field({ label: "Width that you want", name: "width" }, width);
  const unitNote = note();
  const power = disclosure(
    "Plan for a decision instead",
    h(
      "div",
      { class: "pair" },
      field({ label: "Value to rule out" }, nullValue),
      field({ label: "If the truth is" }, expected),
    ),
    unitNote,
  );
  const nameUnit = () => {
    width.value = nullValue.value = expected.value = "";
    fill(unitNote, inPoints() ? "Both in percent." : "");
    fill(widthField.children[0], inPoints() ? "Width that you want, in points" : "Width that you want");
  };
  view.addEventListener("change", nameUnit);
  nameUnit();

  const askFirst = () => {
    const [wanted, { budget: now, issued }] = [budget.valueAsNumber, live.status];
    if (wanted === now) throw Problem.at("budget", "That is the present budget.");
    if (wanted < issued)
      throw Problem.at("budget", `${plural(issued, "item has", "items have")} been given out, so it cannot be lower.`);
    const action = async () => {
      await live.change({ budget: wanted });
      budget.value = "";
      toast(`The budget is now ${plural(wanted, "item")}. Every label is kept.`);
    };
    const verb = wanted > now ? "Raise" : "Lower";
    const text =
      wanted > now
        ? `Annotators will be asked about ${plural(wanted - now, "more item")}. You can lower it again, as far as the items that have been given out.`
        : "If you stop because of where the estimate lies, report the interval that is safe to watch.";
    // So that a second Enter does not confirm it unread.
    formDialog(
      {
        title: `${verb} the budget from ${count(now)} to ${count(wanted)}?`,
        submit: `${verb} the budget`,
        action,
        isGrave: true,
      },
      h("p", null, text),
    );
  };
  const raise = () => {
    const maxCost = most ? most.valueAsNumber : 0;
    formDialog(
      {
        title: `Spend up to ${number(maxCost, 9)}?`,
        submit: "Raise the limit",
        action: () => live.change({ maxCost }),
        isGrave: true,
      },
      h(
        "p",
        null,
        "Annotators will be asked about more items. The limit cannot be lowered again, but the study can be paused.",
      ),
    );
  };
  const controls = form(
    most ? { submit: "Spend more…", action: raise } : { submit: "Change the budget…", action: askFirst },
    h(
      "div",
      { class: "pair" },
      widthField,
      most
        ? field({ label: "New limit", name: "maxCost" }, most)
        : field({ label: "New budget", name: "budget" }, budget),
    ),
  );
  controls.querySelector("[type=submit]")?.classList.remove("primary");
  return card({ title: "What more labels would buy", name: "plan" }, place, forecast, controls, power);
}

/** @param {number | null | undefined} money */
const costOf = (money) => (money == null ? "" : `, for a cost of about ${number(money, 2)}`);

/**
 * @param {Plan} plan
 * @param {number} poolSize
 * @param {number} answered
 * @param {boolean} byPower
 */
function targetSentence({ target }, poolSize, answered, byPower) {
  if (target?.budget == null) return null;
  if (target.budget <= answered) return h("strong", null, "The interval is as narrow as you want already.");
  const roundedUp = (/** @type {number} */ budget) => {
    const step = 10 ** Math.max(0, String(budget).length - 2);
    return count(Math.min(poolSize, step * Math.ceil(budget / step)));
  };
  return [
    h(
      "strong",
      null,
      `${byPower ? "To rule that value out 8 times in 10" : "The width that you want"} takes a budget of about ${roundedUp(target.budget)}${costOf(target.maxCost)}.`,
    ),
    target.uniformBudget == null
      ? " Random labels alone would not reach it."
      : ` A new study with random labels alone would take about ${roundedUp(target.uniformBudget)}${costOf(target.uniformCost)}.`,
  ];
}
