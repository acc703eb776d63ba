// Turns each tab's form into a command line, runs it and shows the answer.
import { addressOf, fieldsOf, openAddress } from "./address.js";
import { Drawing } from "./drawing.js";
import { compileProgram, runProgram } from "./program.js";
import { element, typeset, typesetMessages } from "./report.js";

/** @type {(selector: string, parent?: ParentNode) => HTMLElement} */
const one = (selector, parent = document) =>
    /** @type {HTMLElement} */ (parent.querySelector(selector));
/** @type {(selector: string) => HTMLElement[]} */
const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
/** @type {(name: string) => HTMLInputElement} */
const field = (name) => /** @type {HTMLInputElement} */ (one(`[name="${name}"]`));

const program = compileProgram(one("#program").textContent ?? "");
const drawing = new Drawing(one("#drawing"));
const tabs = all("[role=tab]");
const examples = all("[data-example]");
let tab = "explain";
let latestRun = 0;
let addressTimer = 0;

/** The open tab's command. Fields with the same data-option are joined by commas. */
function commandLine() {
    /** @type {Map<string, string[]>} */
    const options = new Map();
    for (const input of fieldsOf(one(`#${tab}`))) {
        const name = input.dataset.option;
        if (name && input.value.trim() && !input.closest("[hidden]")) {
            options.set(name, [...(options.get(name) ?? []), input.value.trim()]);
        }
    }
    const words = [...options].map(([name, values]) => `--${name}=${values.join(",")}`);
    return [tab, ...words, ...(tab === "trace" ? ["--", field("trace.point").value] : [])];
}

/** @param {string} word */
function quoteForShell(word) {
    return /^[\w=,.:/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** @param {string} text */
function codeBlock(text) {
    return Object.assign(element("pre", text.trimEnd()), { tabIndex: 0 });
}

/**
 * Source code, and the wide table of gaps, keep their columns.
 * @param {string[]} words
 * @param {string} output
 */
function blocksOf(words, output) {
    if (words[0] === "depth") {
        return output
            .split("\n\n")
            .flatMap((part) => (part.includes("  ") ? codeBlock(part) : typeset(part)));
    }
    const isCode = output && words.some((word) => /^--format=(?!text)/.test(word));
    return isCode ? [codeBlock(output)] : typeset(output);
}

async function answer() {
    const run = ++latestRun;
    const words = commandLine();
    const input = field("explain.text").value;
    const waiting = tab === "explain" && !input.trim();
    const plotted = tab === "depth";
    const compiled = await program;
    const result = await runProgram(compiled, words, input);
    const picture = await runProgram(
        compiled,
        plotted ? [...words, "--output=plot.svg"] : ["outline", ...words],
        input,
    );
    if (run !== latestRun) {
        return;
    }
    const hint = element("p", "Paste a matrix, or try one of the examples.", "hint");
    one("#messages").replaceChildren(...(waiting ? [hint] : typesetMessages(result.messages)));
    one("#answer").replaceChildren(...blocksOf(words, result.output));
    one("#copy-answer").hidden = !result.output;
    one("#copy-answer").onclick = () => copy(result.output, "Copied the answer.");
    one("#command").replaceChildren(
        ...["clipspace", ...words].flatMap((word) => [element("span", quoteForShell(word)), " "]),
    );
    one("#drawing").hidden = plotted;
    one("#plot").hidden = !plotted || !picture.output;
    if (plotted) {
        one("#plot img").setAttribute(
            "src",
            `data:image/svg+xml,${encodeURIComponent(picture.output)}`,
        );
    } else {
        drawing.show(picture.output);
    }
    one("main").setAttribute("aria-busy", "false");
}

/** @param {HTMLInputElement} slider */
const isLogarithmic = (slider) => "logarithmic" in slider.dataset;

function refresh() {
    for (const button of tabs) {
        const open = button.dataset.tab === tab;
        button.setAttribute("aria-selected", String(open));
        button.tabIndex = open ? 0 : -1;
        one(`#${button.dataset.tab}`).hidden = !open;
    }
    for (const part of all("[data-when]")) {
        // Such as "matrix.lens=perspective", or "name" if set.
        const [name, value] = (part.dataset.when ?? "").split("=");
        part.hidden = value ? field(name).value !== value : !field(name).value;
    }
    for (const slider of /** @type {HTMLInputElement[]} */ (all("[data-slides]"))) {
        const text = field(slider.dataset.slides ?? "").value;
        const value = /^inf/i.test(text) ? Number.MAX_VALUE : parseFloat(text);
        if (slider !== document.activeElement) {
            slider.value = String(isLogarithmic(slider) ? Math.log10(value) : value);
        }
        slider.setAttribute("aria-valuetext", text);
    }
    one("main").dataset.tab = tab;
    one("main").setAttribute("aria-labelledby", `${tab}-tab`);
    one("main").setAttribute("aria-busy", "true");
    answer().catch((error) => {
        one("#messages").replaceChildren(element("p", `Cannot run WebAssembly: ${error}`, "error"));
    });
}

function storeAddress() {
    history.replaceState(null, "", addressOf(tab));
}

function changed() {
    refresh();
    clearTimeout(addressTimer);
    addressTimer = setTimeout(storeAddress, 150); // Browsers limit how often it may change.
}

function readAddress() {
    clearTimeout(addressTimer);
    const opened = openAddress(location.hash);
    tab = tabs.some((button) => button.dataset.tab === opened.tab) ? opened.tab : "explain";
    one("#status").textContent = opened.lost.length
        ? `This page does not know the address's ${opened.lost.join(", ")}.`
        : "";
    refresh();
}

/**
 * @param {string} text
 * @param {string} done
 */
async function copy(text, done) {
    try {
        await navigator.clipboard.writeText(text);
        one("#status").textContent = done;
    } catch {
        one("#status").textContent = "The browser would not copy. Select the text instead.";
    }
    setTimeout(() => one("#status").replaceChildren(), 3000);
}

document.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement && target.dataset.slides) {
        const value = isLogarithmic(target)
            ? (10 ** target.valueAsNumber).toPrecision(2)
            : target.value;
        const endless = "endless" in target.dataset && target.value === target.max;
        field(target.dataset.slides).value = endless ? "inf" : String(Number(value));
    }
    changed();
});
document.addEventListener("submit", (event) => event.preventDefault());
window.addEventListener("hashchange", readAddress);

tabs.forEach((button, index) => {
    button.addEventListener("click", () => {
        tab = button.dataset.tab ?? tab;
        changed();
    });
    button.addEventListener("keydown", (event) => {
        const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
        if (to !== undefined) {
            const next = tabs[(to + tabs.length) % tabs.length];
            next.focus();
            next.click();
            event.preventDefault();
        }
    });
});
for (const button of examples) {
    button.addEventListener("click", () => {
        /** @type {HTMLFormElement} */ (one("#explain")).reset();
        field("explain.text").value = button.dataset.example ?? "";
        changed();
    });
}
one("#copy-link").addEventListener("click", () => {
    storeAddress();
    copy(location.href, "Copied a link that holds your input.");
});
field("explain.text").addEventListener("paste", () => {
    // A paste replaces an example.
    if (examples.some((button) => button.dataset.example === field("explain.text").value)) {
        field("explain.text").select();
    }
});
readAddress();
if (!location.hash) {
    field("explain.text").value = examples[0].dataset.example ?? "";
    refresh();
}
