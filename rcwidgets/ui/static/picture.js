// Read-outs and handles for a picture's SVG. All that is known about the picture comes from its data attributes,
// which rcwidgets/plotting/readings.py writes. The handles lie above the SVG, so they outlive each redrawing.

/**
 * @typedef {string[]} Runs Plain text and subscripts by turns.
 * @typedef {{name: Runs, unit?: string, mark?: string, ends: [number, number], log?: boolean, ticks?: Runs[]}} Axis
 * @typedef {{at: [number, number], across: boolean, up: boolean, label: string}} Handle
 * @typedef {object} Chart
 * @property {[number, number, number, number]} box Left, top, width and height, in the SVG's units.
 * @property {Axis} x
 * @property {Axis} y
 * @property {Axis | null} z
 * @property {boolean} sketch
 * @property {(Handle | null)[]} handles
 * @typedef {{chart: number, handle: number, done: boolean, x?: number, y?: number, step?: number[]}} Drag
 * @typedef {{x: number, y: number}} Place
 * @typedef {Place & {away: number, lines: Runs[]}} Reading
 * @typedef {{show(svg: string): void, dispose(): void}} PictureView
 */

const FINE = 10; // units of the SVG in a pixel
const REACH = 24 * FINE; // how near a curve the pointer must be
const POINT_FIRST = 5 * FINE; // a point wins over the curve through it
const GRIP = 44; // pixels that a finger can hold
const INK = "light-dark(#1f2328,#e6edf3)";
const PAPER = "light-dark(#fff,#111)";
const ACCENT = "light-dark(#0072b2,#4db1ea)";
/** @type {Record<string, number[]>} */
const KEYS = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @param {Axis} axis @param {number} share */
function valueAt({ ends: [from, to], log }, share) {
  return log ? from * (to / from) ** share : from + share * (to - from);
}

/** @param {Axis} axis @param {number} value */
function shareOf({ ends: [from, to], log }, value) {
  return log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
}

/** @param {Chart} chart @param {Place} place @returns {Place} shares of the plot, from its lower left corner */
function sharesAt({ box: [left, top, width, height] }, { x, y }) {
  return { x: (x - left) / width, y: 1 - (y - top) / height };
}

/** @param {Chart} chart @param {number} x @param {number} y @returns {Place} */
function placeOf(chart, x, y) {
  const [left, top, width, height] = chart.box;
  return { x: left + width * shareOf(chart.x, x), y: top + height * (1 - shareOf(chart.y, y)) };
}

/** @param {Chart} chart @param {Place} place @param {number} margin */
function inPlot({ box: [left, top, width, height] }, { x, y }, margin = 1) {
  return x >= left - margin && x <= left + width + margin && y >= top - margin && y <= top + height + margin;
}

/**
 * A value read from a drawn line has no more digits than a pixel can tell.
 * @param {Axis} axis @param {number} share @param {number} length
 */
function asDrawn(axis, share, length) {
  const value = valueAt(axis, share);
  const digit = 10 ** Math.floor(Math.log10(Math.abs(valueAt(axis, share + FINE / length) - value)) + 0.3);
  return Number((Math.round(value / digit) * digit).toPrecision(10));
}

/** @param {Axis} axis @param {number} value @returns {Runs} */
function said(axis, value) {
  const tick = axis.ticks?.[Math.round(value)];
  if (tick) return tick;
  const amount = `${String(value).replace("-", "−").replace(".", axis.mark ?? ".")} ${axis.unit ?? ""}`.trim();
  const name = axis.name.slice(0, -1);
  return [...name, `${axis.name.at(-1)}${axis.name.join("") ? ": " : ""}${amount}`];
}

/** @param {Element} element @param {string} name */
function dataOf(element, name) {
  return JSON.parse(element.getAttribute(`data-${name}`) ?? "null");
}

/** @param {string} text */
function numbers(text) {
  return text.split(" ").map(Number);
}

/** @param {Chart} chart @param {Element} path @param {Place} pointer @returns {Reading | null} */
function readCurve(chart, path, pointer) {
  /** @type {(Place & {away: number}) | null} */
  let best = null;
  for (const stretch of (path.getAttribute("d") ?? "").split("M")) {
    const steps = (stretch.match(/-?\d+/g) ?? []).map(Number);
    let [x, y] = steps;
    for (let n = 2; n < steps.length; n += 2) {
      const [dx, dy] = [steps[n], steps[n + 1]];
      const along = Math.min(Math.max(((pointer.x - x) * dx + (pointer.y - y) * dy) / (dx * dx + dy * dy || 1), 0), 1);
      const near = { x: x + along * dx, y: y + along * dy };
      const away = Math.hypot(near.x - pointer.x, near.y - pointer.y);
      if (inPlot(chart, near) && (!best || away < best.away)) best = { ...near, away };
      x += dx;
      y += dy;
    }
  }
  if (!best) return null;
  const shares = sharesAt(chart, best);
  const x = said(chart.x, asDrawn(chart.x, shares.x, chart.box[2]));
  const y = said(chart.y, asDrawn(chart.y, shares.y, chart.box[3]));
  return { ...best, lines: [dataOf(path, "curve"), x, y] };
}

/** @param {Chart} chart @param {Element} path @param {Place} pointer @returns {Reading[]} */
function readPoints(chart, path, pointer) {
  const points = dataOf(path, "points");
  const ys = numbers(points.y);
  return numbers(points.x).flatMap((x, n) => {
    const place = placeOf(chart, x, ys[n]);
    const away = Math.hypot(place.x - pointer.x, place.y - pointer.y) - POINT_FIRST;
    const lines = [points.name, said(chart.x, x), said(chart.y, ys[n])];
    return inPlot(chart, place, FINE) ? [{ ...place, away, lines }] : [];
  });
}

/** @param {Chart} chart @param {Element} group @param {Place} pointer @returns {Reading | null} */
function readMap(chart, group, pointer) {
  const map = dataOf(group, "map");
  const [xs, ys] = [numbers(map.x), numbers(map.y)];
  /** @param {number[]} places @param {number} at */
  const nearest = (places, at) => {
    const away = places.map((place) => Math.abs(place - at));
    const inside = at >= Math.min(...places) - FINE && at <= Math.max(...places) + FINE;
    return inside ? away.indexOf(Math.min(...away)) : NaN;
  };
  const across = xs.map((x) => placeOf(chart, x, ys[0]).x);
  const down = ys.map((y) => placeOf(chart, xs[0], y).y);
  const [column, row] = [nearest(across, pointer.x), nearest(down, pointer.y)];
  const z = numbers(map.z)[row * xs.length + column];
  if (!chart.z || !Number.isFinite(z)) return null;
  const where = chart.sketch ? [] : [said(chart.x, xs[column]), said(chart.y, ys[row])];
  return { x: across[column], y: down[row], away: POINT_FIRST, lines: [...where, said(chart.z, z)] };
}

/** What lies nearest the pointer. @param {Element} svg @param {Place} pointer @returns {Reading | undefined} */
function read(svg, pointer) {
  /** @type {(Reading | null)[]} */
  const found = [];
  for (const group of svg.querySelectorAll("[data-chart]")) {
    const chart = dataOf(group, "chart");
    if (!inPlot(chart, pointer, POINT_FIRST)) continue;
    for (const path of group.querySelectorAll("[data-curve]")) found.push(readCurve(chart, path, pointer));
    for (const path of group.querySelectorAll("[data-points]")) found.push(...readPoints(chart, path, pointer));
    for (const map of group.querySelectorAll("[data-map]")) found.push(readMap(chart, map, pointer));
  }
  return found.flatMap((each) => (each && each.away < REACH ? [each] : [])).sort((a, b) => a.away - b.away)[0];
}

/** @param {string} tag @param {string} style @param {HTMLElement} [parent] */
function element(tag, style, parent) {
  const made = document.createElement(tag);
  made.style.cssText = style;
  parent?.append(made);
  return made;
}

/** @param {Runs} runs */
function line(runs) {
  const made = element("div", "");
  runs.forEach((text, n) => {
    element(n % 2 ? "sub" : "span", "", made).textContent = text;
  });
  return made;
}

/**
 * Show pictures in `host`. An SVG that is already there is kept.
 * @param {HTMLElement} host
 * @param {object} [options]
 * @param {(event: Drag) => void} [options.onDrag]
 * @param {(pixels: number) => void} [options.onWidth]
 * @param {(parent: Element, svg: string) => void} [options.redraw] Replaces a picture more quickly than innerHTML.
 * @returns {PictureView}
 */
export function mountPicture(host, { onDrag, onWidth, redraw } = {}) {
  const stage = element("div", "position:relative;width:fit-content;margin:auto");
  const sheet = element("div", "", stage);
  const floating = "position:absolute;display:none;pointer-events:none;box-sizing:border-box;";
  const ring = element("div", `${floating}width:11px;height:11px;margin:-5.5px;border-radius:50%;`, stage);
  ring.style.cssText += `border:2px solid ${INK};background:${PAPER}`;
  const tip = element("div", `${floating}z-index:2;width:max-content;padding:3px 7px;border-radius:4px;`, stage);
  tip.style.cssText += `font:13px/1.35 Arial,sans-serif;color:${INK};background:${PAPER};border:1px solid #888`;
  tip.className = "rc-readout";
  tip.setAttribute("role", "status");
  sheet.append(...host.querySelectorAll(":scope > svg"));
  host.append(stage);
  host.style.overflow = "auto hidden";
  /** @type {Map<string, HTMLElement>} */
  const grips = new Map();
  /** @type {HTMLElement | null} */
  let held = null;

  const picture = () => /** @type {SVGSVGElement | null} */ (sheet.firstElementChild);
  /** @returns {Chart[]} */
  const charts = () => [...sheet.querySelectorAll("[data-chart]")].map((group) => dataOf(group, "chart"));

  /** From the screen to the SVG, as it stands now. @returns {(event: PointerEvent) => Place} */
  function locator() {
    const matrix = picture()?.getScreenCTM()?.inverse();
    return (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(matrix);
  }

  /** @param {HTMLElement} thing @param {Place} place */
  function put(thing, { x, y }) {
    const { width, height } = picture()?.viewBox.baseVal ?? { width: 1, height: 1 };
    thing.style.left = `${100 * Math.min(Math.max(x / width, 0), 1)}%`;
    thing.style.top = `${100 * Math.min(Math.max(y / height, 0), 1)}%`;
  }

  function hideReading() {
    tip.style.display = "none";
    if (!held) ring.style.display = "none";
  }

  /** @param {PointerEvent} event */
  function showReading(event) {
    const svg = picture();
    const reading = svg && !held ? read(svg, locator()(event)) : undefined;
    if (!reading) return hideReading();
    tip.replaceChildren(...reading.lines.filter((runs) => runs.join("")).map(line));
    ring.style.display = tip.style.display = "block";
    put(ring, reading);
    tip.style.maxWidth = `${Math.min(host.clientWidth, stage.clientWidth)}px`;
    const [x, y, gap] = [ring.offsetLeft + 5, ring.offsetTop + 5, event.pointerType === "touch" ? 30 : 12];
    const right = Math.min(host.scrollLeft + host.clientWidth, stage.clientWidth) - tip.offsetWidth;
    const above = y - gap - tip.offsetHeight;
    tip.style.left = `${Math.max(Math.min(x + 8, right), host.scrollLeft)}px`;
    tip.style.top = `${above >= 0 ? above : Math.min(y + gap, stage.clientHeight - tip.offsetHeight)}px`;
  }

  /**
   * The scales are those of the moment when the handle was taken, so axes that change cannot make it run away.
   * @param {HTMLElement} grip @param {{chart: number, handle: number}} which @param {PointerEvent} start
   */
  function drag(grip, which, start) {
    const chart = charts()[which.chart];
    const handle = chart?.handles[which.handle];
    if (!handle || held || start.button) return;
    const locate = locator();
    const from = locate(start);
    const ended = new AbortController();
    /** @type {Place | null} */
    let last = null;
    /** @param {PointerEvent} event */
    const move = (event) => {
      if (event.pointerId !== start.pointerId) return;
      if (!last && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < 3) return;
      const now = locate(event);
      const x = handle.at[0] + (handle.across ? now.x - from.x : 0);
      const y = handle.at[1] + (handle.up ? now.y - from.y : 0);
      // The ring answers at once, also where the picture waits for a long calculation.
      ring.style.display = "block";
      put(ring, { x, y });
      const shares = sharesAt(chart, { x, y });
      last = { x: valueAt(chart.x, shares.x), y: valueAt(chart.y, shares.y) };
      onDrag?.({ ...which, ...last, done: false });
    };
    const end = () => {
      ended.abort();
      held = null;
      hideReading();
      if (last) onDrag?.({ ...which, ...last, done: true });
      placeGrips();
    };
    hideReading();
    held = grip;
    start.preventDefault();
    grip.focus({ preventScroll: true });
    grip.setPointerCapture(start.pointerId);
    grip.addEventListener("pointermove", move, { signal: ended.signal });
    grip.addEventListener("lostpointercapture", end, { signal: ended.signal });
  }

  /** @param {{chart: number, handle: number}} which */
  function makeGrip(which) {
    const size = `width:${GRIP}px;height:${GRIP}px;margin:${-GRIP / 2}px;`;
    const grip = element("div", `position:absolute;${size}border-radius:50%;touch-action:none;user-select:none`, stage);
    const knob = `position:absolute;inset:${GRIP / 2 - 10}px;border-radius:50%;border:2px solid ${ACCENT};`;
    element("div", `${knob}background:#3d9fd640;box-shadow:0 0 0 3px #3d9fd630`, grip);
    grip.className = "rc-handle";
    grip.tabIndex = 0;
    grip.setAttribute("role", "application");
    grip.addEventListener("pointerdown", (event) => drag(grip, which, event));
    grip.addEventListener("keydown", (event) => {
      const handle = charts()[which.chart]?.handles[which.handle];
      if (!handle || !(event.key in KEYS)) return;
      event.preventDefault();
      event.stopPropagation();
      const [across, up] = KEYS[event.key].map((step) => step * (event.shiftKey ? 10 : 1));
      const step = handle.across && handle.up ? [across, up] : handle.across ? [across + up, 0] : [0, across + up];
      onDrag?.({ ...which, step, done: true });
    });
    return grip;
  }

  function placeGrips() {
    const unused = new Set(grips.values());
    (onDrag ? charts() : []).forEach(({ handles }, chart) => {
      handles.forEach((about, handle) => {
        if (!about) return;
        const grip = grips.get(`${chart} ${handle}`) ?? makeGrip({ chart, handle });
        grips.set(`${chart} ${handle}`, grip);
        unused.delete(grip);
        put(grip, { x: about.at[0], y: about.at[1] });
        grip.hidden = false;
        grip.title = about.label;
        grip.setAttribute("aria-label", about.label);
        grip.style.cursor = about.across && about.up ? "move" : about.across ? "ew-resize" : "ns-resize";
      });
    });
    for (const grip of unused) grip.hidden = grip !== held;
  }

  sheet.addEventListener("pointermove", showReading);
  sheet.addEventListener("pointerdown", showReading);
  sheet.addEventListener("pointercancel", hideReading);
  // A finger leaves as it is lifted, and only then can its read-out be seen.
  sheet.addEventListener("pointerleave", (event) => event.pointerType === "touch" || hideReading());

  let width = 0;
  const watcher = new ResizeObserver(() => {
    if (!host.clientWidth || Math.abs(host.clientWidth - width) < 20) return;
    width = host.clientWidth;
    onWidth?.(width);
  });
  if (onWidth) watcher.observe(host);
  placeGrips();

  return {
    show(svg) {
      if (redraw) redraw(sheet, svg);
      else sheet.innerHTML = svg;
      hideReading();
      placeGrips();
    },
    dispose() {
      watcher.disconnect();
      stage.remove();
    },
  };
}
