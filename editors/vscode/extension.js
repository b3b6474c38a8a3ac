const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

function start() {
  const settings = workspace.getConfiguration("streamproof");
  const languages = ["streamproof", ...(settings.get("documents") ? ["markdown", "latex"] : [])];
  client = new LanguageClient(
    "streamproof",
    { command: settings.get("path"), args: ["lsp"] },
    {
      documentSelector: [
        { scheme: "untitled", language: "streamproof" },
        ...languages.map((language) => ({ scheme: "file", language })),
      ],
      initializationOptions: {
        allowAxioms: settings.get("allowAxioms"),
        symbols: settings.get("symbols"),
      },
    },
  );
  // The client shows the error itself, and a corrected setting starts it again.
  return client.start().catch(() => {});
}

async function stop() {
  if (client?.isRunning()) await client.stop();
}

exports.activate = (context) => {
  let started = start();
  context.subscriptions.push(
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("streamproof")) started = started.then(stop).then(start, start);
    }),
  );
  return started;
};

exports.deactivate = stop;
