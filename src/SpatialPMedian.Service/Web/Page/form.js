// Draws the draft's question: the options that it leads with, and all its others folded away by group.
import { controlFor, idOf, sourcesOf, splitHelp } from "./controls.js";
import { make, part, refill } from "./elements.js";
import { worded } from "./messages.js";
import { Upload } from "./upload.js";

const isFile = (option) => option.kind === "path";

export class Form {
  #draft;

  /** For each box, what brings it up to date when a file has changed. */
  #redraws = [];
  #folds = [];

  constructor(draft, questions, choose) {
    this.#draft = draft;
    for (const question of questions) part(question.isTool ? "tools" : "questions").append(card(question, choose));

    draft.addEventListener("edit", () => this.#sayWhatIsFolded());
    draft.addEventListener("file", ({ detail }) => this.#redraws.forEach((redraw) => redraw(detail)));
  }

  draw() {
    const { question } = this.#draft;
    this.#redraws = [];
    this.#folds = [];
    part(`question-${question.id}`).checked = true;
    if (question.isTool) part("tools-fold").open = true;
    part("run").textContent = question.action;

    // A file that has been given is never out of sight.
    const givenFiles = this.#draft.given().filter(isFile);
    const lead = [...new Set([...question.lead.map(question.option), ...givenFiles])];
    part("files").replaceChildren(...lead.filter(isFile).map((option) => this.#box(option)));
    part("lead").replaceChildren(...lead.filter((option) => !isFile(option)).map((option) => this.#box(option)));

    const rest = question.options.filter((option) => !option.parent && !lead.includes(option));
    const groups = [...new Set(rest.map((option) => option.group))];
    const foldOf = (group) => this.#fold(group, rest.filter((option) => option.group === group));
    part("groups").replaceChildren(...groups.map(foldOf));
    this.#sayWhatIsFolded();
  }

  /** What can be seen to be wrong without asking the server, worded as it would be; or nothing. */
  fault() {
    const { options } = this.#draft.question;
    // A browser gives no value for a number that it can't read, and that must not pass for an empty box.
    const unreadable = options.find((option) => part(idOf(option))?.validity.badInput);
    if (unreadable) return `--${unreadable.name} must be a number.`;

    const missing = options.filter((option) => option.is_required && !this.#draft.get(option.name));
    const names = missing.map((option) => `--${option.name}`);
    return missing.length > 0 ? `This question needs ${names.join(" and ")}.` : "";
  }

  #box(option) {
    return isFile(option) ? this.#fileBox(option) : this.#valueBox(option);
  }

  #valueBox(option) {
    const draft = this.#draft;
    const sources = sourcesOf(option, draft.question);
    const offersOf = (name) => [draft.fieldsOf(name), draft.get(name)?.layers.map((layer) => layer.name)];
    const state = () => JSON.stringify([draft.get(option.name), sources.map(offersOf)]);

    // Reading a file may change a box's choices or its value. Any other box is left alone: the user may be in it.
    let shown = null;
    const holder = make("div", { input: () => (shown = state()) });
    this.#keepDrawn(() => {
      if (shown !== state()) refill(holder, controlFor(option, draft));
      shown = state();
    });
    return make("div", { class: "box", id: `box-${option.name}` }, labelOf(option), holder, this.#help(option));
  }

  #fileBox(option) {
    const draft = this.#draft;
    const change = ({ target }) => {
      if (target.files.length > 0) draft.setFile(option.name, Upload.of([...target.files]));
    };
    const chooser = make("input", {
      type: "file", id: idOf(option), name: option.key, "aria-describedby": `help-${option.name}`,
      multiple: option.contents !== "document", change,
      // Or choosing the same file again, once it is mended, would be no change.
      click: ({ target }) => (target.value = ""),
    });

    const children = draft.childrenOf(option.name);
    const common = children.filter((child) => child.is_common).map((child) => this.#box(child));
    const rare = children.filter((child) => !child.is_common);
    const fold = rare.length > 0 && this.#fold("How to read this file", rare);
    const aspects = make("div", { class: "aspects" }, make("div", { class: "boxes" }, ...common), fold);
    const status = make("div", { class: "status", role: "status" });

    const about = make("div", {}, labelOf(option), this.#help(option));
    const contents = [about, chooser, status, aspects];
    const box = make("div", { class: "box file", id: `box-${option.name}` }, ...contents);
    this.#keepDrawn((file = option.name) => {
      if (file !== option.name) return;

      const upload = draft.get(option.name);
      box.classList.toggle("given", Boolean(upload));
      aspects.hidden = !upload;
      refill(status, ...(upload ? this.#describe(option, upload, chooser) : []));
    });
    return box;
  }

  #describe(option, upload, chooser) {
    const draft = this.#draft;
    const remove = () => {
      chooser.value = "";
      chooser.focus();
      draft.setFile(option.name, null);
    };
    const remover = { type: "button", class: "link", id: `remove-${option.name}`, click: remove };
    const heading = make(
      "p", { class: "given-name" },
      make("strong", {}, upload.name), " ",
      make("button", { ...remover, "aria-label": `Remove ${upload.name}` }, "Remove"),
      make("small", {}, upload.isBeingRead ? "Reading it…" : factsOf(upload, draft.layerOf(option.name))),
    );

    // Inspect takes every file for areas, and names their options.
    const find = (name) => draft.aspectOf(option.name, name) ?? draft.question.option(name);
    const faults = upload.isBeingRead ? [] : [upload.fault, ...faultsOf(option, draft.layerOf(option.name))];
    const warningOf = (fault) => make("p", { class: "warning" }, ...worded(fault, find).pieces);
    return [heading, ...faults.filter(Boolean).map(warningOf)];
  }

  #help(option) {
    const { pieces } = worded(splitHelp(option).text, this.#draft.question.option);
    return make("small", { id: `help-${option.name}` }, ...pieces.map((piece) => piece.textContent ?? piece));
  }

  #fold(title, options) {
    const note = make("span", { class: "aside" });
    this.#folds.push({ note, options });
    const boxes = make("div", { class: "boxes" }, ...options.map((option) => this.#box(option)));
    return make("details", {}, make("summary", {}, title, " ", note), boxes);
  }

  /** A closed fold says what is set in it, since that changes the answer. */
  #sayWhatIsFolded() {
    const phraseOf = (option) => {
      const value = this.#draft.get(option.name);
      return option.kind === "flag" ? shortLabel(option) : `${shortLabel(option)}: ${value.name ?? value}`;
    };
    for (const { note, options } of this.#folds) {
      note.textContent = options.filter((option) => this.#draft.get(option.name)).map(phraseOf).join(" · ");
    }
  }

  #keepDrawn(redraw) {
    this.#redraws.push(redraw);
    redraw();
  }
}

function card(question, choose) {
  const radio = { type: "radio", name: "question", id: `question-${question.id}`, change: () => choose(question) };
  const words = make("span", {}, question.title, make("small", {}, question.about));
  return make("label", { class: "card" }, make("input", radio), words);
}

/** Inside its file's box, "Roads: speed field" need not name the file. */
function shortLabel(option) {
  const label = option.parent ? option.label.replace(/^.*?: /, "") : option.label;
  return label[0].toUpperCase() + label.slice(1);
}

function labelOf(option) {
  const isOptionalFile = isFile(option) && !option.is_required;
  const note = isOptionalFile && make("span", { class: "aside" }, " (optional)");
  return make("label", { for: idOf(option) }, shortLabel(option), note);
}

function factsOf(upload, layer) {
  if (!layer) return upload.layers.length > 1 ? `${upload.layers.length} layers` : "";

  const rows = `${layer.row_count.toLocaleString("en")} ${layer.row_count === 1 ? "row" : "rows"}`;
  const shapes = layer.geometry === "none" ? "" : layer.geometry;
  const system = layer.crs === "not declared" ? "" : layer.crs;
  return [rows, shapes, system].filter(Boolean).join(" · ");
}

/** What would be wrong with a file as areas is no fault of a table or a list of stations, unless it can't be placed. */
function faultsOf(option, layer) {
  const faults = layer?.faults ?? [];
  if (option.name === "areas") return [...faults, ...(layer?.notes ?? [])];
  if (option.name === "incidents" && layer?.calibrate) return faults;
  return option.contents === "places" ? faults.filter((fault) => /--(crs|xy)\b/.test(fault)) : [];
}
