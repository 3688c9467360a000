import { h } from "../ui/dom.js";
import { field, form, input } from "../ui/forms.js";
import { notice } from "../ui/widgets.js";
import { signInWithToken } from "./session.js";

/**
 * @param {string | undefined} refusal why an earlier sign-in did not hold
 * @param {() => unknown} onSignedIn
 */
export function signInPage(refusal, onSignedIn) {
  const token = input({ type: "password", required: true, autofocus: true, autocomplete: "current-password" });
  const remember = h("input", { type: "checkbox" });
  const action = async () => {
    await signInWithToken(token.value.trim(), remember.checked);
    onSignedIn();
  };
  return h(
    "section",
    { class: "card sign-in" },
    h("h1", null, "Sign in"),
    h("p", { class: "muted" }, "Open the sign-in link that Querent printed when it started, or paste a token."),
    refusal && notice("warning", refusal),
    form(
      { submit: "Sign in", action },
      field(
        { label: "Token", name: "token", hint: "The start-up message also says where the admin token is kept." },
        token,
      ),
      h("label", { class: "tick" }, remember, "Stay signed in on this device"),
    ),
  );
}
