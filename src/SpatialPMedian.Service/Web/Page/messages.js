// The program's messages name options as the command line spells them. Here each becomes a link to its box.
import { make, part, unfold } from "./elements.js";

// --existing-crs or -p; or "existing_crs", where a request is refused before it runs.
const SPELLING = /((?<![\w-])--[a-z][a-z-]*|(?<![\w-])-p\b|^"[a-z_]+"|(?<=^The request\b.*)"[a-z_]+")/;

const boxOf = (option) => part(`box-${option.name}`);

function nameIn(spelling) {
  return spelling === "-p" ? "stations" : spelling.replace(/^--|"/g, "").replaceAll("_", "-");
}

/** The message as text and links, and the options that it names. */
export function worded(message, find) {
  const options = new Set();
  const spelledOnce = message.replaceAll("-p/--stations", "--stations");
  const pieces = spelledOnce.split(SPELLING).map((piece, index) => {
    const option = index % 2 === 1 && find(nameIn(piece));
    if (!option) return piece;

    options.add(option);
    return make("button", { type: "button", class: "link", click: () => goTo(option) }, option.label);
  });
  return { pieces, options: [...options] };
}

/** An option of a file that has not been given has no box, and the file's stands in. */
function shownBoxOf(option) {
  const box = boxOf(option);
  return box.closest("[hidden]") ? part(`box-${option.parent}`) : box;
}

function goTo(option) {
  const box = shownBoxOf(option);
  unfold(box);
  box.scrollIntoView({ block: "center" });
  box.querySelector("input, select").focus({ preventScroll: true });
}

export function clearError() {
  part("error").hidden = true;
  part("error").replaceChildren();
  for (const note of document.querySelectorAll(".marked > .error")) note.remove();
  for (const box of document.querySelectorAll(".marked")) box.classList.remove("marked");
  for (const control of document.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
}

/** Shows the message, opens and marks the boxes that it names, and goes to the first, where it is said again. */
export function showError(message, question) {
  clearError();
  const find = (name) => question?.option(name);
  // A failed job's warnings follow its error, and the options that they name won't mend it.
  const [cause, ...warnings] = message.split(/\s(?=Warning \[)/);
  const { pieces, options } = worded(cause, find);
  part("error").append(...worded([cause, ...warnings].join("\n\n"), find).pieces);
  part("error").hidden = false;

  for (const box of options.map(shownBoxOf)) {
    unfold(box);
    box.classList.add("marked");
    box.querySelector("input, select").setAttribute("aria-invalid", "true");
  }
  if (options.length === 0) {
    part("error").focus();
    return;
  }
  shownBoxOf(options[0]).append(make("p", { class: "error" }, ...pieces));
  goTo(options[0]);
}
