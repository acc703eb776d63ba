import js from "@eslint/js";
import globals from "globals";

// Paths are from the repository's root, where ./dev runs it.
export default [
    js.configs.recommended,
    {
        languageOptions: { globals: globals.browser },
        rules: {
            eqeqeq: "error",
            "prefer-const": ["error", { ignoreReadBeforeAssign: true }],
            "no-eval": "error",
            // Pasted text must never become markup.
            "no-restricted-properties": [
                "error",
                ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
                    property,
                })),
            ],
        },
    },
    { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
