// Drives the page in headless Chromium, offline, and holds its answers against the program's.
// CLIPSPACE names the program.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, afterEach, before, test } from "node:test";
import { launch, PAGE, settled } from "./browser.js";

const MATRICES = new URL("../cli/matrices/", import.meta.url);
const USUAL = "0.974279 0 0 0\n0 1.732051 0 0\n0 0 -1.002002 -0.2002\n0 0 -1 0";

let browser, page;
const complaints = [];

before(async () => {
    browser = await launch();
    const context = await browser.newContext({
        offline: true,
        permissions: ["clipboard-read", "clipboard-write"],
    });
    page = await context.newPage();
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => complaints.push(message.text()));
    page.on("request", (request) => {
        if (!request.url().startsWith(PAGE) && !request.url().startsWith("data:")) {
            complaints.push(`fetched ${request.url()}`);
        }
    });
});
afterEach(() => assert.deepEqual(complaints.splice(0), []));
after(() => browser.close());

function program(line, input = "") {
    const result = spawnSync(process.env.CLIPSPACE, line.split(" "), { input, encoding: "utf8" });
    assert.equal(result.status, 0, result.stderr ?? result.error);
    return result.stdout;
}

async function open(address) {
    await page.goto("about:blank");
    await page.goto(PAGE + address);
    await settled(page);
}

async function fill(name, value) {
    await page.fill(`[name="${name}"]`, value);
    await settled(page);
}

// The page sets the same words in tables and lists.
async function assertAnswer(expected) {
    const words = (text) => text.replace(/^- /gm, "").trim().split(/\s+/).join(" ");
    await settled(page);
    assert.equal(words(await page.innerText("#answer")), words(expected));
}

const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
const drawn = (selector) => page.locator(`#drawing ${selector}`).count();

test("it is one file of under 1 MB", () => {
    assert.ok(statSync(new URL(PAGE)).size < 1e6);
});

test("it explains each sample as the program does", async () => {
    await open("");
    for (const name of readdirSync(MATRICES)) {
        const text = readFileSync(new URL(name, MATRICES), "utf8");
        await fill("explain.text", text);
        await assertAnswer(program("explain", text));
        assert.ok((await drawn("polygon.side")) >= 4, name);
    }
});

test("the frustum has the lens's shape and planes", async () => {
    await open(`#explain.text=${encodeURIComponent(USUAL)}`);
    const labels = await page.locator("#drawing text:is(.near, .far)").allTextContents();
    assert.deepEqual(labels, ["far 100", "near 0.1"]);
    // Seen from behind the eye, the far plane has the lens's aspect.
    await page.focus("#drawing svg");
    for (const key of [...Array(7).fill("ArrowRight"), ...Array(3).fill("ArrowUp")]) {
        await page.keyboard.press(key);
    }
    const box = await page.locator("#drawing polygon.far").evaluate((plane) => {
        const { width, height } = plane.getBBox();
        return { width, height };
    });
    assert.ok(Math.abs(box.width / box.height - 16 / 9) < 0.02, JSON.stringify(box));
});

test("a projection is built and copied with the keyboard alone", async () => {
    await open("");
    for (const key of ["Tab", "ArrowRight", "Tab", "Tab", "ArrowRight", "ArrowRight"]) {
        await page.keyboard.press(key);
    }
    for (const key of ["Tab", "Tab", "Tab", "Tab", "End"]) {
        await page.keyboard.press(key);
    }
    const expected = program("matrix --fov 62 --far inf");
    await assertAnswer(expected);
    await page.press("#copy-answer", "Enter");
    assert.equal(await clipboard(), expected);
});

// Addresses that were handed out. Add to these, and never change one.
test("addresses of version 1 open whole", async () => {
    const K = "500 0 320\n0 500 240\n0 0 1";
    await open(
        "#v=1&tab=explain&explain.text=500+0+320%0A0+500+240%0A0+0+1&explain.layout=rows" +
            "&explain.axes=opencv&explain.size=640x480&explain.from=opengl&explain.to=vulkan%2Creversed" +
            "&explain.format=glsl&explain.near=0.5&explain.far=20",
    );
    await assertAnswer(
        program(
            "explain --layout rows --axes opencv --size 640x480 --from opengl " +
                "--to vulkan,reversed --format glsl --near 0.5 --far 20",
            K,
        ),
    );

    await open(
        "#v=1&tab=matrix&matrix.fov=45&matrix.height=8&matrix.near=2&matrix.far=30" +
            "&matrix.lens=orthographic&matrix.size=800x600&matrix.api=direct3d&matrix.depth=reversed" +
            "&matrix.handedness=left-handed&matrix.format=hlsl",
    );
    const rest =
        "--near 2 --far 30 --size 800x600 --setup direct3d,reversed,left-handed --format hlsl";
    await assertAnswer(program(`matrix --ortho 8 ${rest}`));
    await page.selectOption('[name="matrix.lens"]', "perspective");
    await assertAnswer(program(`matrix --fov 45 ${rest}`));

    await open(
        "#v=1&tab=trace&trace.point=-1%2C+2%2C+3&trace.eye=4%2C5%2C9&trace.target=0%2C1%2C0" +
            "&trace.size=640x480&trace.left=metal&trace.right=vulkan%2Cd16&trace.fov=70&trace.near=2" +
            "&trace.far=50",
    );
    await assertAnswer(
        program(
            "trace -1,2,3 --eye 4,5,9 --target 0,1,0 --size 640x480 " +
                "--left metal --right vulkan,d16 --fov 70 --near 2 --far 50",
        ),
    );
    assert.equal(await drawn("circle.point"), 1);

    await open("#v=1&tab=depth&depth.near=0.5&depth.far=2000&depth.at=300&depth.gap=0.002");
    const depth = "depth --predict-only --near 0.5 --far 2000 --at 300 --gap 0.002";
    const folder = mkdtempSync(path.join(tmpdir(), "clipspace-"));
    await assertAnswer(program(`${depth} -o ${folder}/plot.svg`));
    const plot = decodeURIComponent(await page.getAttribute("#plot img", "src"));
    assert.equal(plot, `data:image/svg+xml,${readFileSync(`${folder}/plot.svg`, "utf8")}`);
    rmSync(folder, { recursive: true });
});

test("a field that an address leaves out has the default of version 1", async () => {
    for (const [tab, line] of [
        ["matrix", "matrix --fov 60 --near 0.1 --far 100 --size 1280x720 --setup vulkan"],
        ["trace", "trace 1,1,-1 --eye 0,2,5 --fov 60 --near 1 --far 10"],
        ["depth", "depth --near 0.1 --far 10000 --at 500 --gap 0.01"],
    ]) {
        await page.goto(`${PAGE}#v=1&tab=${tab}&later=1`);
        await page.waitForSelector(`main[data-tab=${tab}]`);
        await assertAnswer(program(line));
        assert.match(await page.innerText("#status"), /does not know the address's later/);
    }
});

test("pasted text stays text, and comes back whole from a link", async () => {
    const text = `// <img src=x onerror="console.log(1)"></textarea><b> 100% & #é + 😀\n${USUAL}`;
    await open("");
    await fill("explain.text", text);
    await page.click("#copy-link");
    await open(new URL(await clipboard()).hash);
    assert.equal(await page.inputValue('[name="explain.text"]'), text);
    await assertAnswer(program("explain", text));

    await fill("explain.from", "<b>bold</b>");
    assert.match(await page.innerText("#messages .error"), /<b>bold<\/b>/);
    assert.equal(await page.locator("main b, main img[onerror], #answer *").count(), 0);
    await fill("explain.from", "");
    await fill("explain.text", "1 2 3");
    assert.match(await page.innerText("#messages .error"), /^Found 3 numbers/);
});

test("every tab and example fits a phone's width", async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    await open("");
    for (const button of [...(await page.$$("[data-example]")), ...(await page.$$("[role=tab]"))]) {
        await button.dispatchEvent("click");
        await settled(page);
        assert.equal(await page.locator("#messages *").count(), 0);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    }
});
