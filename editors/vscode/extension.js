const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const section = "fuzzyclips";
const languages = ["clips", "fuzzy-model"];

/**
 * How to start a program.
 * @typedef {{files: string[], folder: string}} Launch
 */

/** @type {LanguageClient | undefined} */
let client;
/** @type {vscode.FileSystemWatcher | undefined} */
let watcher;

/** @returns {string} */
function command() {
  return vscode.workspace.getConfiguration(section).get("path") || "fuzzyclips";
}

/** @returns {string[]} */
function dialectFlag() {
  const dialect = vscode.workspace.getConfiguration(section).get("dialect", "");
  return dialect ? ["--dialect", dialect] : [];
}

async function startServer() {
  client = new LanguageClient(section, "FuzzyCLIPS", { command: command(), args: ["lsp"] }, {
    documentSelector: languages.flatMap((language) => [{ language, scheme: "file" }, { language, scheme: "untitled" }]),
    synchronize: { configurationSection: section, fileEvents: watcher },
  });
  try {
    await client.start();
  } catch {
    client = undefined;
    vscode.window.showErrorMessage(`Cannot start "${command()} lsp". Put the full path of fuzzyclips in the setting fuzzyclips.path.`);
  }
}

async function stopServer() {
  await client?.dispose();
  client = undefined;
}

/**
 * Asks the server for the files of a document's program.
 * @param {vscode.TextDocument} document
 * @returns {Promise<Launch>}
 */
async function launchOf(document) {
  const alone = { files: [document.fileName], folder: path.dirname(document.fileName) };
  /** @type {Promise<Launch | null> | undefined} */
  const answer = client?.sendRequest("fuzzyclips/program", { uri: document.uri.toString() });
  // If the server has none, running the file shows what is wrong with it.
  return (await answer?.catch(() => null)) ?? alone;
}

// Neither command goes through a shell, so no path needs quotes on any system.

async function run() {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || document.isUntitled || !languages.includes(document.languageId)) {
    vscode.window.showInformationMessage("Open a CLIPS file, and save it, to run it.");
    return;
  }
  await vscode.workspace.saveAll(false);
  const { files, folder } = await launchOf(document);
  const execution = new vscode.ProcessExecution(command(), ["run", ...dialectFlag(), ...files], { cwd: folder });
  // Unlike a terminal of its own, that of a task stays open when the program has ended.
  const task = new vscode.Task({ type: section }, vscode.TaskScope.Workspace, path.basename(document.fileName), section, execution);
  task.presentationOptions = { clear: true, focus: true };
  await vscode.tasks.executeTask(task);
}

function openPrompt() {
  const uri = vscode.window.activeTextEditor?.document.uri;
  const cwd = uri?.scheme === "file" ? path.dirname(uri.fsPath) : undefined;
  vscode.window.createTerminal({ name: "FuzzyCLIPS", shellPath: command(), shellArgs: dialectFlag(), cwd }).show();
}

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  watcher = vscode.workspace.createFileSystemWatcher("**/*.{clp,CLP,clips,bat,fis,fcl,fll}");
  context.subscriptions.push(
    watcher,
    vscode.commands.registerCommand("fuzzyclips.run", run),
    vscode.commands.registerCommand("fuzzyclips.prompt", openPrompt),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(`${section}.path`)) {
        await stopServer();
        await startServer();
      }
    }),
  );
  await startServer();
}

module.exports = { activate, deactivate: stopServer };
