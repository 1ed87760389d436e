import { ask, choose } from "../lib/dialogs.js";
import { h, unbroken } from "../lib/dom.js";
import { labelled, textField } from "../lib/forms.js";
import { t } from "../lib/i18n.js";
import { icon, iconButton } from "../lib/icons.js";
import { clockTime, timeSeenFrom } from "../lib/time.js";
import { address } from "../link/api.js";
import { route } from "../link/incident.js";
import { session } from "../link/session.js";
import { undo, write } from "../link/writing.js";
import { wanted } from "../map/state.js";
import { openTab } from "./tabs.js";

/** @param {Line} line */
export function diaryLine(line) {
  const { object } = line;
  const onMap = () => {
    openTab("map");
    if (object) wanted.set({ id: object });
  };
  return h(
    "li",
    { class: `${line.kind} ${line.undone ? "undone" : ""}` },
    h(
      "time",
      {},
      line.struck_times.map((time) => h("del", {}, clockTime(time))),
      clockTime(line.time),
    ),
    h(
      "div",
      {},
      line.struck.map((text) => h("p", {}, h("del", {}, text))),
      h("p", { lang: "sv" }, line.undone ? h("del", {}, line.text) : unbroken(line.text)),
      line.attachments.map(({ name }, index) =>
        h(
          "a",
          { class: "attachment", href: address(`${route}/attachments/${line.no}/${index + 1}`), target: "_blank" },
          icon("attach"),
          name,
        ),
      ),
      h(
        "p",
        { class: "meta" },
        line.kind !== "handelse" && h("b", {}, session.kinds[line.kind] ?? line.kind),
        remarks(line),
      ),
    ),
    h(
      "div",
      { class: "buttons" },
      object && iconButton("point", t("Show line {no} on the map", { no: line.no }), onMap, "quiet"),
      !line.undone &&
        iconButton("more", t("Change line {no}", { no: line.no }), () => offerChanges(line), "quiet writes"),
    ),
  );
}

/** @param {Line} line */
function remarks(line) {
  const parts = [
    t("No. {no}", { no: line.no }),
    line.by,
    line.about_no && t("about no. {no}", { no: line.about_no }),
    line.book && t("{name}'s diary", { name: line.book }),
    line.transferred_from && t("from line {no}", { no: line.transferred_from }),
    line.transferred_to && t("transferred"),
    line.reconstructed
      ? t("reconstructed")
      : line.late && t("written {time}", { time: timeSeenFrom(line.recorded, line.time) }),
    line.undone && t("undone"),
  ];
  return parts.filter(Boolean).join(" · ");
}

/** @param {Line} line */
function offerChanges(line) {
  const { no } = line;
  const transfer = t("Transfer to the main diary");
  choose(t("Line {no}", { no }), [
    { label: t("Correct text or time"), run: () => askCorrection(line) },
    Boolean(line.book && !line.transferred_to) && {
      label: transfer,
      run: () => write({ type: "transfer", no }, `${transfer}: ${no}`),
    },
    { label: t("Undo"), run: () => undo(no) },
  ]);
}

/** Only what was changed is sent, so that somebody else's correction of the other part holds. @param {Line} line */
function askCorrection({ no, text, time }) {
  const title = t("Correct line {no}", { no });
  const fields = [
    labelled(t("Text"), h("textarea", { name: "text", rows: 4, required: true }, text)),
    textField(t("Time"), "time", { value: clockTime(time) }),
    h("p", { class: "hint" }, t("What the line said stays, struck through.")),
  ];
  ask(title, fields, t("Correct"), (values) =>
    write(
      {
        type: "correct",
        no,
        text: values.text === text ? null : values.text,
        time: values.time === clockTime(time) ? null : values.time,
      },
      title,
    ),
  );
}
