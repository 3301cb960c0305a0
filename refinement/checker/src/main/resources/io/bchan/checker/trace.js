"use strict";
const rows = [...document.querySelectorAll("#steps tbody tr")];
const states = [...document.querySelectorAll("#states section")];
const cycleStart = Number(document.querySelector("main").dataset.cycle);
const last = rows.length - 1;
let current = 0;

function show(index) {
  states[current].hidden = true;
  rows[current].removeAttribute("aria-current");
  current = Math.max(0, Math.min(last, index));
  states[current].hidden = false;
  rows[current].setAttribute("aria-current", "step");
  rows[current].scrollIntoView({ block: "nearest" });
  document.getElementById("position").textContent = `${current + 1} of ${rows.length}`;
}

const moves = {
  first: () => show(0),
  back: () => show(current - 1),
  next: () => show(current === last && cycleStart >= 0 ? cycleStart : current + 1),
  last: () => show(last),
};
const keys = {
  Home: moves.first, End: moves.last,
  ArrowLeft: moves.back, ArrowUp: moves.back,
  ArrowRight: moves.next, ArrowDown: moves.next,
};
for (const [id, move] of Object.entries(moves)) {
  document.getElementById(id).addEventListener("click", move);
}
rows.forEach((row, index) => row.addEventListener("click", () => show(index)));
document.addEventListener("keydown", (event) => {
  if (keys[event.key] && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    keys[event.key]();
  }
});
show(Math.trunc(Number(location.hash.slice(1)) || 1) - 1);
