// Plays back what the program drew (ui/paint/recorder.cpp, ui/web/web_writer.cpp). It solves
// nothing. Each section holds one Recording, as JSON, deflated and in base 64.

/**
 * Lengths are in steps, and every number that names a part or an item is its place in that table.
 * @typedef {{path: string, made?: Path2D}} Outline
 * @typedef {{text: string, font: string, width: number, angle: number, stretch?: number}} Words
 * @typedef {{image: string, mask: string, size: number[], made?: HTMLCanvasElement}} Bitmap
 * @typedef {{field: number, weight: number, levels: number[], size: number[]}} Relief
 *   f + weight·h, with its value on each contour.
 * @typedef {{f: number, h: number, cells: number[]}} Field
 * @typedef {{columns: number, offset: number, residuals: number[], made?: Float64Array}} Grid
 * @typedef {{fill?: string, rule?: CanvasFillRule, stroke?: string, width: number,
 *   dashes: number[], cap: CanvasLineCap}} Style
 * @typedef {[shape: number, style: number, x: number, y: number]} Item
 * @typedef {{size: number[], text: string, light: number[], dark?: number[]}} Column
 *   Its size is in pixels. A picture is runs of items: the first, how many, the first, how many…
 * @typedef {{columns: Column[], caption: string, readout: string}} Frame
 * @typedef {{value: number, label: string, spoken: string, frames: number[]}} Stop
 *   A second frame shows the answer that the first hides.
 * @typedef {{key: string, name: string, start: number, stops: Stop[]}} Slider
 * @typedef {{parts: object[], items: Item[], frames: Frame[], sliders: Slider[]}} Recording
 * @typedef {{colours: string[], shades: string[], contour: string, hole: string}} Theme
 *   Its first colour is the paper's.
 */

const stepsPerPixel = 16;
const secondsToPlay = 8;

/**
 * @template {Element} Kind
 * @param {string} selector
 * @param {new () => Kind} kind
 * @param {ParentNode} parent
 */
function find(selector, kind, parent = document) {
  const found = parent.querySelector(selector);
  if (!(found instanceof kind)) {
    throw new Error(`The page has no ${selector}.`);
  }
  return found;
}

/** @param {HTMLCanvasElement} canvas */
function penOf(canvas, alpha = false) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", {alpha}));
}

// Unpacking

/** @param {Bitmap} bitmap */
async function unpackBitmap(bitmap) {
  const [mask, image] = await Promise.all([bitmap.mask, bitmap.image].map(async (src) => {
    const loaded = Object.assign(new Image(), {src});
    await loaded.decode();
    return loaded;
  }));
  const {width, height} = mask;
  bitmap.made = Object.assign(document.createElement("canvas"), {width, height});
  const pen = penOf(bitmap.made, true);
  pen.drawImage(mask, 0, 0);
  pen.globalCompositeOperation = "source-in";
  pen.drawImage(image, 0, 0);
}

/** @param {HTMLElement} section */
async function unpack(section) {
  const packed = atob(find("script", HTMLScriptElement, section).text);
  const bytes = new Blob([Uint8Array.from(packed, (byte) => byte.charCodeAt(0))]);
  const stream = bytes.stream().pipeThrough(new DecompressionStream("deflate"));
  const recording = /** @type {Recording} */ (await new Response(stream).json());
  const bitmaps = /** @type {Bitmap[]} */ (recording.parts.filter((part) => "image" in part));
  await Promise.all(bitmaps.map(unpackBitmap));
  return recording;
}

/**
 * Undoes packedGrid.
 * @param {Grid} grid
 */
function valuesOf(grid) {
  if (!grid.made) {
    const bits = new Int32Array(grid.residuals.length);
    let alongRow = 0;
    grid.residuals.forEach((residual, i) => {
      alongRow = i % grid.columns === 0 ? residual : alongRow + residual;
      bits[i] = alongRow + (i < grid.columns ? 0 : bits[i - grid.columns]);
    });
    const floats = new Float32Array(bits.map((top) => top << 8).buffer);
    grid.made = Float64Array.from(floats, (value) => value + grid.offset);
  }
  return grid.made;
}

// Painting

/** @param {string} colour #rrggbb */
function pixelOf(colour) {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return new Uint32Array(Uint8Array.of(...channels, 255).buffer)[0];
}

/** @type {Theme[]} */
const themes = JSON.parse(find("#themes", HTMLScriptElement).text);
const shadePixels = themes.map((theme) => Uint32Array.from(theme.shades, pixelOf));
const darkness = matchMedia("(prefers-color-scheme: dark)");
const shading = document.createElement("canvas");

/** Pictures are recorded in the light theme. Where two roles share a colour, the first wins. */
const darkColours = new Map();
for (const kind of /** @type {const} */ (["shades", "colours"])) {
  themes[0][kind].forEach((colour, i) => darkColours.set(colour, themes[1][kind][i]));
}

/** @param {string} colour #rrggbbaa */
function themed(colour) {
  const dark = darkness.matches && darkColours.get(colour.slice(0, 7));
  return dark ? dark + colour.slice(7) : colour;
}

/**
 * The height of each node, on a scale that has contour k at k + 1. NaN where there is none.
 * @param {Float64Array} f
 * @param {Float64Array} h
 * @param {Relief} relief
 */
function heightsOf(f, h, {weight, levels}) {
  const heights = new Float32Array(f.length);
  const top = levels.length + 0.5;
  let k = 0;
  for (let i = 0; i < f.length; ++i) {
    const value = weight === 0 ? f[i] : f[i] + weight * h[i];
    while (k > 0 && value < levels[k]) {
      --k;
    }
    while (k < levels.length - 2 && value >= levels[k + 1]) {
      ++k;
    }
    const height = k + 1 + (value - levels[k]) / (levels[k + 1] - levels[k]);
    heights[i] = Number.isFinite(value) ? Math.max(0.5, Math.min(height, top)) : NaN;
  }
  return heights;
}

/**
 * Marching squares. Contours that crowd into one cell are left out, as in the window.
 * @param {Float32Array} heights
 * @param {number} columns
 */
function contoursOf(heights, columns) {
  const path = new Path2D();
  let isDrawing = false;
  /** @type {(x: number, y: number) => void} */
  const reach = (x, y) => {
    path[isDrawing ? "lineTo" : "moveTo"](x, y);
    isDrawing = !isDrawing;
  };
  for (let i = 0; i + columns + 1 < heights.length; ++i) {
    const a = heights[i];
    const b = heights[i + 1];
    const c = heights[i + columns + 1];
    const d = heights[i + columns];
    const low = Math.floor(Math.min(a, b, c, d));
    const high = Math.floor(Math.max(a, b, c, d));
    const x = i % columns;
    if (low === high || high - low > 3 || x === columns - 1) {
      continue;
    }
    const y = (i - x) / columns;
    for (let level = low + 1; level <= high; ++level) {
      if ((a < level) !== (b < level)) {
        reach(x + (level - a) / (b - a), y);
      }
      if ((b < level) !== (c < level)) {
        reach(x + 1, y + (level - b) / (c - b));
      }
      if ((d < level) !== (c < level)) {
        reach(x + (level - d) / (c - d), y + 1);
      }
      if ((a < level) !== (d < level)) {
        reach(x, y + (level - a) / (d - a));
      }
    }
  }
  return path;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Relief} relief
 * @param {object[]} parts
 */
function paintRelief(pen, relief, parts) {
  const field = /** @type {Field} */ (parts[relief.field]);
  const [f, h] = /** @type {Grid[]} */ ([parts[field.f], parts[field.h]]);
  const heights = heightsOf(valuesOf(f), valuesOf(h), relief);
  const theme = themes[Number(darkness.matches)];
  const shades = shadePixels[Number(darkness.matches)];
  const hole = pixelOf(theme.hole);
  const image = new ImageData(f.columns, heights.length / f.columns);
  const pixels = new Uint32Array(image.data.buffer);
  const shadesPerLevel = (shades.length - 1) / relief.levels.length;
  for (let i = 0; i < heights.length; ++i) {
    pixels[i] = heights[i] > 0 ? shades[Math.round((heights[i] - 0.5) * shadesPerLevel)] : hole;
  }
  Object.assign(shading, {width: image.width, height: image.height});
  penOf(shading).putImageData(image, 0, 0);

  // From here on a unit is a cell, and the rows run upwards.
  const [across, up] = field.cells;
  const [width, height] = relief.size;
  pen.save();
  pen.transform(width / across, 0, 0, -height / up, 0, height);
  pen.beginPath();
  pen.rect(0, 0, across, up);
  pen.clip();
  pen.imageSmoothingEnabled = !shown.isMoving;
  pen.drawImage(shading, -0.5, -0.5);
  pen.setLineDash([]);
  pen.lineCap = "butt";
  // A line no wider than a pixel is stroked several times faster, so it is made darker instead.
  const pixelsPerCell = pen.getTransform().a;
  const boldness = 0.8 * stepsPerPixel * pixelsPerCell * across / width;
  pen.lineWidth = 0.95 / Math.max(pixelsPerCell, -pen.getTransform().d);
  pen.globalAlpha = Math.min(1, boldness * parseInt(theme.contour.slice(7), 16) / 255);
  pen.strokeStyle = theme.contour.slice(0, 7);
  pen.stroke(contoursOf(heights, f.columns));
  pen.restore();
}

/**
 * The reader may lack the program's typeface, so words are fitted to the width that they had.
 * @param {CanvasRenderingContext2D} pen
 * @param {Words} words
 * @param {Style} style
 */
function paintWords(pen, words, style) {
  pen.font = `${words.font} Inter, system-ui, "DejaVu Sans", sans-serif`;
  words.stretch = words.stretch ?? words.width / stepsPerPixel / pen.measureText(words.text).width;
  pen.rotate(words.angle);
  pen.scale(stepsPerPixel * Math.min(words.stretch, 1.1), stepsPerPixel);
  if (style.stroke) {
    pen.lineWidth = style.width / stepsPerPixel;
    pen.strokeText(words.text, 0, 0);
  } else {
    pen.fillText(words.text, 0, 0);
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Item} item
 * @param {object[]} parts
 */
function paintItem(pen, item, parts) {
  const shape = /** @type {Outline | Words | Bitmap | Relief} */ (parts[item[0]]);
  const style = /** @type {Style} */ (parts[item[1]]);
  if (style.fill) {
    pen.fillStyle = themed(style.fill);
  }
  if (style.stroke) {
    pen.strokeStyle = themed(style.stroke);
    pen.lineWidth = style.width;
    pen.lineCap = style.cap;
    pen.setLineDash(style.dashes);
  }
  if ("path" in shape) {
    shape.made = shape.made ?? new Path2D(shape.path);
    if (style.fill) {
      pen.fill(shape.made, style.rule);
    }
    if (style.stroke) {
      pen.stroke(shape.made);
    }
  } else if ("text" in shape) {
    paintWords(pen, shape, style);
  } else if ("field" in shape) {
    paintRelief(pen, shape, parts);
  } else if (shape.made) {
    pen.drawImage(shape.made, 0, 0, shape.size[0], shape.size[1]);
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Item[]} items
 * @param {object[]} parts
 * @param {number} scale
 */
function paintItems(canvas, items, parts, scale) {
  const pen = penOf(canvas);
  pen.lineJoin = "round";
  for (const item of items) {
    pen.setTransform(scale, 0, 0, scale, scale * item[2], scale * item[3]);
    paintItem(pen, item, parts);
  }
  pen.resetTransform();
}

/**
 * The items that a canvas began with last time, already painted. In a plot that is all but the
 * cursor and the legend.
 * @type {WeakMap<HTMLCanvasElement, {ground: HTMLCanvasElement, items: Item[], look: string}>}
 */
const grounds = new WeakMap();

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Column} column
 * @param {Recording} recording
 */
function paintColumn(canvas, column, recording) {
  const runs = (darkness.matches && column.dark) || column.light;
  const items = runs.flatMap((first, i) => (
    i % 2 === 0 ? recording.items.slice(first, first + runs[i + 1]) : []));
  // Exactly the pixels that it covers, or the browser would blur it to fit.
  const box = canvas.getBoundingClientRect();
  const [left, right, top, bottom] = [box.left, box.right, box.top + scrollY, box.bottom + scrollY]
    .map((edge) => Math.round(edge * devicePixelRatio));
  const width = Math.max(1, right - left);
  const height = Math.max(1, bottom - top);
  const scale = width / column.size[0] / stepsPerPixel;
  const look = [width, height, darkness.matches, shown.page, shown.isMoving].join();

  let kept = grounds.get(canvas);
  const changed = kept?.items.findIndex((item, i) => item !== items[i]) ?? -1;
  if (!kept || kept.look !== look || changed >= 0) {
    const ground = kept?.ground ?? document.createElement("canvas");
    kept = {ground, items: kept?.look === look ? items.slice(0, changed) : items, look};
    grounds.set(canvas, kept);
    // Setting the size also clears it.
    Object.assign(canvas, {width, height});
    Object.assign(ground, {width, height});
    penOf(ground).fillStyle = themes[Number(darkness.matches)].colours[0];
    penOf(ground).fillRect(0, 0, width, height);
    paintItems(ground, kept.items, recording.parts, scale);
  }
  penOf(canvas).drawImage(kept.ground, 0, 0);
  paintItems(canvas, items.slice(kept.items.length), recording.parts, scale);
}

// The page on show

const sections = [...document.querySelectorAll("section")];
const [notice, stage, figure, readout, caption, sliderRows, reveal, previous, next] = [
  "notice", "stage", "figure", "readout", "caption", "sliders", "reveal", "previous", "next",
].map((id) => find(`#${id}`, HTMLElement));
const pages = find("#pages", HTMLSelectElement);
const footer = find("footer", HTMLElement);

/** One slider at a time is away from its start. */
const shown = {
  page: 0,
  /** @type {Recording | null} */
  recording: null,
  slider: 0,
  stop: 0,
  isRevealed: false,
  /** While it is, the shading is not smoothed, which saves a third of the work. */
  isMoving: false,
  /** While it plays: the time at which it was, or would have been, at the first stop. */
  playedFrom: NaN,
};
let paintRequest = 0;
let restTimer = 0;

/**
 * @param {Slider} slider
 * @param {number} value
 */
function nearestStop({stops}, value) {
  const distances = stops.map((stop) => Math.abs(stop.value - value));
  return Math.max(0, distances.indexOf(Math.min(...distances)));
}

/** @param {Slider[]} sliders */
function showSliders(sliders) {
  sliders.forEach((slider, place) => {
    const row = sliderRows.children[place];
    const isMoved = place === shown.slider;
    const stop = isMoved ? shown.stop : nearestStop(slider, slider.start);
    const input = find("input", HTMLInputElement, row);
    input.valueAsNumber = stop;
    input.setAttribute("aria-valuetext", slider.stops[stop].spoken);
    find("span", HTMLElement, row).innerHTML = slider.stops[stop].label;
    const isPlaying = isMoved && !Number.isNaN(shown.playedFrom);
    find("button", HTMLElement, row).setAttribute("aria-pressed", String(isPlaying));
  });
}

/** @param {Column[]} columns */
function arrangeFigure(columns) {
  if (figure.children.length !== columns.length) {
    figure.replaceChildren(...columns.map(() => document.createElement("canvas")));
  }
  const canvases = [...figure.querySelectorAll("canvas")];
  let aspect = 0;
  columns.forEach(({size, text}, place) => {
    canvases[place].setAttribute("role", "img");
    canvases[place].setAttribute("aria-label", text);
    canvases[place].style.flexShrink = String(size[1] / size[0]);
    canvases[place].style.aspectRatio = `${size[0]} / ${size[1]}`;
    aspect += size[0] / size[1];
  });
  const {style} = sections[shown.page];
  style.setProperty("--aspect", String(aspect));
  style.setProperty("--taken", `calc(${footer.offsetHeight}px + 3.6em)`);
  return canvases;
}

/** @param {number} time */
function paint(time) {
  paintRequest = 0;
  const {recording} = shown;
  if (!recording || recording.sliders.length === 0) {
    return;
  }
  const {stops} = recording.sliders[shown.slider];
  if (!Number.isNaN(shown.playedFrom)) {
    const share = Math.max(0, time - shown.playedFrom) / (1000 * secondsToPlay);
    const stop = Math.min(Math.floor(share * stops.length), stops.length - 1);
    move(shown.slider, stop, share < 1 ? shown.playedFrom : NaN);
  }
  const {frames} = stops[shown.stop];
  const frame = recording.frames[frames[shown.isRevealed ? frames.length - 1 : 0]];
  showSliders(recording.sliders);
  reveal.hidden = frames.length === 1;
  reveal.textContent = shown.isRevealed ? "Hide" : "Reveal";
  readout.innerHTML = frame.readout;
  caption.innerHTML = frame.caption;
  arrangeFigure(frame.columns).forEach((canvas, place) => {
    paintColumn(canvas, frame.columns[place], recording);
  });
}

function paintSoon() {
  paintRequest = paintRequest || requestAnimationFrame(paint);
}

/** Browsers limit how often the address may change, so it waits for this. */
function comeToRest() {
  shown.isMoving = false;
  paintSoon();
  const address = new URLSearchParams({page: String(shown.page + 1)});
  const slider = shown.recording?.sliders[shown.slider];
  if (slider) {
    address.set(slider.key, String(slider.stops[shown.stop].value));
  }
  try {
    history.replaceState(null, "", `#${address}`);
  } catch {
    // A sandboxed frame has no address of its own to keep.
  }
}

/**
 * @param {number} slider
 * @param {number} stop
 */
function move(slider, stop, playedFrom = NaN) {
  Object.assign(shown, {slider, stop, playedFrom, isMoving: true});
  paintSoon();
  clearTimeout(restTimer);
  restTimer = setTimeout(comeToRest, 200);
}

/** @param {number} place */
function playOrPause(place) {
  const slider = shown.recording?.sliders[place];
  if (!slider) {
    return;
  }
  const now = place === shown.slider ? shown.stop : nearestStop(slider, slider.start);
  if (place === shown.slider && !Number.isNaN(shown.playedFrom)) {
    move(place, now);
    return;
  }
  const from = now === slider.stops.length - 1 ? 0 : now;
  move(place, from, performance.now() - 1000 * secondsToPlay * (from + 0.5) / slider.stops.length);
}

/**
 * @param {Slider} slider
 * @param {number} place
 */
function makeSliderRow({name, stops}, place) {
  const template = find("#slider", HTMLTemplateElement).content;
  const row = document.importNode(find("div", HTMLElement, template), true);
  const input = find("input", HTMLInputElement, row);
  input.max = String(stops.length - 1);
  input.setAttribute("aria-label", name);
  input.oninput = () => move(place, input.valueAsNumber);
  const play = find("button", HTMLElement, row);
  play.setAttribute("aria-label", `Play ${name}`);
  play.onclick = () => playOrPause(place);
  return row;
}

/** @param {number} page */
async function turnTo(page, address = new URLSearchParams()) {
  if (!sections[page]) {
    return;
  }
  Object.assign(shown, {page, recording: null, isRevealed: false});
  const recording = await unpack(sections[page]);
  if (shown.page !== page) {
    return;
  }
  const {sliders} = recording;
  sections.forEach((section, place) => {
    section.hidden = place !== page;
  });
  sections[page].classList.toggle("pictured", sliders.length > 0);
  find("h1", HTMLElement, sections[page]).after(stage);
  stage.hidden = sliders.length === 0;
  notice.hidden = reveal.hidden = true;
  footer.hidden = sections.length === 1 && sliders.every(({stops}) => stops.length === 1);
  sliderRows.replaceChildren(...sliders.map(makeSliderRow));
  pages.selectedIndex = page;
  previous.setAttribute("aria-disabled", String(page === 0));
  next.setAttribute("aria-disabled", String(page === sections.length - 1));
  scrollTo(0, 0);

  shown.recording = recording;
  const place = Math.max(0, sliders.findIndex(({key}) => address.has(key)));
  const slider = sliders[place];
  const wanted = parseFloat(address.get(slider?.key) ?? "");
  move(place, slider ? nearestStop(slider, Number.isFinite(wanted) ? wanted : slider.start) : 0);
  comeToRest();
}

function followAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  const page = Number(address.get("page")) - 1;
  turnTo(sections[page] ? page : 0, address);
}

// The reader's keys and gestures

reveal.onclick = () => {
  shown.isRevealed = !shown.isRevealed;
  paintSoon();
};
previous.onclick = () => turnTo(shown.page - 1);
next.onclick = () => turnTo(shown.page + 1);
pages.onchange = () => turnTo(pages.selectedIndex);

addEventListener("keydown", (event) => {
  const {key, target} = event;
  const takesArrows = target instanceof HTMLInputElement;
  if (event.altKey || event.ctrlKey || event.metaKey || target === pages) {
    return;
  }
  if (sections.length > 1 && (key === "PageDown" || (key === "ArrowRight" && !takesArrows))) {
    next.click();
  } else if (sections.length > 1 && (key === "PageUp" || (key === "ArrowLeft" && !takesArrows))) {
    previous.click();
  } else if (key === " " && !stage.hidden && !(target instanceof HTMLButtonElement)) {
    playOrPause(shown.slider);
  } else if (key === "r") {
    reveal.click();
  } else {
    return;
  }
  event.preventDefault();
});

const main = find("main", HTMLElement);
main.addEventListener("pointerdown", (down) => {
  main.onpointerup = (up) => {
    const across = up.clientX - down.clientX;
    const isSwipe = Math.abs(across) > Math.max(60, 2 * Math.abs(up.clientY - down.clientY));
    if (isSwipe && up.pointerType === "touch" && down.isPrimary) {
      turnTo(shown.page - Math.sign(across));
    }
  };
});

addEventListener("resize", paintSoon);
addEventListener("hashchange", followAddress);
darkness.addEventListener("change", paintSoon);
find("nav", HTMLElement).hidden = sections.length === 1;
sections.forEach((section, page) => {
  pages.add(new Option(`${page + 1}. ${find("h1", HTMLElement, section).textContent}`));
});
followAddress();
