"use strict";

const control = (id) => document.getElementById(id);

// Each choice offers what there is within the one before it.
function narrow(scope, name) {
  const parts = [...scope.querySelectorAll(`[data-${name}]`)];
  const offered = new Set(parts.map((part) => part.dataset[name]));
  const select = control(name);
  if (!offered.has(select.value)) select.value = parts[0].dataset[name];
  for (const option of select.options) option.hidden = option.disabled = !offered.has(option.value);
  select.parentElement.hidden = offered.size < 2;
  for (const part of parts) part.hidden = part.dataset[name] !== select.value;
  return parts.find((part) => !part.hidden);
}

function showChosen() {
  const words = control("filter").value.trim().toLowerCase();
  const shown = ["suite", "protocol", "measure"].reduce(narrow, document);
  control("published").parentElement.hidden = !shown.querySelector(".published");
  for (const item of document.querySelectorAll("[data-method]")) {
    const unwanted = item.classList.contains("published") && !control("published").checked;
    item.hidden = unwanted || !item.dataset.method.toLowerCase().includes(words);
  }
  document.body.classList.toggle("no-intervals", !control("intervals").checked);
}

// Scores start with the largest; rank, name and time with the smallest. Empty cells stay last.
function sortBy(heading) {
  const column = heading.cellIndex;
  const headings = [...heading.parentElement.cells];
  const current = heading.getAttribute("aria-sort");
  const rising = current ? current === "descending" : "rising" in heading.dataset;
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", rising ? "ascending" : "descending");

  const body = heading.closest("table").tBodies[0];
  const sign = rising ? 1 : -1;
  const compare = (a, b) => {
    if (column === 1) return sign * a.dataset.method.localeCompare(b.dataset.method);
    const [x, y] = [a, b].map((row) => parseFloat(row.cells[column].dataset.value));
    return isNaN(x) || isNaN(y) ? isNaN(x) - isNaN(y) : sign * (x - y);
  };
  body.append(...[...body.rows].sort(compare));
}

for (const heading of document.querySelectorAll("table:not(.plain) thead th")) {
  heading.addEventListener("click", () => sortBy(heading));
}
const controls = document.querySelector(".controls");
controls.addEventListener("input", showChosen);
controls.addEventListener("change", showChosen);
controls.hidden = false;
showChosen();
