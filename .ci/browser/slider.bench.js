// Measures the time from a move of a slider until the page has laid out the answer,
// for 49 rules with bell curves, all of which fire. See docs/developing.md.

import { Bench, gridOfRules, launchBrowser } from "./harness.js";

const moves = 200;

async function move(value) {
  const slider = document.querySelector('input[type="range"]');
  const drawn = new Promise((resolve) => {
    const observer = new MutationObserver(() => resolve(observer.disconnect()));
    observer.observe(document.getElementById("results"), { childList: true });
  });
  const start = performance.now();
  slider.value = value;
  slider.dispatchEvent(new Event("input"));
  await drawn;
  document.body.getBoundingClientRect();
  return performance.now() - start;
}

const browser = await launchBrowser();
const bench = await Bench.open(browser, ["grid.clp"], { files: { "grid.clp": gridOfRules(7) } });
try {
  await bench.page.locator("#map .present").waitFor();
  const times = [];
  for (let i = 0; i < moves; i++) {
    times.push(await bench.page.evaluate(move, (6 * i) / moves));
  }
  times.sort((a, b) => a - b);
  console.log(`median ${times[moves / 2].toFixed(1)} ms, 95th percentile ${times[moves * 0.95].toFixed(1)} ms`);
} finally {
  await bench.close();
  await browser.close();
}
