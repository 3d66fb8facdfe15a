"use strict";
// A viewer for one matrix. `showMatrix(element, data)` fills the element, and returns a
// viewer with `switchTo(number)` and `onSwitch`. `viewer_page.py` writes the data.
// Axis 0 is the rows, and axis 1 the columns. Users' texts are only ever set as text.

const showMatrix = (() => {
  const LINE = 13; // The pixels that a label needs.
  const TRACK = 12;
  const LARGEST_CELL = 44;
  const AXES = [0, 1];
  const WORDS = ["row", "column"];
  const HELP = [
    "Drag to move, and use the wheel or two fingers to zoom. Drag with Shift, or after " +
      "pressing Select, to select rows and columns.",
    "On the matrix, the arrow keys move the cursor: ten times as far with Ctrl, and selecting " +
      "with Shift. + and − zoom, 0 shows all, / finds a label, O switches the order, " +
      "R and C copy the labels of the rows and the columns, and Escape clears the selection.",
  ];

  const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

  function written(number, digits) {
    if (Number.isSafeInteger(number) && digits > 3) return String(number);
    const rounded = Number(number.toPrecision(digits));
    const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
    return plain ? String(rounded) : rounded.toExponential();
  }

  // The length of the words with which all labels begin, if some label is too long to be shown.
  function sharedStart(labels) {
    if (!labels || labels.length < 2 || labels.every((label) => label.length <= 20)) return 0;
    let start = labels[0];
    for (const label of labels) while (!label.startsWith(start)) start = start.slice(0, -1);
    return start.replace(/[\p{L}\p{N}]*$/u, "").length;
  }

  function add(parent, tag, properties = {}, attributes = {}) {
    const element = Object.assign(document.createElement(tag), properties);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return parent.appendChild(element);
  }

  function put(element, left, top, width, height) {
    const pixels = Object.entries({ left, top, width, height }).map(([k, v]) => [k, `${v}px`]);
    Object.assign(element.style, Object.fromEntries(pixels));
  }

  // The data

  async function unpack({ length, planes }, Type) {
    const bytes = new Uint8Array(length * planes.length);
    await Promise.all(
      planes.map(async (text, offset) => {
        if (!text) return;
        const binary = atob(text);
        const packed = new Uint8Array(binary.length);
        for (let k = 0; k < binary.length; k++) packed[k] = binary.charCodeAt(k);
        const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
        const plane = new Uint8Array(await new Response(stream).arrayBuffer());
        for (let k = 0, step = planes.length; k < length; k++) bytes[k * step + offset] = plane[k];
      }),
    );
    return new Type(bytes.buffer);
  }

  // Both kinds of matrix add their visible cells to the pixels of a `sight`, which has for each
  // axis the pixel of every index, or -1.
  class DenseMatrix {
    constructor(numbers, [, width]) {
      Object.assign(this, { numbers, width });
    }

    at(i, j) {
      return this.numbers[i * this.width + j];
    }

    addTo(sums, missing, { pixelOf, visible, counts }) {
      const { numbers, width } = this;
      const columns = visible[1].slice().sort(); // Memory is quickest to read in its own order.
      const across = Int32Array.from(columns, (j) => pixelOf[1][j]);
      for (const i of visible[0]) {
        const from = i * width;
        const to = pixelOf[0][i] * counts[1];
        for (let k = 0; k < columns.length; k++) {
          const value = numbers[from + columns[k]];
          if (value === value) sums[to + across[k]] += value;
          else missing[to + across[k]]++;
        }
      }
    }
  }

  class SparseMatrix {
    constructor(numbers, counts, steps, mirrored) {
      const starts = new Uint32Array(counts.length + 1);
      for (let i = 0; i < counts.length; i++) {
        starts[i + 1] = starts[i] + counts[i];
        for (let k = starts[i] + 1; k < starts[i + 1]; k++) steps[k] += steps[k - 1];
      }
      Object.assign(this, { numbers, starts, columns: steps, mirrored });
    }

    at(i, j) {
      if (this.mirrored && j < i) return this.at(j, i);
      const k = this.columns.subarray(this.starts[i], this.starts[i + 1]).indexOf(j);
      return k < 0 ? 0 : this.numbers[this.starts[i] + k];
    }

    addTo(sums, missing, { pixelOf: [down, across], counts: [, width] }) {
      const { numbers, starts, columns, mirrored } = this;
      const addCell = (y, x, value) => {
        if (y < 0 || x < 0) return;
        if (value === value) sums[y * width + x] += value;
        else missing[y * width + x]++;
      };
      for (let i = 0; i < down.length; i++) {
        if (down[i] < 0 && !(mirrored && across[i] >= 0)) continue;
        for (let k = starts[i]; k < starts[i + 1]; k++) {
          const j = columns[k];
          addCell(down[i], across[j], numbers[k]);
          if (mirrored && j !== i) addCell(down[j], across[i], numbers[k]);
        }
      }
    }
  }

  async function matrixOf(packed, shape) {
    const numbers = await unpack(packed.numbers, Float64Array);
    if (!packed.counts) return new DenseMatrix(numbers, shape);
    const [counts, steps] = await Promise.all(
      [packed.counts, packed.steps].map((part) => unpack(part, Uint32Array)),
    );
    return new SparseMatrix(numbers, counts, steps, packed.mirrored);
  }

  async function shadesOf(data, values) {
    if (data.shades) return matrixOf(data.shades, data.shape);
    if (!data.scaling) return values;
    const [offsets, factors] = data.scaling;
    const width = data.shape[1];
    const scaled = values.numbers.map((v, k) => (v - offsets[k % width]) * factors[k % width]);
    return new DenseMatrix(scaled, data.shape);
  }

  const trackOf = async (track) => ({ ...track, codes: await unpack(track.codes, Uint32Array) });

  async function orderOf({ name, indices, groups }) {
    const orders = await Promise.all(indices.map((own) => unpack(own, Uint32Array)));
    const positions = orders.map((order) => {
      const own = new Uint32Array(order.length);
      order.forEach((index, position) => (own[index] = position));
      return own;
    });
    return { name, indices: orders, positions, groups: await Promise.all(groups.map(trackOf)) };
  }

  // As an ImageData holds it.
  function rgba(hex) {
    const bytes = [1, 3, 5].map((k) => parseInt(hex.slice(k, k + 2), 16));
    return new Uint32Array(Uint8Array.of(...bytes, 255).buffer)[0];
  }

  function painterOf(scale) {
    const ends = Float64Array.from(scale.ends);
    const colours = Uint32Array.from(scale.colours, rgba);
    const [zero, missing] = [scale.zero, scale.missing].map(rgba);
    return (value) => {
      if (value === 0) return zero;
      if (value !== value) return missing;
      let [low, high] = [0, ends.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (value > ends[middle]) low = middle + 1;
        else high = middle;
      }
      return colours[low];
    };
  }

  // Which part of the matrix is in sight. Positions count cells along the order.
  class View {
    constructor(shape) {
      Object.assign(this, { shape, zoom: 1, start: [0, 0], size: [1, 1] });
    }

    // An axis stops growing once its cells are large, so that a narrow table keeps its columns.
    cell(axis) {
      const whole = this.size[axis] / this.shape[axis];
      return Math.min(whole * this.zoom, Math.max(whole, LARGEST_CELL));
    }

    span(axis) {
      return this.size[axis] / this.cell(axis);
    }

    range(axis) {
      const stop = Math.ceil(this.start[axis] + this.span(axis) - 1e-6);
      return [Math.floor(this.start[axis] + 1e-6), Math.min(stop, this.shape[axis])];
    }

    offset(axis, position) {
      return (position - this.start[axis]) * this.cell(axis);
    }

    positionAt(axis, offset) {
      return this.start[axis] + offset / this.cell(axis);
    }

    cellAt(point) {
      return AXES.map((a) => clamp(Math.floor(this.positionAt(a, point[a])), 0, this.shape[a] - 1));
    }

    // Bring a position to a point on the screen, as far as the edges allow.
    place(axis, position, offset) {
      const start = position - offset / this.cell(axis);
      this.start[axis] = clamp(start, 0, Math.max(this.shape[axis] - this.span(axis), 0));
    }

    zoomBy(factor, point) {
      const held = AXES.map((axis) => this.positionAt(axis, point[axis]));
      const most = Math.max(1, ...AXES.map((a) => (LARGEST_CELL * this.shape[a]) / this.size[a]));
      this.zoom = clamp(this.zoom * factor, 1, most);
      for (const axis of AXES) this.place(axis, held[axis], point[axis]);
    }

    reveal(axis, position) {
      if (position < this.start[axis]) this.place(axis, position, 0);
      else if (position + 1 > this.start[axis] + this.span(axis)) {
        this.place(axis, position + 1, this.size[axis]);
      }
    }
  }

  class MatrixViewer {
    constructor(root, data, parts) {
      Object.assign(this, parts, { root, data, view: new View(data.shape) });
      this.order = this.orders[0];
      this.sharedStarts = data.labels.map(sharedStart);
      this.cursor = null; // A position on each axis.
      this.selection = null; // Two corners.
      this.buildTools();
      this.buildStage();
      this.listenToPointers();
      this.canvas.addEventListener("keydown", (event) => this.onKey(event));
      this.showKey();
      this.say(`${data.shape.map((side) => side.toLocaleString("en")).join(" × ")} cells.`);
      this.layOut();
      this.draw();
      new ResizeObserver(() => this.layOut() && this.redraw()).observe(this.stage);
    }

    label(axis, position) {
      const index = this.order.indices[axis][position];
      return this.data.labels[axis]?.[index] ?? String(index);
    }

    tracksOn(axis) {
      return [...this.tracks, ...this.order.groups].filter((track) => track.axis === axis);
    }

    say(text) {
      this.status.textContent = text;
    }

    // The page

    buildTools() {
      const tools = add(this.root, "div", { className: "tools" });
      const button = (textContent, name, onclick) =>
        add(tools, "button", { textContent, onclick, title: name }, { "aria-label": name });
      if (this.data.title) add(tools, "h1", { textContent: this.data.title });
      this.chooser = add(tools, "select", {}, { "aria-label": "Order" });
      for (const { name } of this.orders) add(this.chooser, "option", { textContent: name });
      this.chooser.onchange = () => this.switchTo(this.chooser.selectedIndex);
      this.search = add(tools, "input", { type: "search", placeholder: "Find a label" });
      this.search.setAttribute("aria-label", "Find a label");
      this.search.oninput = () => this.find(0);
      this.search.onkeydown = ({ key, shiftKey }) => {
        if (key === "Enter") this.find(shiftKey ? -1 : 1);
        if (key === "Escape") this.canvas.focus();
      };
      button("+", "Zoom in", () => this.zoomBy(2));
      button("−", "Zoom out", () => this.zoomBy(1 / 2));
      button("All", "Show all", () => this.zoomBy(0));
      this.selecting = false;
      const select = button("Select", "Select by dragging", () => {
        select.setAttribute("aria-pressed", (this.selecting = !this.selecting));
      });
      select.setAttribute("aria-pressed", false);
      button("Copy rows", "Copy rows", () => this.copy(0));
      button("Copy columns", "Copy columns", () => this.copy(1));
    }

    buildStage() {
      this.status = add(this.root, "p", { className: "status" }, { role: "status" });
      this.stage = add(this.root, "div", { className: "stage" });
      const about = "The matrix. Arrow keys move the cursor, and plus and minus zoom.";
      const roles = { role: "application", "aria-label": about };
      this.canvas = add(this.stage, "canvas", { className: "cells", tabIndex: 0 }, roles);
      this.strips = AXES.map(() => add(this.stage, "canvas"));
      const labels = (kind) => add(this.stage, "div", { className: `labels ${kind}` });
      this.labels = [labels("rows"), labels("columns")];
      this.trackNames = [labels("columns names"), labels("rows names")];
      this.frames = add(this.stage, "div", { className: "frames" });
      this.selectionFrame = add(this.frames, "div", { className: "selection", hidden: true });
      this.cursorFrame = add(this.frames, "div", { className: "cursor", hidden: true });
      this.copied = add(this.root, "textarea", { readOnly: true, hidden: true });
      this.copied.setAttribute("aria-label", "The copied labels");
      this.key = add(this.root, "div", { className: "key", tabIndex: 0 });
    }

    showKey() {
      this.key.replaceChildren();
      this.bar = add(this.key, "div");
      this.barShows = null;
      const legends = new Map();
      for (const { name, axis, key } of [...this.tracks, ...this.order.groups]) {
        const twin = legends.has(name) && `${legends.get(name)}` !== `${key}`;
        legends.set(twin ? `${WORDS[axis]} ${name}` : name, key);
      }
      if (this.data.hasMissing) legends.set("", [["missing", [this.data.scales[0].missing]]]);
      for (const [name, key] of legends) {
        const legend = add(this.key, "div");
        add(legend, "b", { textContent: name });
        for (const [text, colours] of key.slice(0, 40)) {
          const entry = add(legend, "span");
          const gradient = { background: `linear-gradient(to right, ${colours})`, width: "60px" };
          const style = colours.length > 1 ? gradient : { background: colours[0] };
          Object.assign(add(entry, "i").style, style);
          entry.append(text);
        }
        if (key.length > 40) add(legend, "span", { textContent: `and ${key.length - 40} more` });
      }
      const help = add(this.key, "details");
      add(help, "summary", { textContent: "Mouse, touch and keys" });
      for (const textContent of HELP) add(help, "p", { textContent });
    }

    showBar(scale, steps) {
      if (this.barShows === `${scale.area} ${steps}`) return;
      this.barShows = `${scale.area} ${steps}`;
      this.bar.replaceChildren();
      const bar = add(this.bar, "span", { className: "bar" });
      const stops = scale.colours.map((c, k, all) => `${c} 0 ${(100 * (k + 1)) / all.length}%`);
      bar.style.background = `linear-gradient(to right, ${stops})`;
      const mark = (textContent, left, className = "") => {
        add(bar, "span", { textContent, className }).style.left = left;
      };
      const digits = Math.max(3, this.data.values.digits - 1);
      const crowded = scale.ticks.some(([value]) => written(value, digits).length > 6);
      const ticks = crowded ? [scale.ticks[0], scale.ticks.at(-1)] : scale.ticks;
      for (const [value, at] of ticks) mark(written(value, digits), `${100 * at}%`);
      if (["min", "both"].includes(scale.extend)) mark("◀", "-6px", "clipped");
      if (["max", "both"].includes(scale.extend)) mark("▶", "calc(100% + 6px)", "clipped");
      const mean = steps[0] * steps[1] > 1 ? `mean of ${steps.join(" × ")} cells` : "";
      const parts = [this.data.meaning, mean, scale.logarithmic ? "log scale" : ""];
      add(this.bar, "span", { textContent: parts.filter(Boolean).join(", ") });
    }

    // Returns whether the matrix has another size than before.
    layOut() {
      const { view, data, stage } = this;
      const [width, height] = [stage.clientWidth, stage.clientHeight];
      const [right, top] = AXES.map((axis) => TRACK * this.tracksOn(axis).length + 2);
      const [left, bottom] = AXES.map((axis) => {
        const names = this.tracksOn(1 - axis).map((track) => track.name);
        const texts = [...(data.labels[axis] ?? [`${data.shape[axis]}`]), ...names];
        const longest = texts.reduce((most, text) => Math.max(most, text.length), 0);
        return Math.round(clamp(7 * longest + 8, 24, Math.min(170, 0.26 * [width, height][axis])));
      });
      const room = [height - top - bottom, width - left - right].map((side) => Math.max(side, 20));
      let size = AXES.map((axis) => Math.min(room[axis], 2 * LARGEST_CELL * data.shape[axis]));
      if (data.shape[0] === data.shape[1]) size = AXES.map(() => Math.min(...size));
      const changed = `${size}` !== `${view.size}`;
      view.size = size;
      for (const axis of AXES) view.place(axis, view.start[axis], 0);
      const [h, w] = size;
      for (const element of [this.canvas, this.frames]) put(element, left, top, w, h);
      put(this.strips[0], left + w + 2, top, right - 2, h);
      put(this.strips[1], left, 0, w, top - 2);
      put(this.labels[0], 0, top, left, h);
      put(this.labels[1], left, top + h, w, bottom);
      put(this.trackNames[0], left + w + 2, top + h, right, bottom);
      put(this.trackNames[1], 0, 0, left, top);
      for (const axis of AXES) {
        this.trackNames[axis].replaceChildren();
        this.tracksOn(axis).forEach(({ name }, k) => {
          const span = add(this.trackNames[axis], "span", { textContent: name, title: name });
          span.style[axis ? "top" : "left"] = `${k * TRACK}px`;
        });
      }
      return changed;
    }

    // Drawing

    redraw() {
      this.waiting ||= requestAnimationFrame(() => {
        this.waiting = 0;
        this.draw();
      });
    }

    draw() {
      this.drawCells();
      for (const axis of AXES) this.drawTracks(axis);
      this.drawMarks();
    }

    // Each pixel is the mean of a block of cells. Blocks start at multiples of their size, so that
    // the picture does not flicker as it moves.
    sight() {
      const { view, order, data } = this;
      const pixels = this.shades instanceof SparseMatrix ? 1.5 : 1;
      const steps = AXES.map((axis) => Math.max(1, Math.ceil(pixels / view.cell(axis) - 0.25)));
      const firsts = [];
      const sizes = [];
      const visible = [];
      const pixelOf = AXES.map((axis) => {
        const [step, [start, stop]] = [steps[axis], view.range(axis)];
        const first = (firsts[axis] = start - (start % step));
        const last = Math.min(Math.ceil(stop / step) * step, data.shape[axis]);
        const own = new Int32Array(data.shape[axis]).fill(-1);
        visible[axis] = order.indices[axis].subarray(first, last);
        sizes[axis] = new Uint32Array(Math.ceil((last - first) / step));
        visible[axis].forEach((index, k) => sizes[axis][(own[index] = Math.floor(k / step))]++);
        return own;
      });
      return { steps, firsts, sizes, visible, pixelOf, counts: sizes.map((own) => own.length) };
    }

    drawCells() {
      const { view, canvas } = this;
      const sight = this.sight();
      const { steps, firsts, sizes, counts } = sight;
      const sums = new Float64Array(counts[0] * counts[1]);
      const missing = new Uint32Array(sums.length);
      this.shades.addTo(sums, missing, sight);
      const distance = ({ area }) => Math.abs(Math.log(area / (steps[0] * steps[1])));
      const averaged = this.data.scales.filter(({ area }) => area > 1 === steps[0] * steps[1] > 1);
      const scales = averaged.length ? averaged : this.data.scales;
      const scale = scales.reduce((best, other) => (distance(other) < distance(best) ? other : best));
      const paint = (scale.paint ||= painterOf(scale));
      const image = new ImageData(counts[1], counts[0]);
      const colours = new Uint32Array(image.data.buffer);
      for (let y = 0, k = 0; y < counts[0]; y++) {
        for (let x = 0; x < counts[1]; x++, k++) {
          colours[k] = paint(sums[k] / (sizes[0][y] * sizes[1][x] - missing[k]));
        }
      }
      const small = (this.small ||= document.createElement("canvas"));
      [small.height, small.width] = counts;
      small.getContext("2d").putImageData(image, 0, 0);
      const context = this.contextOf(canvas, view.size);
      const [top, left] = AXES.map((axis) => view.offset(axis, firsts[axis]));
      const [height, width] = AXES.map((axis) => counts[axis] * steps[axis] * view.cell(axis));
      context.imageSmoothingEnabled = height < 3 * counts[0] && width < 3 * counts[1];
      context.drawImage(small, left, top, width, height);
      this.showBar(scale, steps);
    }

    // Clears the canvas. Its units are those of the page, whatever the screen's resolution.
    contextOf(canvas, size) {
      [canvas.height, canvas.width] = size.map((side) => Math.round(side * devicePixelRatio));
      const context = canvas.getContext("2d");
      context.scale(devicePixelRatio, devicePixelRatio);
      return context;
    }

    drawTracks(axis) {
      const { view } = this;
      const [tracks, length] = [this.tracksOn(axis), view.size[axis]];
      const size = [length, TRACK * tracks.length];
      const context = this.contextOf(this.strips[axis], axis ? size.reverse() : size);
      tracks.forEach(({ codes, colours }, k) => {
        for (let offset = 0; offset < length; offset++) {
          const position = view.cellAt([offset + 0.5, offset + 0.5])[axis];
          context.fillStyle = colours[codes[this.order.indices[axis][position]] - 1] ?? "#fff";
          if (axis) context.fillRect(offset, k * TRACK, 1.5, TRACK - 1);
          else context.fillRect(k * TRACK, offset, TRACK - 1, 1.5);
        }
      });
    }

    drawMarks() {
      const { view, cursor, selection } = this;
      const frame = (element, corners) => {
        element.hidden = !corners;
        if (!corners) return;
        const [[top, bottom], [left, right]] = AXES.map((axis) =>
          this.between(corners, axis).map((position) => view.offset(axis, position)),
        );
        put(element, left, top, right - left, bottom - top);
      };
      frame(this.cursorFrame, cursor && [cursor, cursor]);
      frame(this.selectionFrame, selection);
      for (const axis of AXES) this.drawLabels(axis);
    }

    // Every label once there is room, and until then a few at even steps.
    drawLabels(axis) {
      const { view } = this;
      const [cell, [start, stop]] = [view.cell(axis), view.range(axis)];
      const step = cell >= LINE ? 1 : Math.ceil((2 * LINE) / cell);
      const current = this.cursor?.[axis] ?? -Infinity;
      const shown = current >= start && current < stop ? [current] : [];
      for (let k = Math.ceil(start / step) * step; k < stop; k += step) {
        if (Math.abs(k - current) * cell >= LINE) shown.push(k);
      }
      this.labels[axis].replaceChildren();
      for (const position of shown.sort((a, b) => a - b)) {
        const text = this.label(axis, position);
        const className = position === current ? "current" : "";
        const shared = this.sharedStarts[axis];
        const textContent = shared && text.length ? `…${text.slice(shared)}` : text;
        const span = add(this.labels[axis], "span", { textContent, title: text, className });
        const middle = view.offset(axis, position + 0.5);
        const inside = step > 1 ? clamp(middle, 6, view.size[axis] - 6) : middle;
        span.style[axis ? "left" : "top"] = `${inside - 6}px`;
      }
    }

    // What the user does

    between(corners, axis) {
      const ends = corners.map((corner) => corner[axis]);
      return [Math.min(...ends), Math.max(...ends) + 1];
    }

    pointAt(cursor) {
      this.cursor = cursor;
      const indices = AXES.map((axis) => this.order.indices[axis][cursor[axis]]);
      const value = this.values.at(...indices);
      const text = value === value ? written(value, this.data.values.digits) : "missing";
      const places = AXES.map((axis) => {
        const facts = this.tracksOn(axis).flatMap(({ name, codes, texts }) =>
          codes[indices[axis]] ? [`${name}: ${texts[codes[indices[axis]] - 1]}`] : [],
        );
        const known = facts.length ? ` (${facts.join(", ")})` : "";
        return `${this.data.titles[axis] || WORDS[axis]} ${this.label(axis, cursor[axis])}${known}`;
      });
      this.say(`${text} at ${places.join(", ")}`);
      this.drawMarks();
    }

    select(from, to) {
      this.selection = [from, to];
      this.cursor = to;
      const counts = AXES.map((axis) => Math.abs(to[axis] - from[axis]) + 1);
      this.say(`Selected: ${counts[0]} rows and ${counts[1]} columns.`);
      this.drawMarks();
    }

    // About the cursor, if it is in sight.
    zoomBy(factor) {
      const { view, cursor } = this;
      const point = AXES.map((axis) => {
        const offset = cursor ? view.offset(axis, cursor[axis] + 0.5) : -1;
        return offset >= 0 && offset <= view.size[axis] ? offset : view.size[axis] / 2;
      });
      view.zoomBy(factor, point);
      this.redraw();
    }

    // The cursor stays on its row and column, wherever they now are.
    switchTo(number) {
      const [before, { view, cursor }] = [this.order, this];
      this.order = this.orders[(this.chooser.selectedIndex = number)];
      this.selection = null;
      this.onSwitch?.(number);
      this.showKey();
      this.layOut();
      if (cursor) {
        const moved = AXES.map((a) => this.order.positions[a][before.indices[a][cursor[a]]]);
        for (const axis of AXES) view.place(axis, moved[axis] + 0.5, view.size[axis] / 2);
        this.pointAt(moved);
      }
      this.redraw();
    }

    // Whole labels come first, and then those that contain the text. `step` goes through them.
    find(step) {
      const { view, data } = this;
      const wanted = this.search.value.trim().normalize().toLowerCase();
      if (!wanted) return;
      this.keys ||= AXES.map((axis) =>
        Array.from({ length: data.shape[axis] }, (_, index) =>
          (data.labels[axis]?.[index] ?? `${index}`).normalize().toLowerCase(),
        ),
      );
      const square = (this.square ??= `${this.keys[0]}` === `${this.keys[1]}`);
      const [whole, partly] = [[], []];
      for (const axis of square ? [0] : AXES) {
        this.keys[axis].forEach((key, index) => {
          if (key.includes(wanted)) (key === wanted ? whole : partly).push([axis, index]);
        });
      }
      const found = whole.concat(partly);
      if (!found.length) return this.say(`No label has “${this.search.value}”.`);
      // The first Enter confirms a label that was typed in full.
      const stays = !step || (step > 0 && this.justTyped && whole.length);
      this.match = stays ? 0 : ((this.match ?? -1) + step + found.length) % found.length;
      this.justTyped = !step;
      const [axis, index] = found[this.match];
      const cursor = [...(this.cursor ?? view.cellAt(view.size.map((side) => side / 2)))];
      const axes = square ? AXES : [axis];
      for (const own of axes) cursor[own] = this.order.positions[own][index];
      const needed = ((LINE + 1) * data.shape[axis]) / view.size[axis];
      view.zoomBy(Math.max(1, needed / view.zoom), [0, 0]);
      for (const own of AXES) view.place(own, cursor[own] + 0.5, view.size[own] / 2);
      this.pointAt(cursor);
      this.say(`Match ${this.match + 1} of ${found.length}: ${this.status.textContent}`);
      this.redraw();
    }

    // Of the selection, or else of all that are in sight. The text is shown too, since a page may
    // be denied the clipboard.
    async copy(axis) {
      const [start, stop] = this.selection ? this.between(this.selection, axis) : this.view.range(axis);
      const labels = Array.from({ length: stop - start }, (_, k) => this.label(axis, start + k));
      Object.assign(this.copied, { value: labels.join("\n"), hidden: false });
      const what = `${labels.length} ${WORDS[axis]} label${labels.length > 1 ? "s" : ""}`;
      try {
        await navigator.clipboard.writeText(this.copied.value);
        this.say(`Copied ${what}.`);
      } catch {
        this.copied.select();
        this.say(`The ${what} are selected in the box below, for you to copy.`);
      }
    }

    onKey(event) {
      const { view, data } = this;
      const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
      const actions = {
        "+": () => this.zoomBy(2),
        "=": () => this.zoomBy(2),
        "-": () => this.zoomBy(1 / 2),
        0: () => this.zoomBy(0),
        "/": () => this.search.focus(),
        o: () => this.switchTo((this.chooser.selectedIndex + 1) % this.orders.length),
        r: () => this.copy(0),
        c: () => this.copy(1),
        escape: () => {
          [this.selection, this.copied.hidden] = [null, true];
          this.drawMarks();
        },
      };
      const command = event.ctrlKey || event.metaKey;
      if (event.key in move && !event.altKey) {
        const from = this.cursor ?? view.cellAt([0, 0]);
        const to = AXES.map((axis) => {
          const step = Math.ceil(4 / view.cell(axis)) * (command ? 10 : 1); // At least 4 pixels.
          return clamp(from[axis] + step * move[event.key][axis], 0, data.shape[axis] - 1);
        });
        const goal = this.cursor || event.shiftKey ? to : from;
        for (const axis of AXES) view.reveal(axis, goal[axis]);
        if (event.shiftKey) {
          const extended = `${this.selection?.[1]}` === `${from}`;
          this.select(extended ? this.selection[0] : from, goal);
        } else this.pointAt(goal);
        this.redraw();
      } else if (Object.hasOwn(actions, event.key.toLowerCase()) && !command && !event.altKey) {
        actions[event.key.toLowerCase()]();
      } else return;
      event.preventDefault();
    }

    listenToPointers() {
      const { canvas, view } = this;
      const pointers = new Map();
      let corner = null; // Of a selection that is being made.
      const pointOf = ({ clientX, clientY }) => {
        const box = canvas.getBoundingClientRect();
        return [clientY - box.top, clientX - box.left];
      };
      const gesture = () => {
        const [a, b = a] = [...pointers.values()];
        const middle = AXES.map((axis) => (a[axis] + b[axis]) / 2);
        return { middle, width: Math.hypot(a[0] - b[0], a[1] - b[1]) };
      };
      canvas.onpointerdown = (event) => {
        if (event.button) return;
        canvas.setPointerCapture(event.pointerId);
        pointers.set(event.pointerId, pointOf(event));
        const cell = view.cellAt(pointOf(event));
        corner = pointers.size === 1 && (this.selecting || event.shiftKey) ? cell : null;
        if (corner) this.select(corner, corner);
        else if (pointers.size === 1) this.pointAt(cell);
      };
      canvas.onpointermove = (event) => {
        if (!pointers.has(event.pointerId)) return this.pointAt(view.cellAt(pointOf(event)));
        const before = gesture();
        pointers.set(event.pointerId, pointOf(event));
        if (corner) return this.select(corner, view.cellAt(pointOf(event)));
        const after = gesture();
        const held = AXES.map((axis) => view.positionAt(axis, before.middle[axis]));
        if (before.width && after.width) view.zoomBy(after.width / before.width, after.middle);
        for (const axis of AXES) view.place(axis, held[axis], after.middle[axis]);
        this.redraw();
      };
      canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
      canvas.ondblclick = () => this.zoomBy(2);
      // Inside a longer page, the wheel scrolls that page until the matrix has been clicked.
      const fillsWindow = window === top && this.root.parentElement === document.body;
      const onWheel = (event) => {
        if (!(fillsWindow || event.ctrlKey || document.activeElement === canvas)) return;
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode ? 16 : 1) * (event.ctrlKey ? 4 : 1);
        view.zoomBy(Math.exp(-clamp(pixels, -600, 600) / 400), pointOf(event));
        this.pointAt(view.cellAt(pointOf(event)));
        this.redraw();
      };
      canvas.addEventListener("wheel", onWheel, { passive: false });
    }
  }

  async function partsOf(data) {
    const values = await matrixOf(data.values, data.shape);
    return {
      values,
      shades: await shadesOf(data, values),
      tracks: await Promise.all(data.tracks.map(trackOf)),
      orders: await Promise.all(data.orders.map(orderOf)),
    };
  }

  return async (root, data) => {
    root.classList.add("viewer");
    const parts = await (data.parts ??= partsOf(data)); // Several viewers may share the data.
    root.replaceChildren();
    const viewer = new MatrixViewer(root, data, parts);
    root.dataset.ready = "true";
    return viewer;
  };
})();
