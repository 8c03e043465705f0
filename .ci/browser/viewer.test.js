// The rule viewer.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { benchTests, gridOfRules, halfLaptop } from "./harness.js";

const test = benchTests();

const model = { "irrigation.fis": readFileSync(new URL("../../examples/irrigation/irrigation.fis", import.meta.url)) };

const fan = `
(deftemplate heat 0 40 ((mild (10 0) (20 1) (30 0)) (hot (20 0) (40 1))))
(deftemplate fan 0 10 ((idle (constant 2)) (more (linear 0.25 heat))))
(defrule gentle (heat mild) => (assert (fan idle)))
(defrule brisk (declare (CF 0.9)) (heat hot) (window shut) => (assert (fan more)))`;

/** Waits until the viewer shows for a variable the number that infer prints. */
async function agreesWithInfer(bench, file, variable, inputs) {
  const printed = bench.printed(["-l", file], `(infer ${inputs})`);
  const want = Number(printed.match(`${variable} = (\\S+)`)[1]);
  const shows = ([name, x]) => Math.abs(document.querySelector(`[data-variable="${name}"]`)?.dataset.number - x) < 1e-9;
  await bench.page.waitForFunction(shows, [variable, want]);
}

async function download(bench, type) {
  const event = bench.page.waitForEvent("download");
  await bench.press(type);
  return readFileSync(await (await event).path());
}

test("a model follows its fields, sliders and surface", ["irrigation.fis"], { files: model }, async (bench, page) => {
  await bench.set("soil-moisture", "27");
  await bench.set("temperature", "28");
  await bench.set("rain", "20");
  await agreesWithInfer(bench, "irrigation.fis", "minutes", "soil-moisture 27 temperature 28 rain 20");

  await page.getByRole("slider", { name: "rain" }).press("Home");
  await agreesWithInfer(bench, "irrigation.fis", "minutes", "soil-moisture 27 temperature 28 rain 0");
  await bench.see("#surface-note", "With rain 0.");

  await page.locator("#map svg").click({ position: { x: 100, y: 60 } });
  const moisture = await page.getByLabel("Value of soil-moisture").inputValue();
  const temperature = await page.getByLabel("Value of temperature").inputValue();
  assert.notEqual(moisture, "27");
  const pointed = `soil-moisture ${moisture} temperature ${temperature} rain 0`;
  await agreesWithInfer(bench, "irrigation.fis", "minutes", pointed);
  await page.reload();
  await agreesWithInfer(bench, "irrigation.fis", "minutes", pointed);

  assert.equal(await page.locator("#folded-rows svg").count(), 0);
  await page.locator("#folded summary").press("Enter");
  await page.locator("#folded-rows svg").first().waitFor();
});

test("a picture is saved in light colours, without the token",
  ["shower"], { colorScheme: "dark" }, async (bench, page) => {
  await bench.show("Rule viewer");
  await page.locator("#map .present").waitFor();
  const picture = (await download(bench, "SVG")).toString();
  assert.match(picture, /^<svg xmlns=.*<rect [^>]*fill="rgb\(255, 255, 255\)".*the centre of gravity/);
  assert.ok(!picture.includes(new URL(bench.address).pathname));
  assert.equal((await download(bench, "PNG")).subarray(1, 4).toString(), "PNG");
});

test("sliders leave the shower's run where it is", ["shower"], { viewport: halfLaptop }, async (bench, page) => {
  await bench.type("(run 3)");
  await bench.see("#status", "3 rules fired, last");
  const facts = await page.locator("#facts").textContent();

  await bench.show("Rule viewer");
  await bench.set("temperature", "27");
  await bench.set("flow", "12");
  await bench.see("#tally", "2 of 9 fire");
  await page.getByLabel("cold-only: temperature is cold to degree 0.50").waitFor();
  await bench.see("#scope-note", "set aside");
  assert.ok(await page.locator("#sheet").evaluate((sheet) => sheet.scrollWidth <= sheet.clientWidth));

  assert.equal(await page.locator("#facts").textContent(), facts);
  await bench.press("Step");
  await bench.see("#status", "Fired cold-and-strong");
});

test("Sugeno rules take crisp inputs and certainties, and show their gaps",
  ["fan.clp"], { files: { "fan.clp": fan } }, async (bench, page) => {
  await bench.set("heat", "28");
  await bench.set("window", "shut");
  await agreesWithInfer(bench, "fan.clp", "fan", "heat 28 window shut");
  await bench.see("#results", "(0.40 × 7 + 0.20 × 2) / (0.40 + 0.20)");
  await page.getByLabel("Certainty of heat").fill("0.5");
  await bench.see("#rows", "CF 0.45 = rule 0.9");

  await bench.set("heat", "5");
  await bench.see("#results", "Nothing is concluded about fan");
  await bench.see("#results", "it is mild to degree 0");
  await bench.see("#map", "nothing is concluded");
  assert.equal(await page.locator("#results [data-number]").count(), 0);

  await bench.set("heat", "hott");
  await bench.see("#fault", "did you mean hot");
  await bench.set("heat", "20");
  bench.save("fan.clp", fan.replace("constant 2", "constant 3.5"));
  await bench.see("#results", "fan = 3.5");
});

const terms = "0 10 ((low (0 1) (5 0)) (high (5 0) (10 1)))";
const fourInputs = `
${["a", "b", "c", "d", "first", "second"].map((name) => `(deftemplate ${name} ${terms})`).join("")}
(defrule one (a low) => (assert (first low)))
(defrule two (declare (CF 0.5)) (a high) (b high) (c high) (d high) => (assert (second high)))
(defrule three (declare (CF 0.5)) (a high) => (assert (bells 7) (alarm on)))`;

test("four inputs and several outputs are all in sight at half a laptop's width",
  ["a.clp"], { files: { "a.clp": fourInputs }, viewport: halfLaptop }, async (bench, page) => {
  await bench.show("Rule viewer");
  for (const input of ["a", "b", "c", "d"]) {
    await bench.set(input, "10");
  }
  await agreesWithInfer(bench, "a.clp", "second", "a 10 b 10 c 10 d 10");
  assert.ok(await page.locator("#sheet").evaluate((sheet) => sheet.scrollWidth <= sheet.clientWidth));
  await page.locator('#results > [data-variable="second"]:first-child').waitFor();
  await bench.see("#results > :last-child", "Nothing is concluded about first");

  // The point on a surface has the height of any kind of output.
  for (const [output, height] of [["bells", /^7$/], ["alarm", /^0\.5$/], ["second", /^8\.333$/]]) {
    await page.locator("#surface-output").selectOption(output);
    await bench.see("#map .present text", height);
  }
  await page.locator('#map path.hatch[d^="M"]').waitFor();
});

test("1,024 rules leave the page usable",
  ["grid.clp"], { files: { "grid.clp": gridOfRules(32) } }, async (bench, page) => {
  await bench.show("Rule viewer");
  await bench.set("x", "11.3");
  await bench.set("y", "20.6");
  await agreesWithInfer(bench, "grid.clp", "z", "x 11.3 y 20.6");
  await page.locator("#folded summary").click();
  await bench.see("#more-folded", "Show 30 of");
  await page.locator("#map .present").waitFor();

  await bench.show("Run and look");
  await page.getByLabel("Filter rules").fill("r31-31");
  await page.locator("#rules button", { hasText: "r31-31" }).click();
  await bench.see("#explanation", "there is no fact of x");
});
