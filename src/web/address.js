// The address holds the page's input, and people keep addresses: docs/web.md gives the format. A
// field's name, its meaning and its default in page.html must never change.

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Field */

/** @param {ParentNode} parent */
export function fieldsOf(parent) {
    return /** @type {Field[]} */ ([
        ...parent.querySelectorAll("[name]:is(input, select, textarea)"),
    ]);
}

/** @param {Field} field */
function defaultOf(field) {
    return field instanceof HTMLSelectElement
        ? ([...field.options].find((option) => option.defaultSelected) ?? field.options[0]).value
        : field.defaultValue;
}

/**
 * Every field of the open tab, and those of the others that were changed.
 * @param {string} tab
 */
export function addressOf(tab) {
    const pairs = new URLSearchParams({ v: "1", tab });
    for (const field of fieldsOf(document)) {
        const shown = field.form?.id === tab && field.value !== "";
        if (shown || field.value !== defaultOf(field)) {
            pairs.set(field.name, field.value);
        }
    }
    return `#${pairs}`;
}

/**
 * Fills in the fields. `lost` names what this page does not know, as from a later one.
 * @param {string} address
 */
export function openAddress(address) {
    const pairs = new URLSearchParams(address.slice(1));
    const tab = pairs.get("tab") ?? "";
    for (const field of fieldsOf(document)) {
        const value = pairs.get(field.name) ?? defaultOf(field);
        field.value = value;
        if (field instanceof HTMLSelectElement && field.value !== value) {
            field.value = defaultOf(field);
        } else {
            pairs.delete(field.name);
        }
    }
    return { tab, lost: [...pairs.keys()].filter((name) => name !== "v" && name !== "tab") };
}
