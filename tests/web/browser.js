// Starts the Chromium that is on PATH, or the one that CHROMIUM names.
import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

export const PAGE = new URL("../../build/web/clipspace.html", import.meta.url).href;

export function launch() {
    const onPath = process.env.PATH.split(path.delimiter).map((folder) =>
        path.join(folder, "chromium"),
    );
    return chromium.launch({
        executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
        args: ["--disable-gpu", "--disable-quic"],
    });
}

export function settled(page) {
    return page.evaluate(async () => {
        for (let waited = 0; !document.querySelector("main[aria-busy=false]"); waited += 5) {
            if (waited > 60000) {
                throw new Error("the page gave no answer");
            }
            await new Promise((resolve) => setTimeout(resolve, 5));
        }
    });
}
