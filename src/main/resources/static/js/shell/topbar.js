import { fill, h, landmark } from "../ui/dom.js";
import { themeButton } from "../ui/theme.js";
import { badge, button } from "../ui/widgets.js";
import { signOut } from "./session.js";

/**
 * @param {import("../api/types.js").Caller | null} caller
 * @param {string} path
 * @param {() => unknown} [onSignedOut]
 */
export function topbar(caller, path, onSignedOut) {
  const section = /^\/(?:new-)?(backtest|monitor)/.exec(path)?.[1];
  const navigation =
    caller?.role === "admin" &&
    h(
      "nav",
      { "aria-label": "Main" },
      h("a", { href: "#/", "aria-current": !section && "true" }, "Studies"),
      h("a", { href: "#/monitors", "aria-current": section === "monitor" && "true" }, "Monitors"),
      h("a", { href: "#/backtests", "aria-current": section === "backtest" && "true" }, "Backtests"),
      h("a", { href: "swagger-ui.html", target: "_blank", class: "wide-only" }, "API"),
    );
  const tools = [
    caller?.role === "viewer" && badge("Read only"),
    themeButton(),
    caller && button("Sign out", () => signOut().finally(onSignedOut), { class: "quiet" }),
  ];
  const brand = h(
    "a",
    { class: "brand", href: "#/", "aria-label": "Querent" },
    h("img", { src: "icon.svg", alt: "" }),
    h("span", { class: "wide-only" }, "Querent"),
  );
  fill(landmark(".topbar"), h("div", null, brand, navigation, h("div", { class: "actions" }, tools)));
}
