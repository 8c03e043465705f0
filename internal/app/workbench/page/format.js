// Writes numbers for people.

/**
 * Gives a number to so many significant digits, but keeps all those of a whole one.
 * @param {number} x
 * @param {number} [digits]
 */
export function number(x, digits = 4) {
  const size = Math.abs(x);
  const rounded = size >= 10 ** digits && size < 1e9 ? Math.round(x) : Number(x.toPrecision(digits));
  const text = size >= 1e9 ? rounded.toExponential() : String(rounded);
  return text.replace(/^-/, "−");
}

/**
 * Is number for a place on an axis, where what is left of 0 by rounding errors is 0.
 * @param {number} x
 * @param {import("./types.js").Range} range
 * @param {number} [digits]
 */
export function place(x, range, digits) {
  return number(Math.abs(x) < (range.to - range.from) * 1e-12 ? 0 : x, digits);
}

/**
 * Gives a degree or a certainty. One above 0 never looks like 0.
 * @param {number} x
 */
export function degree(x) {
  return x > 0 && x < 0.005 ? x.toExponential(0) : x.toFixed(2);
}

/** @param {number} n */
export function whole(n) {
  return n.toLocaleString("en");
}

/**
 * @param {number} n
 * @param {string} noun
 */
export function count(n, noun) {
  return `${whole(n)} ${noun}${n === 1 ? "" : "s"}`;
}

/**
 * @param {string} module
 * @param {string} name
 */
export function ruleName(module, name) {
  return module === "MAIN" ? name : `${module}::${name}`;
}
