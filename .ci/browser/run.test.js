// The console and the panels.

import assert from "node:assert/strict";
import { benchTests, halfLaptop } from "./harness.js";

const test = benchTests();

test("the shower is stepped through, explained, and run to its end", ["shower"], {}, async (bench, page) => {
  await bench.see("#status", "Next: print-heading");
  await page.getByLabel("Breakpoint at turn-the-taps").click();
  await bench.press("Step");
  await bench.press("Step");
  await bench.see("#status", "Fired measure");
  await bench.see("#facts li.new", "(water 12.94");
  await bench.see("#agenda li.new", "feel");

  await bench.press("Run");
  await bench.see("#log", "Breaking on rule turn-the-taps");
  const advice = page.locator("#facts li", { hasText: "(cold-tap close-a-lot)" });
  await page.locator("#status.idle").waitFor();
  await advice.locator("svg .area").waitFor();
  await advice.click();
  await bench.see("#explanation details details summary", "by defrule cold-and-strong");
  await page.locator("#rules button", { hasText: "hot-only" }).click();
  await bench.see("#explanation", "it is hot to degree 0");

  await bench.press("Step");
  await bench.see("#facts li.gone", "(cold-tap close-a-lot)");
  await page.getByLabel("Breakpoint at turn-the-taps").click();
  await bench.press("Reset");
  await bench.press("Run");
  await bench.see("#status", "No rule is ready");
  const printed = (await page.locator("#log .output").allTextContents()).join("");
  assert.ok(printed.endsWith(bench.printed(["example", "shower"])));
});

test("a consultation is answered by keyboard alone, across a reload",
  ["consult"], { viewport: halfLaptop }, async (bench, page) => {
  await bench.see("#status", "Next:");
  await page.keyboard.press("F8");
  await bench.see("#log", "Is the power lamp on?");
  await bench.see("#prompt", "Your answer");
  await page.keyboard.type("no\n");
  await bench.see("#log", "Does the pump hum?");
  await bench.see("#prompt", "Your answer");
  await page.keyboard.type("n");

  const before = await page.locator("#run-view").innerText();
  await page.reload();
  await bench.see("#prompt", "Your answer");
  await page.locator("#command:focus").waitFor();
  assert.equal(await page.locator("#run-view").innerText(), before);

  await page.keyboard.press("Tab");
  await page.keyboard.type("answer (to lamp");
  await page.locator("#facts li").nth(1).waitFor({ state: "detached" });
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await bench.see("#explanation", "by defrule");
  await page.locator("#explanation-body:focus").waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("End");
  await page.keyboard.type("o\n");
  await bench.see("#log", "The machine has no power");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), halfLaptop.width);
});

test("the bread consultation is followed through its modules to a diagnosis", ["bread"], {}, async (bench, page) => {
  await bench.press("Run");
  await bench.see("#focus", /ASK\s*then\s*MAIN/);
  await bench.see("#agenda li.waiting", "REPORT::");

  // Each question is answered with its first choice, and the first with some doubt.
  const answers = [];
  const paused = page.locator("#status:is(.asking, .idle)");
  while ((await paused.getAttribute("class")) === "asking") {
    const question = await page.locator("#log .output").last().textContent();
    const word = question.match(/\((\S+)[^(]*$/)[1];
    answers.push(answers.length === 0 ? `${word} 0.7` : word);
    await bench.type(answers.at(-1));
    await page.locator("#log .answer + .output").nth(answers.length - 1).waitFor();
  }
  await bench.see("#facts li", /\(rise flat\).*CF 0\.70/);
  const printed = (await page.locator("#log .output").allTextContents()).join("");
  const files = bench.printed(["example", "bread", "--copy", "."]).trim().split("\n");
  assert.equal(printed, bench.printed(["run", "--explain", ...files], `${answers.join("\n")}\n`));

  await page.locator("#facts li", { hasText: "(fault under-proofed)" }).click();
  await bench.see("#explanation", "by defrule flat-means-little-gas");

  await bench.show("Rule viewer");
  await page.getByLabel("Certainty of rise").fill("0.5");
  await page.getByLabel("kitchen is given").uncheck();
  await bench.see("#results p", /\(fermentation slow\).*CF 0\.25/);
  await page.getByRole("group", { name: "kitchen" }).getByRole("button", { name: "cold" }).click();
  await bench.see("#results p", /\(fermentation slow\).*CF 0\.70/);
});

test("commands run over several lines and come back, and markup stays text", [], {}, async (bench, page) => {
  const markup = "<img src=x onerror=alert(1)><b>bold</b>";
  await page.locator("#command").focus();
  await page.keyboard.type("(defclass P (is-a USER)\n(slot n))\n");
  await bench.see("#log .command", "(slot n))");
  await bench.type(`(progn (make-instance p of P (n "${markup}")) (printout t "${markup}") (assert (a "${markup}") CF 0.25))`);
  await page.locator("#facts li", { hasText: "CF 0.25" }).click();
  for (const panel of ["#log .output", "#facts", "#instances", "#explanation"]) {
    await bench.see(panel, markup);
  }
  assert.equal(await page.locator("#run-view :is(img, b)").count(), 0);

  await page.locator("#command").press("ArrowUp");
  assert.match(await page.locator("#command").inputValue(), /^\(progn/);
});

test("a saved file is loaded again, and its error shown",
  ["a.clp"], { files: { "a.clp": "(deffacts d (one))" } }, async (bench, page) => {
  await bench.see("#facts", "(one)");
  bench.save("a.clp", "(deffacts d (two))\n(defrule r (two) => (prinout t 2))");
  await bench.see("#problems .place", "a.clp:2:22");
  await bench.see("#problems mark", "prinout");
  await bench.see("#problems", /Hint: .*printout/);

  bench.save("a.clp", "(deffacts d (three))");
  await bench.see("#facts", "(three)");
  await page.locator("#problems").waitFor({ state: "hidden" });
});

test("100,000 facts, endless output and a cycle leave the page usable", [], {}, async (bench, page) => {
  await bench.type("(loop-for-count (?i 100000) (assert (item ?i)))");
  await bench.see("#facts .count", "100,001");
  await page.getByLabel("Filter facts").fill("item 4242)");
  await bench.see("#facts li", "f-4242");

  await bench.type('(while TRUE (printout t "more" crlf))');
  await page.locator("#log.cut").waitFor();
  await bench.press("Stop");
  await bench.see("#log .warning", "interrupted");
  assert.ok((await page.locator("#log").textContent()).length < 200_000);

  await bench.type("(defrule cycle ?f <- (tick) => (retract ?f) (assert (tick))) (assert (tick)) (run)");
  await bench.see("#status", /Running: .* rules fired/);
  await page.keyboard.press("Control+c");
  await page.locator("#status.idle").waitFor();
  await bench.see("#facts li", "(item 4242)");
  assert.ok((await page.locator("*").count()) < 2000);
});

for (const signal of ["SIGINT", "SIGKILL"]) {
  test(`the page says that the command has ended by ${signal}`, ["shower"], {}, async (bench) => {
    await bench.see("#facts", "(step 0)");
    bench.command.kill(signal);
    await bench.page.locator("#ended").waitFor();
    await bench.see("#facts", "(step 0)");
  });
}
