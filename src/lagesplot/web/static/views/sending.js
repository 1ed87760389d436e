import { ask, dialog } from "../lib/dialogs.js";
import { h } from "../lib/dom.js";
import { checkbox, textField } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { dateAndTime } from "../lib/time.js";
import { warn } from "../lib/toasts.js";
import { get, newId, post, save } from "../link/api.js";
import { live, route } from "../link/incident.js";
import { session, writer } from "../link/session.js";

/** @typedef {{editions: Edition[], sent: string[], failed: Values[], notes: string[]}} Delivery */

/** @param {Record<string, any>} order */
export async function askRecipients(order) {
  const { sends_mail } = await get("/station");
  const contacts = live.value.boards.contacts.filter(({ email, fax }) => email || fax);
  const boxes = contacts.map(({ function: name, email, fax }, index) =>
    checkbox(`${name} (${[email, fax && `fax ${fax}`].filter(Boolean).join(", ")})`, `contact:${index}`, {
      checked: true,
    }),
  );
  const titles = session.sheets.filter(({ key }) => order.sheets.includes(key)).map(({ title }) => title);
  const cautions = [
    order.at && t("NOT NOW. This is the situation at {time}.", { time: dateAndTime(order.at) }),
    order.scenario && `OM-FALL: ${order.scenario}`,
    !sends_mail && t("The station has no mail server, so you get a draft for your own mail program."),
  ];
  const fields = [
    h("p", {}, titles.join(", ")),
    cautions.map((text) => text && h("p", { class: "caution" }, text)),
    boxes,
    textField(t("Other addresses or fax numbers, with ; between"), "others"),
  ];
  const id = newId();
  ask(t("Issue and send"), fields, sends_mail ? t("Send") : t("Download the draft"), async (values) => {
    const ticked = contacts.filter((_, index) => values[`contact:${index}`]).map((contact) => contact.function);
    const to = [...ticked, ...values.others.split(";").map((text) => text.trim())].filter(Boolean);
    if (!to.length && (sends_mail || contacts.length)) throw new Error(t("Choose at least one recipient."));
    const sending = { ...order, to, id, by: await writer() };
    if (sends_mail) showDelivery(await post(`${route}/send`, sending));
    else saveDraft(await post(`${route}/draft`, sending));
  });
}

/** @param {{name: string, base64: string, notes: string[]}} draft */
function saveDraft({ name, base64, notes }) {
  save(name, new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], { type: "message/rfc822" }));
  warn([t("Nothing is sent yet. Open the draft, send it, and then write that in the diary."), ...notes]);
}

/** @param {Delivery} delivery */
function showDelivery({ editions, sent, failed, notes }) {
  const lines = [
    sent.map((name) => h("p", {}, t("Sent to {name}.", { name }))),
    failed.map(({ name, cause }) => h("p", { class: "problem" }, t("Not sent to {name}: {cause}.", { name, cause }))),
    notes.map((note) => h("p", { class: "caution" }, note)),
  ];
  if (!failed.length) return void dialog(t("The sheets are sent"), h("div", { class: "fields" }, lines));
  const again = { editions: editions.map(({ entry }) => entry), to: failed.map(({ to }) => to) };
  ask(t("Some did not get the sheets"), lines, t("Try those again"), async () =>
    showDelivery(await post(`${route}/send`, { ...again, by: await writer() })),
  );
}
