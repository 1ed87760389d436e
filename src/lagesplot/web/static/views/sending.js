import { ask, dialog } from "../lib/dialogs.js";
import { h } from "../lib/dom.js";
import { checkbox, textField } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { dateAndTime } from "../lib/time.js";
import { newId, post } from "../link/api.js";
import { live, route } from "../link/incident.js";
import { session, writer } from "../link/session.js";

/** @typedef {{editions: Edition[], sent: string[], failed: Values[], notes: string[]}} Delivery */

/** @param {Record<string, any>} order */
export function askRecipients(order) {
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
  ];
  const fields = [
    h("p", {}, titles.join(", ")),
    cautions.map((text) => text && h("p", { class: "caution" }, text)),
    boxes,
    textField(t("Other addresses or fax numbers, with ; between"), "others"),
  ];
  const id = newId();
  ask(t("Issue and send"), fields, t("Send"), async (values) => {
    const ticked = contacts.filter((_, index) => values[`contact:${index}`]).map((contact) => contact.function);
    const to = [...ticked, ...values.others.split(";").map((text) => text.trim())].filter(Boolean);
    if (!to.length) throw new Error(t("Choose at least one recipient."));
    showDelivery(await post(`${route}/send`, { ...order, to, id, by: await writer() }));
  });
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
