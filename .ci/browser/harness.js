// Starts the command and a browser for the tests. FUZZYCLIPS is the path of the
// command, and CHROMIUM that of the browser; .ci/workbench sets both.
// DELAY holds requests and answers back at random, by up to so many milliseconds.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

export const laptop = { width: 1366, height: 680 };
export const halfLaptop = { width: 683, height: 680 };

const patience = 60_000;

/** Runs in the page. */
function delayAtRandom(longest) {
  const { fetch } = globalThis;
  const pause = () => new Promise((resolve) => setTimeout(resolve, Math.random() < 0.5 ? 0 : Math.random() * longest));
  globalThis.fetch = async (...request) => {
    await pause();
    const response = await fetch(...request);
    await pause();
    return response;
  };
}

export function launchBrowser() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
}

/** A workbench in a folder of its own, with a page on it. */
export class Bench {
  /** Errors of the page's scripts, and requests to other addresses. */
  faults = [];

  static async open(browser, args, { files = {}, viewport = laptop, colorScheme = "light" } = {}) {
    const bench = new Bench();
    bench.folder = mkdtempSync(join(tmpdir(), "workbench"));
    for (const [name, text] of Object.entries(files)) {
      bench.save(name, text);
    }
    bench.command = spawn(process.env.FUZZYCLIPS, ["workbench", "--no-browser", ...args], {
      cwd: bench.folder,
      stdio: ["ignore", "pipe", "ignore"],
    });
    bench.exited = once(bench.command, "exit");
    const failed = bench.exited.then(([status]) => assert.fail(`the command ended with status ${status}`));
    [bench.address] = await Promise.race([once(createInterface(bench.command.stdout), "line"), failed]);

    bench.page = await browser.newPage({ viewport, colorScheme });
    bench.page.setDefaultTimeout(patience);
    bench.page.on("pageerror", (error) => bench.faults.push(error.stack));
    bench.page.on("request", (request) => {
      if (!request.url().startsWith(bench.address) && !request.url().startsWith("blob:")) {
        bench.faults.push(`asked for ${request.url()}`);
      }
    });
    if (process.env.DELAY) {
      await bench.page.addInitScript(delayAtRandom, Number(process.env.DELAY));
    }
    await bench.page.goto(bench.address);
    await bench.page.locator('[role="tab"][aria-selected="true"]').waitFor();
    return bench;
  }

  async close() {
    await this.page.unrouteAll({ behavior: "ignoreErrors" });
    await this.page.close();
    this.command.kill();
    await this.exited;
    rmSync(this.folder, { recursive: true });
    assert.deepEqual(this.faults, []);
  }

  /** Never lets the command see half a file, however slow the machine. */
  save(name, text) {
    const path = join(this.folder, name);
    writeFileSync(`${path}~`, text);
    renameSync(`${path}~`, path);
  }

  /** Holds back the page's requests of a name until release is called. The first of them resolves reached. */
  async hold(name) {
    const gate = {};
    const released = new Promise((resolve) => (gate.release = resolve));
    let reach;
    gate.reached = new Promise((resolve) => (reach = resolve));
    await this.page.route(`**/api/${name}`, async (route) => {
      reach();
      await released;
      await route.continue();
    });
    return gate;
  }

  /** Returns what the command prints, outside the workbench, for commands on standard input. */
  printed(args, input = "") {
    return execFileSync(process.env.FUZZYCLIPS, args, { cwd: this.folder, input, encoding: "utf8" });
  }

  /** Waits until an element shows some text. */
  see(selector, hasText) {
    return this.page.locator(selector, { hasText }).first().waitFor();
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  show(name) {
    return this.page.getByRole("tab", { name }).click();
  }

  async type(text) {
    await this.page.locator("#command").fill(text);
    await this.page.keyboard.press("Enter");
  }

  set(input, value) {
    return this.page.getByLabel(`Value of ${input}`, { exact: true }).fill(value);
  }
}

/** Returns a function like test, whose tests share a browser and each get a workbench. */
export function benchTests() {
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());
  return (name, args, options, body) => test(name, async () => {
    const bench = await Bench.open(browser, args, options);
    try {
      await body(bench, bench.page);
    } finally {
      await bench.close();
    }
  });
}

/** Returns a controller with a rule for each pair of terms of x and y. */
export function gridOfRules(size) {
  const indexes = [...Array(size).keys()];
  const terms = indexes.map((i) => `(t${i} (gauss-curve ${i} 0.5))`).join(" ");
  const templates = ["x", "y", "z"].map((name) => `(deftemplate ${name} 0 ${size - 1} (${terms}))`);
  const rules = indexes.flatMap((x) =>
    indexes.map((y) => `(defrule r${x}-${y} (x t${x}) (y t${y}) => (assert (z t${(x + y) >> 1})))`));
  return [...templates, ...rules].join("\n");
}
