// The panel of the surface: the choice of its axes, and the present point on it.

/** @import { Input, Model, Scope, Settings, Surface, View } from "../types.js" */
import { ask } from "../api.js";
import { find, html, part } from "../dom.js";
import * as format from "../format.js";
import { recall, remember } from "../memory.js";
import { numberOf, pointedAt } from "./card.js";
import { SurfaceMap } from "./map.js";

const widest = 460;

/** How long the inputs must rest before a surface is computed again, in milliseconds. */
const restTime = 120;

export class SurfacePanel {
  #frame = part("map");
  #note = part("surface-note");
  #output = find("surface-output", HTMLSelectElement);
  #x = find("surface-x", HTMLSelectElement);
  #y = find("surface-y", HTMLSelectElement);

  /** @type {Input[]} */
  #inputs = [];
  /** @type {{surface: Surface, output: string, x: Input, y: Input | undefined} | null} */
  #sampled = null;
  /** @type {SurfaceMap | null} */
  #map = null;
  /** @type {{scope: Scope, settings: Settings, view: View} | null} */
  #present = null;

  /** Stands for all that the latest surface depends on. */
  #key = "";
  #request = new AbortController();
  #sampling = Promise.resolve();

  /** @param {(values: Record<string, string>) => void} onPoint Is called when the user points at the map. */
  constructor(onPoint) {
    for (const select of [this.#output, this.#x, this.#y]) {
      select.addEventListener("change", () => {
        this.#separateAxes(select);
        remember("axes", [this.#output.value, this.#x.value, this.#y.value]);
        this.#refresh(0);
      });
    }
    /** @param {PointerEvent} event */
    const point = (event) => {
      const at = this.#map?.inputsAt(event);
      if (at && this.#sampled && event.buttons === 1) {
        this.#frame.setPointerCapture(event.pointerId);
        onPoint({ ...valueAt(this.#sampled.x, at.x), ...valueAt(this.#sampled.y, at.y) });
      }
    };
    this.#frame.addEventListener("pointerdown", point);
    this.#frame.addEventListener("pointermove", (event) => {
      if (this.#frame.hasPointerCapture(event.pointerId)) {
        point(event);
      }
    });
  }

  /** @param {Model} model */
  setModel(model) {
    this.#inputs = model.inputs.filter((input) => input.range);
    const names = this.#inputs.map((input) => input.name);
    /** @type {string[]} */
    const [output, x, y] = recall("axes", []);
    offer(this.#output, model.outputs, output);
    offer(this.#x, names, x);
    offer(this.#y, [...names, ""], names.includes(x) ? y : names[1]);
    this.#separateAxes(this.#x);
    const absent = names.length === 0 || model.outputs.length === 0;
    part("surface").hidden = absent;
    part("viewer-view").classList.toggle("no-surface", absent);
    this.#key = "";
    this.#request.abort();
  }

  /**
   * Gives the other axis another input, if both have the same.
   * @param {HTMLSelectElement} chosen
   */
  #separateAxes(chosen) {
    if (this.#x.value !== this.#y.value) {
      return;
    }
    const free = this.#inputs.find((input) => input.name !== chosen.value);
    const other = free && chosen === this.#y ? this.#x : this.#y;
    other.value = free?.name ?? "";
  }

  /**
   * @param {Scope} scope
   * @param {Settings} settings
   * @param {View} view
   */
  show(scope, settings, view) {
    this.#present = { scope, settings, view };
    this.#mark(this.#map);
    this.#refresh(this.#key === "" ? 0 : restTime);
  }

  /** Waits until the surface is that of the inputs last shown. */
  async settled() {
    let awaited;
    while (awaited !== this.#sampling) {
      awaited = this.#sampling;
      await awaited;
    }
  }

  /** @param {number} delay */
  #refresh(delay) {
    const x = this.#inputs.find((input) => input.name === this.#x.value);
    const y = this.#inputs.find((input) => input.name === this.#y.value);
    const output = this.#output.value;
    if (!this.#present || !x || !output) {
      return;
    }
    const { scope, settings } = this.#present;
    const varied = [x.name, y?.name];
    const held = Object.entries(settings)
      .map(([name, setting]) => (varied.includes(name) ? setting.certainty : setting));
    const key = JSON.stringify([output, x.name, y?.name, held]);
    if (key === this.#key) {
      return;
    }
    this.#key = key;
    this.#request.abort();
    this.#request = new AbortController();
    this.#frame.classList.add("stale");
    this.#sampling = this.#sample({ scope, settings, output, x, y }, delay);
  }

  /**
   * @param {{scope: Scope, settings: Settings, output: string, x: Input, y: Input | undefined}} wanted
   * @param {number} delay
   */
  async #sample({ scope, settings, output, x, y }, delay) {
    const { signal } = this.#request;
    await new Promise((resolve) => setTimeout(resolve, delay));
    try {
      const surface = await ask("surface", { scope, settings, output, x: x.name, y: y?.name ?? "" }, signal);
      this.#sampled = { surface, output, x, y };
    } catch (error) {
      if (signal.aborted) {
        return;
      }
      this.#key = "";
      throw error;
    }
    this.#frame.classList.remove("stale");
    this.#note.textContent = this.#sampled.surface.fault || this.#describe(settings, x, y);
    this.redraw();
  }

  /**
   * @param {Settings} settings
   * @param {Input} x
   * @param {Input | undefined} y
   */
  #describe(settings, x, y) {
    const held = Object.entries(settings)
      .filter(([name, setting]) => setting.given && name !== x.name && name !== y?.name)
      .map(([name, setting]) => `${name} ${setting.value}`.trim());
    const samples = this.#sampled?.surface.rows[0].length;
    const others = held.length > 0 ? `With ${held.join(", ")}. ` : "";
    return `${others}Drawn from ${samples} values of each input. Drag the point to move them.`;
  }

  redraw() {
    this.#map = this.draw(Math.min(this.#frame.clientWidth, widest));
    this.#frame.replaceChildren(this.#map?.element ?? "");
  }

  /**
   * Returns the latest surface with the present point, or null if there is none.
   * @param {number} width
   */
  draw(width) {
    const { surface, output, x, y } = this.#sampled ?? {};
    if (!surface || surface.fault || !output || !x?.range || width === 0 || part("surface").hidden) {
      return null;
    }
    const up = y?.range ? { name: y.name, range: y.range } : null;
    const map = new SurfaceMap(surface, { output, x: { name: x.name, range: x.range }, y: up }, width);
    this.#mark(map);
    return map;
  }

  /** @param {SurfaceMap | null} map */
  #mark(map) {
    if (!map || !this.#sampled || !this.#present) {
      return;
    }
    const { surface, output, x, y } = this.#sampled;
    const { settings, view } = this.#present;
    const height = heightIn(view, output, surface.ofCertainty);
    const text = height === null ? "" : format.place(height, surface.range);
    map.mark(numberOf(settings[x.name]), y ? numberOf(settings[y.name]) : height, text);
  }
}

/**
 * Returns what a surface shows of an output, at the inputs of a view.
 * @param {View} view
 * @param {string} output
 * @param {boolean} ofCertainty
 */
function heightIn({ results, findings }, output, ofCertainty) {
  const result = results.find(({ variable }) => variable === output);
  const finding = findings.find(({ template }) => template === output);
  return (ofCertainty ? finding?.facts?.[0].certainty : (result ?? finding)?.number) ?? null;
}

/**
 * @param {HTMLSelectElement} select
 * @param {string[]} names
 * @param {string | undefined} preferred
 */
function offer(select, names, preferred) {
  const options = names.map((name) =>
    html("option", { value: name, selected: name === preferred }, name || "the output"));
  select.replaceChildren(...options);
}

/**
 * @param {Input | undefined} input
 * @param {number} x
 */
function valueAt(input, x) {
  return input?.range ? { [input.name]: pointedAt(x, input.range, input.whole) } : {};
}
