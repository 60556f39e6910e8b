// Conveniences only: every page works without this file.
"use strict";

// Loads the page again when what it shows has changed, and not before, so that nobody loses their place.
async function watch(path, stamp) {
  for (let pause = 300; ; pause = Math.min(pause * 1.15, 10000)) {
    await new Promise(wake => setTimeout(wake, pause));
    if (document.hidden || document.querySelector("details.confirm[open]")) continue;
    const reply = await fetch(`${path}/stamp`).catch(() => null);
    if (reply === null || reply.status === 429 || reply.status >= 500) continue;
    if (await reply.text().catch(() => stamp) !== stamp) return location.replace(path);
  }
}

function addLocalTime(time) {
  const instant = new Date(time.dateTime);
  const [, sign, hours, minutes] = time.dateTime.match(/([+-])(\d\d):(\d\d)$/);
  if (Number(`${sign}1`) * (60 * hours + Number(minutes)) === -instant.getTimezoneOffset()) return;
  const local = document.createElement("span");
  local.className = "local";
  local.textContent = ` (${instant.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })} your time)`;
  time.after(local);
}

if (document.body.dataset.watch) watch(document.body.dataset.watch, document.body.dataset.stamp);
document.querySelectorAll("time[data-localise]").forEach(addLocalTime);

const zone = document.getElementById("zone");
if (zone?.value === "") zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
