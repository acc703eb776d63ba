// Takes the README's picture of the page. Usage: node picture.js OUTPUT.png
import { launch, PAGE, settled } from "./browser.js";

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1240, height: 800 } });
await page.goto(PAGE);
await settled(page);
await page.screenshot({ path: process.argv[2], fullPage: true });
await browser.close();
