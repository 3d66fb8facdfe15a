"use strict";
// All that scripts add to the pages: buttons that copy, the names of points, and the sorting and
// filtering of a leaderboard. A leaderboard's state is kept in the address.

const all = (selector, scope = document) => [...scope.querySelectorAll(selector)];

function addCopyButton(command) {
  const button = Object.assign(document.createElement("button"), { textContent: "Copy" });
  const code = command.querySelector("code");
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(code); // A page may be denied the clipboard.
      button.textContent = "Selected";
    }
    setTimeout(() => (button.textContent = "Copy"), 1500);
  };
  command.append(button);
}

// A phone has no tooltips, so the caption names the nearest point, and links to its method. It also
// names the points that overlap that one, which nobody could aim at separately.
function identifyPoints(overlay) {
  const caption = overlay.closest("figure").querySelector("figcaption");
  const placed = (point) => {
    const { x, y, width, height } = point.getBoundingClientRect();
    return { point, x: x + width / 2, y: y + height / 2 };
  };
  const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const linkTo = (point) => {
    const link = document.createElement("a");
    link.href = point.getAttribute("href");
    link.textContent = point.querySelector("title").textContent;
    return link;
  };
  const identify = (event) => {
    const dots = all("a", overlay).map(placed).sort((a, b) => distance(a, event) - distance(b, event));
    if (distance(dots[0], event) > 16) return;
    const chosen = dots.filter((dot) => distance(dot, dots[0]) < 3).map((dot) => dot.point);
    for (const { point } of dots) point.classList.toggle("chosen", chosen.includes(point));
    caption.replaceChildren(...chosen.map(linkTo));
  };
  overlay.onpointermove = identify;
  overlay.onclick = (event) => {
    if (event.pointerType !== "mouse") event.preventDefault();
    identify(event);
  };
}

class Leaderboard {
  constructor(form) {
    this.form = form;
    this.fields = all("[name]", form);
    this.defaults = new Map(this.fields.map((field) => [field.name, valueOf(field)]));
    this.ranked = new Map(all("table.board").map((table) => [table, [...table.tBodies[0].rows]]));
    this.typedIn = null;
    for (const heading of all("table.board thead th")) this.makeSortable(heading);
    form.oninput = ({ target }) => this.onInput(target);
    form.addEventListener("focusout", () => (this.typedIn = null));
    form.onsubmit = (event) => event.preventDefault();
    form.onreset = (event) => {
      event.preventDefault();
      this.go(new URLSearchParams());
      this.restore();
    };
    addEventListener("popstate", () => this.restore());
    addEventListener("pageshow", () => this.restore()); // After the browser has refilled the form.
    form.hidden = false;
    this.restore();
  }

  get address() {
    return new URLSearchParams(location.search);
  }

  go(query, replace = false) {
    const address = location.pathname + (`${query}` && `?${query}`);
    history[replace ? "replaceState" : "pushState"](null, "", address);
  }

  // What is typed into a field in one go is one step for the Back button.
  onInput(field) {
    const query = this.address;
    if (valueOf(field) === this.defaults.get(field.name)) query.delete(field.name);
    else query.set(field.name, valueOf(field));
    this.go(query, this.typedIn === field);
    this.typedIn = ["search", "number"].includes(field.type) ? field : null;
    this.show();
  }

  restore() {
    this.typedIn = null;
    for (const field of this.fields) {
      const value = this.address.get(field.name) ?? this.defaults.get(field.name);
      if (field.type === "checkbox") field.checked = value !== "no";
      else field.value = value;
      if (field.selectedIndex < 0) field.selectedIndex = 0;
    }
    this.show();
  }

  makeSortable(heading) {
    const button = document.createElement("button");
    button.append(heading.firstChild);
    heading.prepend(button);
    heading.onclick = () => {
      const current = heading.getAttribute("aria-sort");
      const rising = current ? current === "descending" : "rising" in heading.dataset;
      const query = this.address;
      query.set("sort", (rising ? "" : "-") + heading.dataset.column);
      this.go(query);
      this.show();
    };
  }

  show() {
    const { elements } = this.form;
    const view = ["protocol", "measure"].reduce((scope, name) => this.narrow(scope, name), document);
    const table = view.querySelector("table.board");
    const lowerIsBetter = "lowerIsBetter" in view.dataset;
    document.getElementById("bound").textContent = `Mean at ${lowerIsBetter ? "most" : "least"}`;
    elements.published.parentElement.hidden = !table.querySelector("[data-family=published]");
    document.body.classList.toggle("no-intervals", !elements.intervals.checked);
    this.sort(table, this.address.get("sort") ?? "");
    const kept = this.filter(table, lowerIsBetter ? -1 : 1);
    const count = table.tBodies[0].rows.length;
    view.querySelector(".count").textContent = kept < count ? `${kept} of ${count} rows are shown.` : "";
    const carried = this.address;
    carried.delete("mean"); // Another suite's measure has another scale.
    for (const link of all("nav.suites a")) link.search = carried;
  }

  // Each choice offers what there is within the one before it.
  narrow(scope, name) {
    const parts = all(`[data-${name}]`, scope);
    const select = this.form.elements[name];
    const offered = new Set(parts.map((part) => part.dataset[name]));
    if (!offered.has(select.value)) select.value = parts[0].dataset[name];
    for (const option of select.options) option.disabled = !offered.has(option.value);
    select.parentElement.hidden = offered.size < 2;
    for (const part of parts) part.hidden = part.dataset[name] !== select.value;
    return parts.find((part) => !part.hidden);
  }

  // A minus before the column's name means falling. Empty cells stay last.
  sort(table, key) {
    const headings = [...table.tHead.rows[0].cells];
    const sign = key.startsWith("-") ? -1 : 1;
    const column = headings.findIndex(({ dataset }) => dataset.column === key.replace(/^-/, ""));
    for (const heading of headings) heading.removeAttribute("aria-sort");
    headings[column]?.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const compare = (a, b) => {
      if (column === 1) return sign * a.dataset.method.localeCompare(b.dataset.method);
      const [x, y] = [a, b].map((row) => numberIn(row.cells[column]));
      return isNaN(x) || isNaN(y) ? isNaN(x) - isNaN(y) : sign * (x - y);
    };
    const rows = this.ranked.get(table);
    table.tBodies[0].append(...(column < 0 ? rows : [...rows].sort(compare)));
  }

  // Returns the number of rows that are left.
  filter(table, sign) {
    const { names, family, mean, ms, published } = this.form.elements;
    // Commas and spaces divide the names, but not within a method's brackets.
    const wanted = names.value.toLowerCase().match(/(?:\[[^\]]*\]?|[^\s,[])+/g) ?? [""];
    const rows = [...table.tBodies[0].rows];
    for (const row of rows) {
      const { dataset, cells } = row;
      row.hidden = !(
        wanted.some((name) => dataset.method.toLowerCase().includes(name)) &&
        (!family.value || dataset.family === family.value) &&
        (published.checked || dataset.family !== "published") &&
        (!mean.value || meets(cells[2], mean.value, sign)) &&
        (!ms.value || numberIn(cells[cells.length - 2]) <= ms.value)
      );
    }
    return rows.filter((row) => !row.hidden).length;
  }
}

function valueOf(field) {
  if (field.type === "checkbox") return field.checked ? "yes" : "no";
  return field.value;
}

function numberIn(cell) {
  return parseFloat(cell.dataset.value);
}

// A figure meets a threshold if it does so exactly, or as it is rounded on the page.
function meets(cell, threshold, sign) {
  const rounded = parseFloat(cell.firstChild?.textContent.replaceAll(",", ""));
  return [numberIn(cell), rounded].some((value) => sign * value >= sign * threshold);
}

all(".command").forEach(addCopyButton);
all(".chart svg").forEach(identifyPoints);
if (document.querySelector("table.board")) new Leaderboard(document.querySelector("form.controls"));
