import { Api } from "./api/client.js";
import { hasStatus, isAbort, messageOf } from "./api/problem.js";
import { backtestPage } from "./backtests/backtest-page.js";
import { backtestsPage } from "./backtests/backtests-page.js";
import { newBacktestPage } from "./backtests/new-backtest-page.js";
import { homePage } from "./home/home-page.js";
import { labelsPage } from "./labels/labels-page.js";
import { monitorPage } from "./monitors/monitor-page.js";
import { monitorsPage } from "./monitors/monitors-page.js";
import { newMonitorPage } from "./monitors/new-monitor-page.js";
import { newStudyPage } from "./setup/new-study-page.js";
import { go, monitorRoute, parseRoute, studyRoute } from "./shell/routes.js";
import { currentToken, forgetToken, signInWithLink } from "./shell/session.js";
import { signInPage } from "./shell/sign-in-page.js";
import { topbar } from "./shell/topbar.js";
import { reportPage } from "./study/report-page.js";
import { studyPage } from "./study/study-page.js";
import { fill, h, landmark } from "./ui/dom.js";
import { startTheme } from "./ui/theme.js";
import { button, loading, message } from "./ui/widgets.js";

/**
 * @import { Caller } from "./api/types.js"
 * @import { Visit } from "./shell/routes.js"
 * @import { Child } from "./ui/dom.js"
 */

/** @type {[RegExp, (visit: Visit) => Promise<Child>][]} */
const PAGES = [
  [/^\/$/, homePage],
  [/^\/new-study$/, newStudyPage],
  [/^\/studies\/([\w.-]+)$/, studyPage],
  [/^\/studies\/([\w.-]+)\/report$/, reportPage],
  [/^\/studies\/([\w.-]+)\/labels$/, labelsPage],
  [/^\/monitors$/, monitorsPage],
  [/^\/new-monitor$/, newMonitorPage],
  [/^\/monitors\/([\w.-]+)$/, monitorPage],
  [/^\/backtests$/, backtestsPage],
  [/^\/new-backtest$/, newBacktestPage],
  [/^\/backtests\/([\w.-]+)$/, backtestPage],
];

const main = landmark("main");
const homeLink = () => h("a", { class: "button", href: "#/" }, "Back to the start");
let leaving = new AbortController();
/** @type {string | undefined} why the sign-in page is shown */
let refusal;

async function route() {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  document.querySelector("dialog")?.close();
  fill(main, loading());
  const content = await pageAt(parseRoute(), signal).catch((error) => (isAbort(error) ? null : failure(error)));
  if (signal.aborted) return;
  fill(main, content);
  document.title = [main.querySelector("h1")?.firstChild?.textContent, "Querent"].filter(Boolean).join(" · ");
  scrollTo(0, 0);
  /** @type {HTMLElement} */ (main.querySelector("[autofocus]") ?? main).focus({ preventScroll: true });
}

/**
 * @param {ReturnType<typeof parseRoute>} address
 * @param {AbortSignal} signal
 * @returns {Promise<Child>}
 */
async function pageAt({ path, query }, signal) {
  const link = /^\/(sign-in|view)\/(.+)$/.exec(path);
  if (link) {
    // A shared link carries the choices that its owner had made.
    history.replaceState(null, "", query.size > 0 ? `#/?${query}` : "#/");
    refusal = await signInWithLink(link[1], link[2]).then(() => undefined, messageOf);
    return pageAt(parseRoute(), signal);
  }

  const token = currentToken();
  const reason = refusal;
  refusal = undefined;
  if (!token) {
    topbar(null, path);
    return signInPage(reason, route);
  }

  const onRejected = () => {
    if (signal.aborted) return;
    forgetToken();
    refusal = "Your sign-in has expired or was revoked.";
    void route();
  };
  const api = new Api(token, { onRejected });
  /** @type {Caller} */
  const caller = await api.get("/me", { signal });
  topbar(caller, path, route);
  const own = caller.monitor ? monitorRoute(caller.monitor) : caller.study && studyRoute(caller.study);
  if (own && !/^\/(studies|monitors)\//.test(path)) {
    go(own + (query.size > 0 ? `?${query}` : ""), { replace: true });
    return loading();
  }
  for (const [pattern, page] of PAGES) {
    const match = pattern.exec(path);
    if (match) return page({ api, isAdmin: caller.role === "admin", id: match[1], query, signal });
  }
  return message("There is no such page", "Check the address.", homeLink());
}

/** @param {unknown} error */
function failure(error) {
  return hasStatus(error, 403, 404)
    ? message("This page is not here", messageOf(error), homeLink())
    : message("This page could not be loaded", messageOf(error), button("Try again", route));
}

startTheme();
addEventListener("hashchange", route);
await route();
