"use strict";
// Zooming, labels, the scale bar and tips. The map is whole without any of them.
(() => {
  const map = document.getElementById("map");
  if (!map) return;

  const MOST_MINOR_LABELS = 40;
  const MOST_ZOOM = 100;
  const LONGEST_SCALE_PIXELS = 120;

  const figure = map.closest("figure");
  const tip = document.getElementById("tip");
  const scale = document.getElementById("scale");
  const { x, y, width, height } = map.viewBox.baseVal;
  const whole = { x, y, width, height };
  let view = whole;
  let grabbed = null;

  const unitsPerPixel = () => Math.max(view.width / map.clientWidth, view.height / map.clientHeight);
  const placeOf = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const holds = (a, b) => a.left <= b.left && b.right <= a.right && a.top <= b.top && b.bottom <= a.bottom;

  function draw() {
    map.setAttribute("viewBox", `${view.x} ${view.y} ${view.width} ${view.height}`);
    map.style.setProperty("--k", unitsPerPixel());
    drawScale();
    placeLabels();
  }

  function drawScale() {
    const metresPerPixel = unitsPerPixel() * Number(map.dataset.metres);
    const mostMetres = LONGEST_SCALE_PIXELS * metresPerPixel;
    const power = 10 ** Math.floor(Math.log10(mostMetres));
    const metres = [5 * power, 3 * power, 2 * power, power].find((length) => length <= mostMetres);
    scale.textContent = metres >= 1000 ? `${metres / 1000} km` : `${metres} m`;
    // As a share of the frame, so that it stays true when the page is laid out again for printing.
    scale.style.width = `${100 * metres / metresPerPixel / map.clientWidth}%`;
  }

  // Room goes first to the prominent marks' names, then to zones and roads, and last to the minor marks.
  // Everything is measured before anything is moved, so that the page is laid out only once.
  function placeLabels() {
    const frame = map.getBoundingClientRect();
    const marks = [...map.querySelectorAll(".marks .px")].reverse().map((group) => ({
      label: group.querySelector(".label"),
      isMinor: group.classList.contains("minor"),
      box: group.querySelector("path").getBoundingClientRect(),
    }));
    const inView = marks.filter((mark) => overlap(frame, mark.box));
    const prominent = inView.filter((mark) => !mark.isMinor);
    const minor = inView.filter((mark) => mark.isMinor);
    const labelledMinor = minor.length <= MOST_MINOR_LABELS ? minor : [];
    for (const mark of [...prominent, ...labelledMinor]) mark.width = mark.label.getComputedTextLength();
    const names = [...map.querySelectorAll(".names text")].map((label) => ({
      label,
      width: label.getComputedTextLength(),
      at: label.parentNode.getScreenCTM(),
    }));

    const taken = [...prominent, ...labelledMinor].map((mark) => mark.box);
    function put(label, centreX, centreY, labelWidth, offsets) {
      for (const [dx, dy] of offsets) {
        const left = centreX + dx - labelWidth / 2;
        const box = { left, right: left + labelWidth, top: centreY + dy - 7, bottom: centreY + dy + 7 };
        if (!holds(frame, box) || taken.some((other) => overlap(box, other))) continue;
        taken.push(box);
        label.setAttribute("x", dx);
        label.setAttribute("y", dy + 4);
        label.style.textAnchor = "middle";
        label.style.visibility = "visible";
        return;
      }
    }
    function putBeside({ label, box, width: labelWidth }) {
      const centreX = box.left + box.width / 2;
      const across = box.width / 2 + 2 + labelWidth / 2;
      const up = box.height / 2 + 8;
      const aside = across - box.width / 2;
      const corners = [[aside, -up], [aside, up], [-aside, -up], [-aside, up]];
      const offsets = [[across, 0], [-across, 0], [0, -up], [0, up], ...corners, [0, -up - 14], [0, up + 14]];
      put(label, centreX, box.top + box.height / 2, labelWidth, offsets);
    }

    for (const { label } of [...marks, ...names]) label.style.visibility = "hidden";
    prominent.forEach(putBeside);
    for (const name of names) put(name.label, name.at.e, name.at.f, name.width, [[0, 0], [0, -12], [0, 12]]);
    labelledMinor.forEach(putBeside);
  }

  function zoom(factor, centre = { x: view.x + view.width / 2, y: view.y + view.height / 2 }) {
    const shrink = Math.max(1 / factor, whole.width / MOST_ZOOM / view.width);
    const zoomed = {
      x: centre.x - (centre.x - view.x) * shrink,
      y: centre.y - (centre.y - view.y) * shrink,
      width: view.width * shrink,
      height: view.height * shrink,
    };
    view = zoomed.width < whole.width ? zoomed : whole;
    draw();
  }

  function pan(dx, dy) {
    view = { ...view, x: view.x + dx, y: view.y + dy };
    draw();
  }

  function showView(chosen) {
    const buttons = [...figure.querySelectorAll("[data-view]")];
    figure.dataset.shown = buttons.indexOf(chosen);
    figure.toggleAttribute("data-plain", chosen.hasAttribute("data-plain"));
    for (const button of buttons) button.setAttribute("aria-pressed", button === chosen);
  }

  function showChoice({ target }) {
    const shown = figure.dataset.shown;
    const colours = [...figure.querySelectorAll(`p.key-${shown} i`)].map((swatch) => swatch.style.backgroundColor);
    const bands = target.value;
    map.querySelectorAll(".areas path").forEach((patch, k) => patch.style.setProperty(`--${shown}`, colours[bands[k]]));
  }

  function showTip(event) {
    const { name, figures, station } = event.target.dataset;
    tip.hidden = name === undefined;
    if (tip.hidden) return;

    const lines = [name, ...figures.split("|")];
    if (station !== undefined) lines.push(`Served from ${station}`);
    tip.replaceChildren(...lines.map((line) => Object.assign(document.createElement("div"), { textContent: line })));

    const frame = map.getBoundingClientRect();
    tip.style.left = `${Math.max(0, Math.min(event.clientX - frame.left + 14, frame.width - tip.offsetWidth - 4))}px`;
    tip.style.top = `${Math.min(event.clientY - frame.top + 14, frame.height - tip.offsetHeight - 4)}px`;
  }

  const keys = {
    ArrowLeft: () => pan(-view.width / 8, 0),
    ArrowRight: () => pan(view.width / 8, 0),
    ArrowUp: () => pan(0, -view.height / 8),
    ArrowDown: () => pan(0, view.height / 8),
    "+": () => zoom(2),
    "=": () => zoom(2),
    "-": () => zoom(0.5),
    0: () => zoom(0),
  };

  figure.addEventListener("click", ({ target }) => {
    if (target.dataset.zoom) zoom(Number(target.dataset.zoom));
    if (target.dataset.view) showView(target);
  });
  figure.addEventListener("change", showChoice);
  map.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  map.addEventListener("wheel", (event) => {
    // With the whole map in view, scrolling down scrolls the page.
    if (event.deltaY > 0 && view.width >= whole.width) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.3 : 1 / 1.3, placeOf(event));
  }, { passive: false });
  map.addEventListener("dblclick", (event) => zoom(2, placeOf(event)));
  map.addEventListener("pointerdown", (event) => {
    grabbed = placeOf(event);
    showTip(event);
  });
  map.addEventListener("pointermove", (event) => {
    if (!grabbed || !event.buttons) return showTip(event);
    const now = placeOf(event);
    pan(grabbed.x - now.x, grabbed.y - now.y);
  });
  map.addEventListener("pointerleave", () => { tip.hidden = true; });
  addEventListener("pointerup", () => { grabbed = null; });
  addEventListener("resize", draw);
  matchMedia("print").addEventListener("change", draw);
  draw();
})();
