// VS Code cannot be run in CI, so these tests give the extension stand-ins for it and for its client.
import assert from "node:assert/strict";
import Module, { createRequire } from "node:module";
import { test } from "node:test";

const require = createRequire(import.meta.url);

async function activated({ settings = {}, document, program, starts = true }) {
  const seen = { commands: {}, messages: [] };
  const say = (message) => seen.messages.push(message);
  const standIns = {
    "vscode": {
      commands: { registerCommand: (name, action) => (seen.commands[name] = action) },
      workspace: {
        getConfiguration: () => ({ get: (name, fallback) => settings[name] ?? fallback }),
        createFileSystemWatcher: () => ({}),
        onDidChangeConfiguration: () => ({}),
        saveAll: async () => (seen.saved = true),
      },
      window: {
        activeTextEditor: document && { document },
        showErrorMessage: say,
        showInformationMessage: say,
        createTerminal: (options) => ({ show: () => (seen.terminal = options) }),
      },
      tasks: { executeTask: async () => (seen.ran = seen.process) },
      TaskScope: {},
      Task: class {},
      ProcessExecution: class {
        constructor(...process) {
          seen.process = process;
        }
      },
    },
    "vscode-languageclient/node": {
      LanguageClient: class {
        constructor(_id, _name, server) {
          seen.server = server;
        }
        start = async () => assert.ok(starts);
        sendRequest = async () => program;
      },
    },
  };
  const load = Module._load;
  Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);
  delete require.cache[require.resolve("../extension.js")];
  const extension = require("../extension.js");
  Module._load = load;
  await extension.activate({ subscriptions: [] });
  return seen;
}

const fileName = "/my rules/a.clp";
const document = { fileName, languageId: "clips", uri: { scheme: "file", fsPath: fileName } };

test("it starts the server, and has the commands that it declares", async () => {
  const seen = await activated({ settings: { path: "/opt/fuzzy clips" } });
  assert.deepEqual(seen.server, { command: "/opt/fuzzy clips", args: ["lsp"] });
  assert.deepEqual(Object.keys(seen.commands), require("../package.json").contributes.commands.map((declared) => declared.command));
});

test("a file is saved, and run with its program", async () => {
  const seen = await activated({ document, settings: { dialect: "6.4" }, program: { files: ["/t.clp", fileName], folder: "/" } });
  await seen.commands["fuzzyclips.run"]();
  assert.ok(seen.saved);
  assert.deepEqual(seen.ran, ["fuzzyclips", ["run", "--dialect", "6.4", "/t.clp", fileName], { cwd: "/" }]);
});

test("without a server it says what to set, and runs the file alone", async () => {
  const seen = await activated({ document, starts: false });
  assert.match(seen.messages[0], /fuzzyclips\.path/);
  await seen.commands["fuzzyclips.run"]();
  assert.deepEqual(seen.ran, ["fuzzyclips", ["run", fileName], { cwd: "/my rules" }]);
});

test("without a file there is nothing to run", async () => {
  const seen = await activated({});
  await seen.commands["fuzzyclips.run"]();
  assert.equal(seen.ran, undefined);
  assert.match(seen.messages[0], /Open a CLIPS file/);
});

test("the prompt opens in the folder of the file", async () => {
  const seen = await activated({ document });
  seen.commands["fuzzyclips.prompt"]();
  assert.deepEqual(seen.terminal, { name: "FuzzyCLIPS", shellPath: "fuzzyclips", shellArgs: [], cwd: "/my rules" });
});
