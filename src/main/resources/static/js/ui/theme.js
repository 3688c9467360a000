import { deviceStore } from "../util/storage.js";
import { h } from "./dom.js";
import { button } from "./widgets.js";

const KEY = "querent.theme";
const systemDark = matchMedia("(prefers-color-scheme: dark)");

/** @type {"light" | "dark" | null} */
let chosen = deviceStore.get(KEY);

const systemTheme = () => (systemDark.matches ? "dark" : "light");

function apply() {
  document.documentElement.dataset.theme = chosen ?? systemTheme();
  document.dispatchEvent(new Event("themechange"));
}

/** Follows the system's theme until the user picks the other. */
export function startTheme() {
  systemDark.addEventListener("change", apply);
  apply();
}

export function themeButton() {
  const toggle = () => {
    const next = (chosen ?? systemTheme()) === "dark" ? "light" : "dark";
    chosen = next === systemTheme() ? null : next;
    deviceStore.set(KEY, chosen);
    apply();
  };
  const label = "Switch between light and dark";
  return button(h("span", { class: "theme-icon" }), toggle, { class: "quiet", "aria-label": label, title: label });
}
