// The controls of one input: whether it is given, its value, and its certainty.

/** @import { Input, Range, Reading, Setting, Variable } from "../types.js" */
import { html } from "../dom.js";
import { drawTerms } from "./terms.js";

/**
 * Returns the text for a value that the user has pointed at, without the digits that they cannot have meant.
 * @param {number} x
 * @param {Range} range
 * @param {boolean} whole
 */
export function pointedAt(x, range, whole) {
  const unit = whole ? 1 : 10 ** Math.floor(Math.log10((range.to - range.from) / 200));
  const rounded = Number((Math.round(x / unit) * unit).toPrecision(12));
  return String(Math.min(Math.max(rounded, range.from), range.to));
}

/**
 * Returns the number of a setting, or null if it is a word or is not given.
 * @param {Setting | undefined} setting
 */
export function numberOf(setting) {
  const x = Number(setting?.value);
  return setting?.given && setting.value.trim() !== "" && Number.isFinite(x) ? x : null;
}

/** Any further word can be typed. */
const mostChoices = 16;

export class Card {
  #input;
  #variable;
  #choices;
  #given = html("input", { type: "checkbox", title: "Clear this to leave the input out" });
  #field = html("input", { type: "text", spellcheck: "false", autocomplete: "off" });
  #slider = html("input", { type: "range" });
  #certainty = html("input", { type: "number", min: 0, max: 1, step: "any", required: true });
  #terms = html("div", { class: "terms" });

  /**
   * @param {Input} input
   * @param {Variable | undefined} variable
   * @param {(change: Partial<Setting>) => void} onChange
   */
  constructor(input, variable, onChange) {
    this.#input = input;
    this.#variable = variable;
    const { name, range, whole } = input;
    this.#choices = (variable ? [] : (input.choices ?? [])).slice(0, mostChoices).map((value) => {
      const button = html("button", { value }, value || "present");
      button.addEventListener("click", () => onChange({ given: true, value }));
      return button;
    });
    this.#given.ariaLabel = `${name} is given`;
    this.#field.ariaLabel = `Value of ${name}`;
    this.#slider.ariaLabel = name;
    this.#certainty.ariaLabel = `Certainty of ${name}`;

    this.#given.addEventListener("change", () => onChange({ given: this.#given.checked }));
    this.#field.addEventListener("input", () => onChange({ given: true, value: this.#field.value }));
    this.#certainty.addEventListener("input", () => {
      if (this.#certainty.validity.valid) {
        onChange({ certainty: this.#certainty.valueAsNumber });
      }
    });
    this.#certainty.addEventListener("keydown", (event) => this.#nudgeCertainty(event, onChange));
    if (range) {
      Object.assign(this.#slider, { min: range.from, max: range.to, step: whole ? 1 : "any" });
      this.#slider.addEventListener("input", () => {
        onChange({ given: true, value: pointedAt(this.#slider.valueAsNumber, range, whole) });
      });
    }

    const units = html("span", { class: "units" }, variable?.units && `in ${variable.units}`);
    this.element = html("div", { class: variable ? "card" : "card crisp" },
      html("div", { class: "title" }, html("label", {}, this.#given, name), this.#field),
      this.#choices.length > 0 && html("div", { class: "choices", role: "group", "aria-label": name }, ...this.#choices),
      this.#terms,
      range && this.#slider,
      html("div", { class: "trust" }, units, html("label", {}, "certainty ", this.#certainty)));
  }

  /**
   * A field that takes any number would otherwise go in steps of 1.
   * @param {KeyboardEvent} event
   * @param {(change: Partial<Setting>) => void} onChange
   */
  #nudgeCertainty(event, onChange) {
    const step = { ArrowUp: 0.05, ArrowDown: -0.05 }[event.key];
    if (step) {
      event.preventDefault();
      const certainty = Math.min(Math.max(Number(this.#certainty.value) + step, 0), 1);
      this.#certainty.value = String(Number(certainty.toFixed(10)));
      onChange({ certainty: this.#certainty.valueAsNumber });
    }
  }

  /** @param {Setting} setting */
  show(setting) {
    const x = numberOf(setting);
    this.#given.checked = setting.given;
    if (this.#field.value !== setting.value) {
      this.#field.value = setting.value;
    }
    if (x !== null) {
      this.#slider.value = String(x);
    }
    if (document.activeElement !== this.#certainty) {
      this.#certainty.value = String(setting.certainty);
    }
    for (const button of this.#choices) {
      button.ariaPressed = String(setting.given && setting.value.split(", ").includes(button.value));
    }
    this.element.classList.toggle("absent", !setting.given);
    this.element.classList.toggle("worded", x === null);
  }

  plotWidth() {
    return this.#terms.clientWidth;
  }

  /**
   * @param {Record<string, Reading | undefined>} readings
   * @param {number} width
   */
  draw(readings, width) {
    if (this.#variable) {
      const reading = readings[this.#input.variable];
      this.#terms.replaceChildren(drawTerms(this.#input.name, this.#variable, reading, width));
    }
  }
}
