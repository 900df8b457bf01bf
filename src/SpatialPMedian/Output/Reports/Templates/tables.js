
// Sorting by a column's heading, and unfolding for links and for print.
(() => {
  const byText = new Intl.Collator("en", { numeric: true }).compare;

  // Words among numbers, such as "no plan", count as the largest.
  function numberIn(text) {
    const number = parseFloat(text.replaceAll(",", "").replace("−", "-").replace("<", ""));
    if (text === "optimal") return 0;
    return Number.isNaN(number) ? Number.MAX_VALUE : number;
  }

  function sortBy(heading) {
    const table = heading.closest("table");
    const isNumber = heading.classList.contains("n");
    const order = heading.getAttribute("aria-sort");
    const isRising = order ? order === "descending" : !isNumber;
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", isRising ? "ascending" : "descending");

    const compare = isNumber ? (a, b) => numberIn(a) - numberIn(b) : byText;
    const textOf = (row) => row.cells[heading.cellIndex].textContent;
    const rows = [...table.tBodies[0].rows];
    const filled = rows.filter((row) => textOf(row) !== "");
    filled.sort((a, b) => (isRising ? 1 : -1) * compare(textOf(a), textOf(b)));
    table.tBodies[0].prepend(...filled);
  }

  for (const heading of document.querySelectorAll(".sortable th")) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(heading));
    heading.append(button);
  }

  // What scrolls must be within reach of the keyboard.
  for (const part of document.querySelectorAll(".table")) {
    if (part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight) part.tabIndex = 0;
  }

  document.addEventListener("click", ({ target }) => {
    const id = target.closest("a[href^='#']")?.hash.slice(1);
    const fold = id && document.getElementById(id).closest("details");
    if (fold) fold.open = true;
  });

  let unfolded = [];
  addEventListener("beforeprint", () => {
    unfolded = [...document.querySelectorAll(".fold:not([open])")];
    for (const fold of unfolded) fold.open = true;
  });
  addEventListener("afterprint", () => {
    for (const fold of unfolded) fold.open = false;
  });
})();
