"use strict";
(() => {
  const map = document.getElementById("map");
  if (!map) return;
  const figure = map.closest("figure");
  const tip = document.getElementById("tip");
  const scale = document.getElementById("scale");
  const whole = map.getAttribute("viewBox").split(" ").map(Number);
  let view = [...whole];
  let grabbed = null;

  const unitsPerPixel = () => Math.max(view[2] / map.clientWidth, view[3] / map.clientHeight);
  const placeOf = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());

  function draw() {
    map.setAttribute("viewBox", view.join(" "));
    map.style.setProperty("--k", unitsPerPixel());
    const metresPerPixel = unitsPerPixel() * Number(map.dataset.metres);
    const power = 10 ** Math.floor(Math.log10(140 * metresPerPixel));
    const metres = [5, 2, 1].map((factor) => factor * power).find((length) => length <= 140 * metresPerPixel);
    scale.textContent = metres >= 1000 ? `${metres / 1000} km` : `${metres} m`;
    // As a share of the frame, so that it stays true when the page is laid out again for printing.
    scale.style.width = `${100 * metres / metresPerPixel / map.clientWidth}%`;
    placeLabels();
  }

  // A name goes right of its mark, or else left, and is hidden where it would cover another or leave the map.
  function placeLabels() {
    const labels = [...map.querySelectorAll(".marks text")].reverse();
    if (labels.length > 40 && labels.length * view[2] * view[3] > 40 * whole[2] * whole[3]) {
      labels.forEach((label) => label.style.removeProperty("visibility"));
      return;
    }
    const frame = map.getBoundingClientRect();
    const marks = labels.map((label) => label.previousSibling.getBoundingClientRect());
    const widths = labels.map((label) => label.getComputedTextLength());
    const taken = [...marks];
    labels.forEach((label, k) => {
      const { left, right, top, bottom } = marks[k];
      const side = [right + 3, left - 3 - widths[k]].map((x) => ({ left: x, right: x + widths[k], top, bottom })).find((box) =>
        box.left > frame.left && box.right < frame.right && !taken.some((other) => box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom));
      label.style.visibility = side ? "visible" : "hidden";
      if (!side) return;
      label.setAttribute("x", side.left > right ? 12 : -12 - widths[k]);
      taken.push(side);
    });
  }

  function zoom(factor, centre = { x: view[0] + view[2] / 2, y: view[1] + view[3] / 2 }) {
    const shrink = Math.max(1 / factor, whole[2] / 100 / view[2]);
    view = view[2] * shrink >= whole[2] ? [...whole] : [centre.x - (centre.x - view[0]) * shrink, centre.y - (centre.y - view[1]) * shrink, view[2] * shrink, view[3] * shrink];
    draw();
  }

  function showTip(event) {
    const { name, figures, station } = event.target.dataset;
    tip.hidden = name === undefined;
    if (tip.hidden) return;
    const lines = [name, ...figures.split("|"), ...(station === undefined ? [] : [`Served from ${station}`])];
    tip.replaceChildren(...lines.map((line) => Object.assign(document.createElement("div"), { textContent: line })));
    const frame = map.getBoundingClientRect();
    tip.style.left = `${Math.max(0, Math.min(event.clientX - frame.left + 14, frame.width - tip.offsetWidth - 4))}px`;
    tip.style.top = `${Math.min(event.clientY - frame.top + 14, frame.height - tip.offsetHeight - 4)}px`;
  }

  figure.querySelector(".tools").addEventListener("click", ({ target }) => {
    if (target.dataset.zoom) zoom(Number(target.dataset.zoom));
    if (!target.dataset.view) return;
    figure.className = `map ${target.dataset.view}`;
    figure.querySelectorAll("[data-view]").forEach((button) => button.setAttribute("aria-pressed", button === target));
  });
  map.addEventListener("wheel", (event) => {
    // With the whole map in view, scrolling down scrolls the page.
    if (event.deltaY > 0 && view[2] >= whole[2]) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.3 : 1 / 1.3, placeOf(event));
  }, { passive: false });
  map.addEventListener("dblclick", (event) => zoom(2, placeOf(event)));
  map.addEventListener("pointerdown", (event) => { grabbed = placeOf(event); showTip(event); });
  map.addEventListener("pointerleave", () => { tip.hidden = true; });
  map.addEventListener("pointermove", (event) => {
    if (!grabbed || !event.buttons) return showTip(event);
    const now = placeOf(event);
    view = [view[0] + grabbed.x - now.x, view[1] + grabbed.y - now.y, view[2], view[3]];
    draw();
  });
  addEventListener("pointerup", () => { grabbed = null; });
  addEventListener("resize", draw);
  matchMedia("print").addEventListener("change", draw);
  draw();
})();
