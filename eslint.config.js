import js from "@eslint/js";
import globals from "globals";

const page = "internal/app/workbench/page/**/*.js";

export default [
  js.configs.recommended,
  {
    rules: {
      "curly": "error",
      "eqeqeq": "error",
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { ignores: [page], languageOptions: { globals: globals.node } },
  {
    files: [page],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "What a program says must stay text. Make elements with dom.js.",
        })),
      ],
    },
  },
  // VS Code loads an extension with require.
  { files: ["editors/vscode/*.js"], languageOptions: { sourceType: "commonjs" } },
  // These tests hand functions to the page.
  { files: [".ci/browser/*.js"], languageOptions: { globals: globals.browser } },
];
