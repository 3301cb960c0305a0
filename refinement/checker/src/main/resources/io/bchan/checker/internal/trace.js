"use strict";
const rows = [...document.querySelectorAll("#steps tbody tr")];
const states = [...document.querySelectorAll("#states section")];
const { cycle, open: opening } = document.querySelector("main").dataset;
const cycleStart = Number(cycle);
const outline = document.getElementById("outline");
const last = rows.length - 1;
let current = 0;

function show(index) {
  states[current].hidden = true;
  rows[current].removeAttribute("aria-current");
  current = Math.max(0, Math.min(last, index));
  states[current].hidden = false;
  rows[current].setAttribute("aria-current", "step");
  document.getElementById("position").textContent = `${current + 1} of ${rows.length}`;
  rows[current].scrollIntoView({ block: "nearest" });
}

/** Shows the nearest listed step from this index on, in this direction, if there is one. */
function seek(index, direction) {
  while (rows[index]?.hidden) index += direction;
  if (rows[index]) show(index);
}

function listSteps() {
  rows.forEach((row) => (row.hidden = outline.checked && row.classList.contains("detail")));
}

const moves = {
  first: () => seek(0, 1),
  back: () => seek(current - 1, -1),
  next: () => seek(current === last && cycleStart >= 0 ? cycleStart : current + 1, 1),
  last: () => seek(last, -1),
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
const asked = Math.trunc(Number(location.hash.slice(1)));
const start = asked ? Math.max(0, Math.min(last, asked - 1)) : Number(opening);
if (outline) {
  outline.checked = !asked || !rows[start].classList.contains("detail");
  listSteps();
  outline.addEventListener("change", () => {
    listSteps();
    seek(current, -1);
    seek(current, 1);
  });
}
seek(start, 1);
