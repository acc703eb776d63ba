// Draws the program's outline (see outline.h) as SVG, on a turntable that a drag or the arrow keys
// turn.

/** @typedef {[number, number, number]} Point */
/** @typedef {[style: string, label: string, ...points: Point[]]} Shape */

const WIDTH = 520;
const HEIGHT = 350;
const MARGIN = 30;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function svgElement(tag, attributes) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) {
        made.setAttribute(name, String(value));
    }
    return made;
}

export class Drawing {
    yaw = 1.05;
    pitch = 0.38;
    heading = 0; // Of the camera that is drawn. The yaw counts from there, so it is seen side on.
    /** @type {Shape[]} */
    shapes = [];

    /** @param {Element} figure Holds an svg and a figcaption. */
    constructor(figure) {
        this.svg = /** @type {SVGSVGElement} */ (figure.querySelector("svg"));
        this.caption = /** @type {Element} */ (figure.querySelector("figcaption"));
        this.svg.setAttribute("viewBox", `0 0 ${WIDTH} ${HEIGHT}`);
        this.svg.addEventListener("pointerdown", (event) => {
            this.svg.setPointerCapture(event.pointerId);
        });
        this.svg.addEventListener("pointermove", (event) => {
            if (this.svg.hasPointerCapture(event.pointerId)) {
                this.turn(-event.movementX / 120, event.movementY / 120);
            }
        });
        this.svg.addEventListener("keydown", (event) => {
            const way = ["ArrowRight", "ArrowLeft", "ArrowUp", "ArrowDown"].indexOf(event.key);
            if (way >= 0) {
                const step = way % 2 ? 0.15 : -0.15;
                this.turn(way < 2 ? step : 0, way < 2 ? 0 : step);
                event.preventDefault();
            }
        });
    }

    /** @param {string} outline */
    show(outline) {
        /** @type {Shape[]} */
        const shapes = outline
            .split("\n")
            .filter(Boolean)
            .map((line) => JSON.parse(line));
        const [x, , z] = shapes.find(([style]) => style === "gaze")?.[2] ?? [0, 0, -1];
        this.heading = Math.atan2(-x, -z);
        this.shapes = shapes.filter(([style]) => style !== "gaze");
        this.caption.textContent = this.shapes.find(([style]) => style === "caption")?.[1] ?? "";
        this.draw();
    }

    /**
     * @param {number} yaw
     * @param {number} pitch
     */
    turn(yaw, pitch) {
        this.yaw += yaw;
        this.pitch = Math.max(-1.5, Math.min(this.pitch + pitch, 1.5));
        this.draw();
    }

    /** @param {Point} point */
    flatten([x, y, z]) {
        const yaw = this.heading + this.yaw;
        const towards = x * Math.sin(yaw) + z * Math.cos(yaw);
        return [
            x * Math.cos(yaw) - z * Math.sin(yaw),
            towards * Math.sin(this.pitch) - y * Math.cos(this.pitch),
        ];
    }

    /** @returns {(point: Point) => number[]} Places points so that all but the grid fits. */
    fit() {
        const points = this.shapes.flatMap(([style, , ...rest]) => (style === "grid" ? [] : rest));
        const [across, down] = [0, 1].map((axis) => {
            const values = points.map((point) => this.flatten(point)[axis]);
            const low = Math.min(...values);
            const high = Math.max(...values);
            return { middle: (low + high) / 2, size: high - low || 1 };
        });
        const scale = Math.min(
            (WIDTH - 2 * MARGIN) / across.size,
            (HEIGHT - 2 * MARGIN) / down.size,
        );
        return (point) => {
            const [x, y] = this.flatten(point);
            return [
                WIDTH / 2 + (x - across.middle) * scale,
                HEIGHT / 2 + (y - down.middle) * scale,
            ];
        };
    }

    draw() {
        const place = this.fit();
        const lines = [];
        const labels = [];
        for (const [style, label, ...points] of this.shapes.filter((shape) => shape.length > 2)) {
            const placed = points.map(place);
            const [x, y] = placed[placed.length - 1];
            lines.push(
                placed.length === 1
                    ? svgElement("circle", { class: style, cx: x, cy: y, r: 4.5 })
                    : svgElement("polygon", { class: style, points: placed.join(" ") }),
            );
            if (label) {
                // A plane's label goes under its lowest corner, and any other above its end.
                const plane = placed.length > 2;
                const at = plane ? placed.reduce((a, b) => (a[1] > b[1] ? a : b)) : [x, y];
                labels.push(
                    svgElement("text", { class: style, x: at[0], y: at[1] + (plane ? 18 : -9) }),
                );
                labels[labels.length - 1].textContent = label;
            }
        }
        this.svg.replaceChildren(...lines, ...labels);
    }
}
