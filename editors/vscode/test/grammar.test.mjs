import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (path) => readFileSync(new URL(path, import.meta.url));

await oniguruma.loadWASM(read("../node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(read("../clips.tmLanguage.json")),
});
const grammar = await registry.loadGrammar("source.clips");

function tokenize(text) {
  const coloured = [];
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens.filter((token) => token.scopes.length > 1)) {
      coloured.push(`${line.slice(startIndex, endIndex)} ${scopes.at(-1).replace(/\.clips$/, "")}`);
    }
  }
  return { coloured, depth: state.depth };
}

for (const [text, expected] of Object.entries({
  "(defrule MAIN::año ; why": ["defrule storage.type", "MAIN::año entity.name.function", "; why comment.line.semicolon"],
  "(defglobal ?*top* = -1.5e3)": ["defglobal storage.type", "?*top* variable.other.global", "-1.5e3 constant.numeric"],
  "?f<- (age ?n&:(< ?n 18) $?)": [
    "?f variable.other", "<- keyword.operator", "age support.function", "?n variable.other", "& keyword.operator",
    ": keyword.operator", "< support.function", "?n variable.other", "18 constant.numeric", "$? variable.other",
  ],
  "(not (a)) =>": ["not keyword.operator.word", "a support.function", "=> keyword.control"],
  "(slot size (default nil))": ["slot storage.modifier", "size variable.other.member", "default storage.modifier", "nil constant.language"],
  "(0 1) CF [pump]": ["0 constant.numeric", "1 constant.numeric", "CF keyword.control", "[pump] constant.other.instance"],
  "(iffy then-again 3rd x-1 ok?)": ["iffy support.function"],
  '"a\\";\nb" c': [
    '" string.quoted.double', "a string.quoted.double", '\\" constant.character.escape', "; string.quoted.double",
    "b string.quoted.double", '" string.quoted.double',
  ],
})) {
  test(JSON.stringify(text), () => assert.deepEqual(tokenize(text).coloured, expected));
}

test("the examples end outside any string, and each of their constructs is coloured", () => {
  const examples = readdirSync(new URL("../../../examples", import.meta.url), { recursive: true }).filter((name) => name.endsWith(".clp"));
  assert.ok(examples.length > 0);
  for (const name of examples) {
    const text = read(`../../../examples/${name}`).toString();
    const { coloured, depth } = tokenize(text);
    assert.equal(depth, 1, name);
    assert.equal(coloured.filter((token) => token.endsWith(" storage.type")).length, text.match(/^\(def/gm)?.length ?? 0, name);
  }
});
