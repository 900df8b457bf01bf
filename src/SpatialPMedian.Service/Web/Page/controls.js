// The control for each kind of option. Each reads its value from the draft, and writes it back.
import { make, part, refill } from "./elements.js";

const TYPE_IT = "\u0000";

const PLAIN_CHOICES = {
  median: "Lowest average time",
  coverage: "Most demand within the target",
  center: "Shortest worst case",
  fewest: "Fewest stations that meet the target",
};

export const idOf = (option) => `option-${option.name}`;

/** Help ends with the default in brackets, where there is one. */
export function splitHelp(option) {
  const [, text, usual] = option.help.replace(" (repeatable)", "").match(/^(.*?)(?: \(([^()]*)\))?$/s);
  return option.kind === "path" ? { text: option.help } : { text, usual };
}

/** The files whose fields an option may name. Columns of a file are known by a placeholder such as X,Y. */
export function sourcesOf(option, question) {
  if (option.field_of.length > 0) return option.field_of;
  const namesColumns = option.kind === "text" && option.placeholder.includes(",");
  if (!namesColumns) return option.parent ? [option.parent] : [];

  const file = question.options.findLast((one) => one.kind === "path" && option.name.startsWith(`${one.name}-`));
  return [option.parent ?? file?.name].filter(Boolean);
}

export function controlFor(option, draft) {
  if (option.kind === "flag") return tick(option, draft);
  if (option.kind === "list") return list(option, draft);
  if (option.kind === "choice") return choice(option, draft);
  if (option.parent && draft.aspectOf(option.parent, "layer") === option) return layerChoice(option, draft);

  const namesFields = option.field_of.length > 0 || option.placeholder.includes(",");
  const sources = sourcesOf(option, draft.question).filter((name) => draft.fieldsOf(name).length > 0);
  return namesFields && sources.length > 0 ? fieldChoice(option, draft, sources) : textBox(option, draft);
}

function basics(option) {
  const help = `help-${option.name}`;
  return { id: idOf(option), name: option.key, "aria-describedby": help, required: option.is_required };
}

function commit(option, draft, value) {
  draft.set(option.name, value);
  draft.settle(option);
}

function textBox(option, draft) {
  const isNumber = option.kind === "whole" || option.kind === "number";
  const limits = { type: "number", min: option.least, max: option.most, step: option.kind === "whole" ? 1 : "any" };
  return make("input", {
    ...basics(option),
    ...(isNumber ? limits : { type: "text", spellcheck: "false" }),
    value: draft.get(option.name),
    placeholder: splitHelp(option).usual ?? (/[:,.]/.test(option.placeholder) && option.placeholder),
    input: ({ target }) => draft.set(option.name, target.value.trim()),
    change: () => draft.settle(option),
  });
}

function tick(option, draft) {
  const change = ({ target }) => commit(option, draft, target.checked ? "true" : "");
  return make("input", { ...basics(option), type: "checkbox", checked: Boolean(draft.get(option.name)), change });
}

function menu(attributes, entries, value = "") {
  const select = make("select", attributes, ...entries);
  select.value = value;
  // What is sent must be seen, even if it is not among the choices.
  if (select.value !== value) select.add(new Option(value, value, true, true));
  return select;
}

function choice(option, draft) {
  const plain = (value) => PLAIN_CHOICES[value] ?? value;
  const { usual } = splitHelp(option);
  // A message may ask for a rare option's default to be stated outright, so that stays among its choices.
  const choices = option.choices.filter((value) => !option.is_common || value !== usual);
  const defaultName = option.is_common ? plain(usual) : `Default (${usual})`;
  const blank = new Option(usual ? defaultName : "Automatic", "");
  const entries = [blank, ...choices.map((value) => new Option(plain(value), value))];
  const change = ({ target }) => commit(option, draft, target.value);
  return menu({ ...basics(option), change }, entries, draft.get(option.name));
}

function layerChoice(option, draft) {
  const layers = draft.get(option.parent)?.layers ?? [];
  if (layers.length === 0) return textBox(option, draft);

  const names = layers.length > 1 ? layers.map((layer) => new Option(layer.name, layer.name)) : [];
  const entries = [new Option(layers.length > 1 ? "Automatic" : "The only one", ""), ...names];
  const change = ({ target }) => commit(option, draft, target.value);
  return menu({ ...basics(option), change }, entries, draft.get(option.name));
}

/** A menu of fields, or one for each part of a value such as X,Y. Anything else can still be typed. */
function fieldChoice(option, draft, sources) {
  const parts = option.placeholder.split(",");
  const value = draft.get(option.name) ?? "";
  const values = parts.length > 1 ? value.split(",") : [value];
  if (values.length > parts.length) return textBox(option, draft);

  const row = make("div", { class: "row" });
  const change = ({ target }) => {
    if (target.value !== TYPE_IT) {
      const chosen = [...row.children].map((select) => select.value);
      commit(option, draft, chosen.join(",").replace(/,+$/, ""));
      return;
    }
    refill(row, textBox(option, draft));
    part(idOf(option)).focus();
  };
  const menuFor = (partName, index) => {
    const blank = new Option(parts.length > 1 ? `${partName}: not chosen` : "Not chosen", "");
    const entries = [blank, ...sources.map((name) => fieldGroup(name, draft)), new Option("Type it…", TYPE_IT)];
    const later = { id: `${idOf(option)}-${index}`, "aria-label": `${option.label}: ${partName}` };
    return menu({ ...(index === 0 ? basics(option) : later), change }, entries, values[index]);
  };
  row.append(...parts.map(menuFor));
  return row;
}

function fieldGroup(name, draft) {
  const entryOf = (field) => {
    const example = field.example ? ` (${field.example.slice(0, 24)})` : "";
    return new Option(field.name + example, field.name);
  };
  return make("optgroup", { label: draft.get(name).name }, ...draft.fieldsOf(name).map(entryOf));
}

/** A box for each item, and always an empty one for the next. A filter on rows is offered the file's fields. */
function list(option, draft) {
  const fields = option.parent ? draft.fieldsOf(option.parent) : [];
  const examples = fields.map((field) => new Option("", `${field.name}=${field.example}`));
  const offers = make("datalist", { id: `offers-${option.name}` }, ...examples);
  const rows = make("div", { class: "rows" });

  const addRow = (value) => {
    const index = rows.children.length;
    const later = { id: `${idOf(option)}-${index}`, "aria-label": `${option.label} (${index + 1})` };
    const shared = { type: "text", list: offers.id, placeholder: option.placeholder, value, input };
    rows.append(make("input", { ...(index === 0 ? basics(option) : later), ...shared }));
  };
  function input() {
    draft.set(option.name, [...rows.children].map((box) => box.value.trim()).filter(Boolean));
    if (rows.lastChild.value) addRow("");
  }
  [...(draft.get(option.name) ?? []), ""].forEach(addRow);
  return make("div", { change: () => draft.settle(option) }, rows, offers);
}
