import { Api } from "../api/client.js";
import { Problem, hasStatus } from "../api/problem.js";
import { deviceStore, tabStore } from "../util/storage.js";

/** @typedef {{ token: string, id?: string }} Session `id` is known of a token that was made for this browser */

const KEY = "querent.session";

/** @type {Session | null} for a browser that stores nothing */
let inMemory = null;

/** @returns {Session | null} */
const current = () => inMemory ?? tabStore.get(KEY) ?? deviceStore.get(KEY);

export const currentToken = () => current()?.token;

/**
 * @param {Session} session
 * @param {boolean} remember whether it outlives the tab
 */
function keep(session, remember) {
  tabStore.remove(KEY);
  inMemory = (remember ? deviceStore : tabStore).set(KEY, session) ? null : session;
}

/**
 * @param {string} kind "sign-in" for the one-time code that start-up prints, "view" for a viewer's token
 * @param {string} secret
 */
export async function signInWithLink(kind, secret) {
  if (kind === "view") return signInWithToken(secret, false);
  const { token, id } = await new Api(null).post("/sign-in", { code: secret });
  keep({ token, id }, true);
}

/**
 * @param {string} token
 * @param {boolean} remember
 */
export async function signInWithToken(token, remember) {
  const unknown = Problem.at("token", "The service does not know this token.");
  if (!/^[ -~]+$/.test(token)) throw unknown;
  const { role } = await new Api(token).get("/me").catch((error) => {
    throw hasStatus(error, 401) ? unknown : error;
  });
  if (role === "annotator")
    throw Problem.at("token", "This is an annotator’s token. Open your labelling link instead.");
  keep({ token }, remember);
}

export function forgetToken() {
  if (deviceStore.get(KEY)?.token === currentToken()) deviceStore.remove(KEY);
  tabStore.remove(KEY);
  inMemory = null;
}

/** Also revokes the token, if it was made for this browser. */
export async function signOut() {
  const session = current();
  forgetToken();
  if (session?.id) await new Api(session.token).send("DELETE", `/tokens/${session.id}`);
}
