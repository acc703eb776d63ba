// Sets the program's 80-column text as paragraphs and tables, which fit any width. Every word goes
// in as text, never as markup.

/**
 * @param {string} tag
 * @param {string} text
 * @param {string} style
 */
export function element(tag, text = "", style = "") {
    return Object.assign(document.createElement(tag), { textContent: text, className: style });
}

/**
 * A matrix's row, a note, a row of named facts, or a line of a paragraph.
 * @param {string} line
 */
function kindOf(line) {
    if (/^ {4}( *-?\d\S*){4}$/.test(line) && line.trim().split(/ +/).length === 4) {
        return "matrix";
    }
    if (line.startsWith("- ")) {
        return "notes";
    }
    return /\S {2,}\S/.test(line) ? "facts" : "paragraph";
}

/**
 * @param {string} line
 * @param {boolean} named Whether the first cell names the row.
 */
function rowOf(line, named) {
    const row = element("tr");
    const cells = named
        ? line.replace(/^ {1,2}(?=\S)/, "").split(/ {2,}/)
        : line.trim().split(/ +/);
    row.append(...cells.map((cell, i) => element(named && i === 0 ? "th" : "td", cell)));
    return row;
}

/**
 * @param {string} text
 * @returns {HTMLElement[]}
 */
export function typeset(text) {
    /** @type {HTMLElement[]} */
    const blocks = [];
    /** @type {HTMLElement | null} What a wrapped line goes on from. */
    let open = null;
    for (const line of text.split("\n")) {
        const kind = kindOf(line);
        if (!line.trim()) {
            open = null;
        } else if (open && kind === "paragraph" && (line[0] === " " || open.tagName === "P")) {
            open.append(` ${line.trim()}`);
        } else if (kind === "paragraph") {
            open = element("p", line);
            blocks.push(open);
        } else {
            if (!open || blocks[blocks.length - 1].className !== kind) {
                blocks.push(element(kind === "notes" ? "ul" : "table", "", kind));
            }
            const item =
                kind === "notes" ? element("li", line.slice(2)) : rowOf(line, kind === "facts");
            blocks[blocks.length - 1].append(item);
            open = /** @type {HTMLElement} */ (item.lastElementChild ?? item);
        }
    }
    return blocks;
}

/**
 * Errors and warnings, without the names of the program and of its input.
 * @param {string} text
 */
export function typesetMessages(text) {
    return text
        .split(/^clipspace: /m)
        .filter(Boolean)
        .map((message) => {
            const warning = message.startsWith("warning: ");
            const words = message.replace(/^(warning: )?(standard input: )?/, "").trim();
            return element(
                "p",
                words[0].toUpperCase() + words.slice(1),
                warning ? "warning" : "error",
            );
        });
}
