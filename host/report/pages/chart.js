// Axes and marks, in SVG.
"use strict";

const smallest = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const largest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** An axis over whole numbers, from 0. */
function linearAxis(title, high) {
  const top = Math.max(high, 1);
  const power = 10 ** Math.floor(Math.log10(Math.max(top / 6, 1)));
  const step = [1, 2, 5, 10].map((f) => f * power).find((size) => top / size <= 6);
  const ticks = Array.from({ length: Math.floor(top / step) + 1 }, (_, i) => i * step);
  return { title, ticks, label: amount, share: (value) => value / top };
}

/** An axis over whole decades that hold all of `values`, which are above 0. */
function logAxis(title, values, label) {
  const low = Math.floor(Math.log10(smallest(values)));
  const high = Math.max(Math.ceil(Math.log10(largest(values))), low + 1);
  const ticks = Array.from({ length: high - low + 1 }, (_, i) => 10 ** (low + i));
  return { title, ticks, label, share: (value) => (Math.log10(value) - low) / (high - low) };
}

/** A logarithmic axis that just holds `values`, for a range that may be far less than a decade. */
function closeLogAxis(title, values, label) {
  const margin = Math.max(0.05 * Math.log(largest(values) / smallest(values)), 0.02);
  const [low, high] = [Math.log(smallest(values)) - margin, Math.log(largest(values)) + margin];
  const digits = high - low < 0.5 ? 3 : 2;
  const ticks = [0.1, 0.3, 0.5, 0.7, 0.9]
    .map((share) => +Math.exp(low + share * (high - low)).toPrecision(digits));
  return { title, ticks, label, share: (value) => (Math.log(value) - low) / (high - low) };
}

class Chart {
  constructor(xAxis, yAxis, width = 430, height = 330) {
    this.box = { left: 62, right: width - 22, top: 10, bottom: height - 36 };
    const { left, right, top, bottom } = this.box;
    this.x = (value) => +(left + xAxis.share(value) * (right - left)).toFixed(2);
    this.y = (value) => +(bottom - yAxis.share(value) * (bottom - top)).toFixed(2);
    this.node = svg("svg", {
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": `${yAxis.title} against ${xAxis.title}`,
    });
    for (const tick of xAxis.ticks) {
      const x = this.x(tick);
      this.add("line", { class: "grid", x1: x, x2: x, y1: top, y2: bottom });
      this.add("text", { x, y: bottom + 15, "text-anchor": "middle" }, xAxis.label(tick));
    }
    for (const tick of yAxis.ticks) {
      const y = this.y(tick);
      this.add("line", { class: "grid", x1: left, x2: right, y1: y, y2: y });
      this.add("text", { x: left - 6, y: y + 4, "text-anchor": "end" }, yAxis.label(tick));
    }
    this.add("text", { x: (left + right) / 2, y: height - 4, "text-anchor": "middle" }, xAxis.title);
    const upright = `translate(11 ${(top + bottom) / 2}) rotate(-90)`;
    this.add("text", { transform: upright, "text-anchor": "middle" }, yAxis.title);
  }

  add(tag, attributes, ...children) {
    return this.node.appendChild(svg(tag, attributes, ...children));
  }

  curve(points, color) {
    const path = points.map(([x, y]) => `${this.x(x)},${this.y(y)}`).join(" ");
    const line = this.add("polyline", { class: "curve", points: path });
    line.style.stroke = color;
    return line;
  }

  dot(x, y, color, tip, r = 3) {
    const attributes = { class: "dot", cx: this.x(x), cy: this.y(y), r, "fill-opacity": 0.7 };
    const dot = this.add("circle", attributes, svg("title", {}, tip));
    dot.style.fill = color;
    return dot;
  }

  /** Adds an upright line, and returns a function that moves it to a value. */
  cursor() {
    const line = this.add("line", { class: "cursor", y1: this.box.top, y2: this.box.bottom });
    return (value) => fill(line, { x1: this.x(value), x2: this.x(value) }, []);
  }

  /** Calls `pick` with the share of the x axis at which the user clicks or drags. */
  onPick(pick) {
    const handle = (event) => {
      if (!event.buttons) return;
      const { x } = new DOMPoint(event.clientX, event.clientY)
        .matrixTransform(this.node.getScreenCTM().inverse());
      pick(Math.min(1, Math.max(0, (x - this.box.left) / (this.box.right - this.box.left))));
    };
    this.node.addEventListener("pointerdown", handle);
    this.node.addEventListener("pointermove", handle);
    this.node.style.cursor = "col-resize";
    this.node.style.userSelect = "none";
  }
}
