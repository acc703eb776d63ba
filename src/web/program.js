// Runs the WebAssembly program as a shell would, with the little of WASI that it needs.

/** @typedef {{status: number, output: string, messages: string}} Result */

const BAD_DESCRIPTOR = 8;

class Exit extends Error {
    /** @param {number} status */
    constructor(status) {
        super(`exit status ${status}`);
        this.status = status;
    }
}

/** @param {string} base64 */
export function compileProgram(base64) {
    return WebAssembly.compile(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
}

/**
 * Each run has an instance of its own, so that nothing is left over from the one before.
 * @param {WebAssembly.Module} program
 * @param {string[]} words The command line after "clipspace".
 * @param {string} input
 * @returns {Promise<Result>}
 */
export async function runProgram(program, words, input = "") {
    const encoder = new TextEncoder();
    const args = ["clipspace", ...words].map((word) => encoder.encode(`${word}\0`));
    let unread = encoder.encode(input);
    const streams = ["", "", ""];
    const decoders = streams.map(() => new TextDecoder());
    /** @type {WebAssembly.Memory} */
    let memory;
    const view = () => new DataView(memory.buffer);
    /** @type {(at: number, size: number) => Uint8Array} */
    const bytes = (at, size) => new Uint8Array(memory.buffer, at, size);

    /** @type {(move: (descriptor: number, buffer: Uint8Array) => number) => Function} */
    const transfer =
        (move) =>
        /** @type {(descriptor: number, list: number, count: number, totalAt: number) => 0} */
        (descriptor, list, count, totalAt) => {
            let total = 0;
            for (let at = list; at < list + 8 * count; at += 8) {
                const buffer = bytes(view().getUint32(at, true), view().getUint32(at + 4, true));
                total += move(descriptor, buffer);
            }
            view().setUint32(totalAt, total, true);
            return 0;
        };

    /** @type {Record<string, Function>} */
    const system = {
        /** @type {(countAt: number, sizeAt: number) => 0} */
        args_sizes_get: (countAt, sizeAt) => {
            view().setUint32(countAt, args.length, true);
            view().setUint32(
                sizeAt,
                args.reduce((size, arg) => size + arg.length, 0),
                true,
            );
            return 0;
        },
        /** @type {(list: number, at: number) => 0} */
        args_get: (list, at) => {
            args.forEach((arg, i) => {
                view().setUint32(list + 4 * i, at, true);
                bytes(at, arg.length).set(arg);
                at += arg.length;
            });
            return 0;
        },
        fd_read: transfer((_, buffer) => {
            const part = unread.subarray(0, buffer.length);
            buffer.set(part);
            unread = unread.subarray(part.length);
            return part.length;
        }),
        fd_write: transfer((descriptor, buffer) => {
            streams[descriptor] += decoders[descriptor].decode(buffer, { stream: true });
            return buffer.length;
        }),
        /** @type {(status: number) => never} */
        proc_exit: (status) => {
            throw new Exit(status);
        },
    };

    /** @type {WebAssembly.Imports} */
    const imports = {};
    for (const { module, name } of WebAssembly.Module.imports(program)) {
        imports[module] ??= {};
        imports[module][name] = system[name] ?? (() => BAD_DESCRIPTOR); // There are no files.
    }
    const { exports } = await WebAssembly.instantiate(program, imports);
    memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    let status = 0;
    try {
        /** @type {Function} */ (exports._start)();
    } catch (error) {
        status = error instanceof Exit ? error.status : 1;
        streams[2] += error instanceof Exit ? "" : `clipspace: the program stopped: ${error}\n`;
    }
    return { status, output: streams[1], messages: streams[2] };
}
