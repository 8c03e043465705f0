// What the user does faster than the server answers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { benchTests } from "./harness.js";

const test = benchTests();

const counter = `
(deffacts start (n 0))
(defrule count ?f <- (n ?n&:(< ?n 3)) => (retract ?f) (assert (n (+ ?n 1))))
(defrule done (n 3) =>)`;

const fan = (output) => `
(deftemplate heat 0 40 ((hot (0 0) (40 1))))
(deftemplate damp 0 100 ((high (0 0) (100 1))))
(deftemplate size 0 9 ((big (0 0) (9 1))))
(deftemplate ${output} 0 12 ((fast (6 0) (12 1))))
(defrule brisk (heat hot) (damp high) (size big) => (assert (${output} fast)))`;

const withFile = (text) => [["a.clp"], { files: { "a.clp": text } }];

test("lines that are entered before the server has answered stay one command", [], {}, async (bench, page) => {
  const enter = await bench.hold("enter");
  await page.locator("#command").focus();
  await page.keyboard.type("(assert (a\n1\n2))\n(assert (b))\n(assert (c\n3");
  enter.release();
  await bench.see("#facts li", "(b)");
  await page.waitForFunction(() => document.getElementById("command").value === "(assert (c\n    3");
  const commands = await page.locator("#log .command").allTextContents();
  assert.deepEqual(commands, ["(assert (a\n    1\n    2))", "(assert (b))"]);
});

test("a command comes back before the server has answered", [], {}, async (bench, page) => {
  const enter = await bench.hold("enter");
  await bench.type("(+ 1 2)");
  await page.keyboard.press("ArrowUp");
  assert.equal(await page.locator("#command").inputValue(), "(+ 1 2)");
  enter.release();
  await bench.see("#log .output", "3");
});

for (const slow of ["stop", "enter", "breakpoint"]) {
  test(`buttons, commands and breakpoints keep their order if ${slow} is slow`,
    ...withFile(counter), async (bench, page) => {
    await bench.see("#status", "Next: count");
    const request = await bench.hold(slow);
    await bench.press("Reset");
    await bench.type("(assert (typed))");
    await page.getByLabel("Breakpoint at done").click();
    await bench.press("Run");
    request.release();
    await bench.see("#status", "3 rules fired, last count. Next: done");
    assert.deepEqual(await page.locator("#log .command").allTextContents(), ["(reset)", "(assert (typed))", "(run)"]);
  });
}

test("Stop ends a command that was still on its way", [], {}, async (bench, page) => {
  const enter = await bench.hold("enter");
  await bench.type("(while TRUE)");
  const stopped = page.waitForResponse("**/api/stop");
  await page.keyboard.press("Control+c");
  await stopped;
  enter.release();
  await bench.type("(+ 1 2)");
  await bench.see("#log .output", "3");
});

test("a filter outlasts the panels that were sent before it", ...withFile(counter), async (bench, page) => {
  await bench.see("#status", "Next: count");
  const show = await bench.hold("show");
  await page.getByLabel("Filter rules").fill("done");
  await bench.press("Step");
  await bench.see("#status", "Fired count");
  assert.equal(await page.getByLabel("Filter rules").inputValue(), "done");
  show.release();
  await page.getByLabel("Breakpoint at count").waitFor({ state: "detached" });
});

test("a file that is saved while a slider moves is drawn as it now is", ...withFile(fan("fan")), async (bench, page) => {
  await bench.show("Rule viewer");
  await bench.see("#results", "fan = ");
  const view = await bench.hold("view");
  await bench.set("heat", "40");
  await view.reached;
  bench.save("a.clp", `${fan("blower")} (deffacts d (saved))`);
  await page.locator("#facts li", { hasText: "(saved)" }).waitFor({ state: "attached" });
  view.release();
  await bench.see("#results", "blower = ");
});

test("a picture waits for the surface of the present inputs", ...withFile(fan("fan")), async (bench, page) => {
  await bench.show("Rule viewer");
  await page.locator("#map:not(.stale) .present").waitFor();
  const surface = await bench.hold("surface");
  await page.locator("#surface-y").selectOption("size");
  const download = page.waitForEvent("download");
  await bench.press("SVG");
  surface.release();
  assert.match(readFileSync(await (await download).path(), "utf8"), /fan over heat and size/);
});
