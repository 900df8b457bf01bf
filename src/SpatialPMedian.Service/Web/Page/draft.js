import { COUNTS } from "./questions.js";
import { Upload } from "./upload.js";

const OPEN_STREET_MAP = /\.(pbf|osm)(\.\w+)?$/i;

const nameOf = (key) => key.replaceAll("_", "-");

/**
 * What the form holds: a question, and values by the names of options. Values outlive the question, so that files are
 * given once. It raises "edit" when a value changes, and "file" when a file or what is known of it does.
 */
export class Draft extends EventTarget {
  question = null;
  #values = new Map();
  #suggested = new Set();
  #aspects;

  /** @param inspect The command that describes a file. */
  constructor(inspect) {
    super();
    // Without a layer it describes them all.
    this.#aspects = inspect.options.filter((option) => option.parent && option.name !== "layer");
  }

  get(name) {
    return this.#values.get(name);
  }

  set(name, value) {
    if (value === "" || value?.length === 0 || value == null) this.#values.delete(name);
    else this.#values.set(name, value);
    this.#suggested.delete(name);
    this.dispatchEvent(new Event("edit"));
  }

  choose(question) {
    this.question = question;
    for (const name of COUNTS) this.set(name, question.preset[name]);
    this.#withdrawSuggestions();
  }

  clear() {
    this.#values.clear();
    this.#suggested.clear();
  }

  /** The options that say how to read a file. */
  childrenOf(name) {
    return this.question.options.filter((option) => option.parent === name);
  }

  /** The child that stands, for this file, for one of inspect's options: existing-crs for crs. */
  aspectOf(name, aspect) {
    return this.childrenOf(name).find((child) => child.name === aspect || child.name.endsWith(`-${aspect}`));
  }

  /** The file's layer that is in use, if that is known. */
  layerOf(name) {
    return this.get(name)?.layer(this.get(this.aspectOf(name, "layer")?.name));
  }

  fieldsOf(name) {
    const layer = this.layerOf(name);
    return layer?.fields ?? this.get(name)?.layers.flatMap((one) => one.fields) ?? [];
  }

  /** Gives, replaces or removes a file. What was said of the old one goes with it. */
  setFile(name, upload) {
    const oldFields = this.fieldsOf(name).map((field) => field.name);
    for (const option of this.question.options) {
      const namesOldField = option.field_of.includes(name) && oldFields.includes(this.get(option.name));
      if (option.parent === name || (namesOldField && !option.parent)) this.set(option.name, null);
    }
    this.set(name, upload);
    this.#withdrawSuggestions();
    this.inspect(name, { suggests: true });
  }

  /** Says that an option has its final value, so that what depends on it can follow. */
  settle(option) {
    const { parent } = option;
    if (!parent) {
      this.#withdrawSuggestions();
      this.#announce(null);
    } else if (this.#aspects.some((aspect) => this.aspectOf(parent, aspect.name) === option)) {
      this.inspect(parent, { suggests: true });
    } else if (this.aspectOf(parent, "layer") === option) {
      this.#suggest(parent);
      this.#announce(parent);
    }
  }

  inspect(name, { suggests = false } = {}) {
    const upload = this.get(name);
    const hasFields = this.question.option(name).contents !== "document" && !OPEN_STREET_MAP.test(upload?.name);
    if (upload && hasFields) {
      const aspects = this.#aspects.map((aspect) => [aspect.key, this.get(this.aspectOf(name, aspect.name)?.name)]);
      upload.inspect(aspects.filter(([, value]) => value), () => {
        if (suggests && this.get(name) === upload) this.#suggest(name);
        this.#announce(name);
      });
    }
    this.#announce(name);
  }

  /** The options of this question that have a value. */
  given() {
    const counts = (option) => this.#values.has(option.name) && (!option.parent || this.#values.has(option.parent));
    return this.question.options.filter(counts);
  }

  /** Waits until every file has been read, since that may fill in fields. */
  async ready() {
    const uploads = () => [...this.#values.values()].filter((value) => value.isBeingRead);
    while (uploads().length > 0) await Promise.all(uploads().map((upload) => upload.ready));
  }

  /** Becomes what a job was asked, with that job's own files. */
  restore(question, id, request) {
    this.clear();
    this.question = question;
    for (const option of question.options) {
      const value = request.inputs[option.key];
      if (value == null || value === false) continue;

      if (option.kind !== "path") this.set(option.name, option.kind === "list" ? [value].flat() : String(value));
      else if (request.keep_inputs) this.set(option.name, earlierUpload(value, id, option));
    }
    for (const option of this.given()) if (option.kind === "path") this.inspect(option.name);
  }

  // Only choices of a layer or a field are taken, which the form shows. Equal demand, or blanks counted as zero, would
  // change the answer, so they are left for the user to ask for.
  #suggest(name) {
    const { layers } = this.get(name);
    const layerOption = this.aspectOf(name, "layer");
    if (name === "areas" && layers.length > 1 && !this.get(layerOption.name)) {
      this.set(layerOption.name, layers.find((layer) => layer.scenario)?.name);
    }

    const layer = this.layerOf(name);
    const advice = { areas: layer?.scenario, incidents: layer?.calibrate }[name];
    if (!advice) return;

    for (const option of this.question.options) {
      if (option.field_of.includes(name) && this.#suggested.has(option.name)) this.set(option.name, null);
    }
    const isSpokenFor = this.childrenOf(name).some((child) => child.is_common && this.get(child.name));
    if (isSpokenFor) return;

    // Demand is taken even where this question has no use for it, since the next may.
    const isField = (one) => one === "demand" || this.question.option(one)?.field_of.includes(name);
    for (const [key, value] of Object.entries(advice)) {
      if (!isField(nameOf(key)) || this.get(nameOf(key))) continue;
      this.set(nameOf(key), value);
      this.#suggested.add(nameOf(key));
    }
    this.#withdrawSuggestions();
  }

  // Demand from another file is no field of the areas, and the join then finds their id better than a guess can.
  #withdrawSuggestions() {
    const stale = [];
    if (this.get("demand-table")) stale.push("demand", "id");
    if (this.get("demand-points") || this.get("equal-demand") || !this.get("areas")) stale.push("demand");
    const takesEither = this.question.option("incidents") && this.question.option("demand");
    if (takesEither && this.get("incidents")) stale.push("demand");
    for (const name of stale) if (this.#suggested.has(name)) this.set(name, null);
  }

  #announce(name) {
    this.dispatchEvent(new CustomEvent("file", { detail: name }));
  }
}

function earlierUpload(storedName, job, option) {
  return new Upload(storedName.split("/").pop(), { reference: { job, input: option.key } });
}
