// Takes the README's picture of the page. Usage: node picture.js OUTPUT.png
import { launch, PAGE, settled } from "./browser.js";

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1240, height: 960 } });
await page.goto(PAGE);
await page.getByRole("button", { name: "Projection", exact: true }).click();
await settled(page);
await page.mouse.move(0, 0);
await page.screenshot({ path: process.argv[2], fullPage: true });
await browser.close();
