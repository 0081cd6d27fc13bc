// Zooming and panning of drawings. Only the stage grows, so lines, pins and labels keep their size.

const mostZoom = 32;
const tallestView = 420;
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

class Viewer {
  constructor(figure) {
    this.figure = figure;
    this.sketch = figure.querySelector(".sketch");
    this.stage = figure.querySelector(".stage");
    this.restingStyle = this.sketch.getAttribute("style");
    this.zoom = 1;
    this.centre = { x: 0.5, y: 0.5 };  // The point of the drawing in the middle of the view, from 0 to 1.
  }

  // `at` is a place on the screen that keeps its distance from the middle of the view.
  zoomBy(factor, at) {
    const box = this.sketch.getBoundingClientRect();
    if (this.zoom === 1) this.size = { x: box.width, y: box.height };
    const zoom = clamp(this.zoom * factor, 1, mostZoom);
    if (at) {
      const shrinking = 1 / this.zoom - 1 / zoom;
      this.centre.x += (at.x - box.x - box.width / 2) / this.size.x * shrinking;
      this.centre.y += (at.y - box.y - box.height / 2) / this.size.y * shrinking;
    }
    this.zoom = zoom;
    this.show();
  }

  panBy(x, y) {
    this.centre.x -= x / (this.size.x * this.zoom);
    this.centre.y -= y / (this.size.y * this.zoom);
    this.show();
  }

  show() {
    const { figure, sketch, stage, zoom, centre, size } = this;
    figure.classList.toggle("zoomed", zoom > 1);
    for (const label of figure.querySelectorAll("[data-zoom]")) label.toggleAttribute("hidden", label.dataset.zoom > zoom);
    if (zoom === 1) {
      this.centre = { x: 0.5, y: 0.5 };
      sketch.setAttribute("style", this.restingStyle);
      for (const name of ["x", "y", "width", "height"]) stage.removeAttribute(name);
      return;
    }
    const margin = 40;  // For the pins at the rim.
    const room = { x: figure.parentElement.clientWidth - 48, y: Math.max(size.y, tallestView) };
    const view = {};
    for (const [axis, length] of [["x", "width"], ["y", "height"]]) {
      const whole = size[axis] * zoom;
      view[axis] = Math.min(whole + 2 * margin, room[axis]);
      const least = Math.min((view[axis] / 2 - margin) / whole, 0.5);
      centre[axis] = clamp(centre[axis], least, 1 - least);
      stage.setAttribute(length, whole);
      stage.setAttribute(axis, view[axis] / 2 - centre[axis] * whole);
    }
    sketch.setAttribute("style", `width:${view.x}px;height:${view.y}px`);
  }
}

function makeZoomable(figure) {
  const viewer = new Viewer(figure);
  const { sketch } = viewer;
  const controls = Object.assign(document.createElement("span"), { className: "zoom" });
  for (const [text, name, factor] of [["+", "Zoom in", 2], ["−", "Zoom out", 0.5], ["Fit", "Show it whole", 0]]) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: text, title: name });
    button.setAttribute("aria-label", name);
    button.addEventListener("click", () => viewer.zoomBy(factor));
    controls.append(button);
  }
  figure.querySelector("figcaption").append(controls);
  for (const hint of figure.querySelectorAll(".hint")) hint.hidden = false;

  sketch.addEventListener("dblclick", (event) => viewer.zoomBy(event.shiftKey ? 0.5 : 2, event));
  sketch.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;  // The wheel alone scrolls the page. A touchpad's pinch sets ctrlKey.
    event.preventDefault();
    viewer.zoomBy(2 ** clamp(-event.deltaY / 100, -1, 1), event);
  }, { passive: false });

  let held = null;
  sketch.addEventListener("pointerdown", (event) => {
    held = viewer.zoom > 1 && !event.target.closest("a") ? event : null;
    if (held && event.isTrusted) sketch.setPointerCapture(event.pointerId);
  });
  sketch.addEventListener("pointermove", (event) => {
    if (!held) return;
    viewer.panBy(event.x - held.x, event.y - held.y);
    held = event;
  });
  for (const name of ["pointerup", "pointercancel"]) sketch.addEventListener(name, () => { held = null; });

  figure.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    if (!step || viewer.zoom === 1) return;
    event.preventDefault();
    viewer.panBy(80 * step[0], 80 * step[1]);
  });
}

for (const figure of document.querySelectorAll(".views figure")) makeZoomable(figure);
