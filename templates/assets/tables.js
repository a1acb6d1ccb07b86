// Registers sort and filter; worksheets only filter, because their order means something.
(function () {
  "use strict";
  const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });
  const FILTER_FROM_ROWS = 4;

  function sortKey(cell) {
    const text = cell ? cell.dataset.sort || cell.textContent.trim() : "";
    return cell && cell.classList.contains("n") ? parseFloat(text) : text;
  }

  // What is unknown sorts last in both directions.
  function compare(a, b, direction) {
    if (Number.isNaN(a) || Number.isNaN(b)) return Number.isNaN(a) - Number.isNaN(b);
    return direction * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(a, b));
  }

  function addSorting(table) {
    const headers = [...table.tHead.rows[0].cells];
    headers.forEach((header, column) => {
      const button = document.createElement("button");
      button.title = "Sort";
      button.append(...header.childNodes);
      header.append(button);
      header.addEventListener("click", () => {
        const direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
        headers.forEach((other) => other.removeAttribute("aria-sort"));
        header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
        const rows = [...table.tBodies[0].rows].map((row) => [sortKey(row.cells[column]), row]);
        rows.sort((a, b) => compare(a[0], b[0], direction));
        table.tBodies[0].append(...rows.map(([, row]) => row));
      });
    });
  }

  function addFilter(table) {
    const rows = [...table.tBodies[0].rows].filter((row) => !row.classList.contains("banner"));
    if (rows.length < FILTER_FROM_ROWS) return;
    const box = Object.assign(document.createElement("div"), { className: "filter" });
    const input = Object.assign(document.createElement("input"), { type: "search" });
    const count = document.createElement("output");
    input.placeholder = document.querySelector(".pager") ? "Filter this page" : "Filter";
    input.setAttribute("aria-label", "Filter the table's rows");
    box.append(input, count);
    table.parentElement.before(box);
    const plain = (text) => text.toLowerCase().replace(/[-_]/g, "");
    let texts = null;
    function apply() {
      texts = texts || rows.map((row) => plain([...row.cells].map((cell) => cell.textContent).join(" ")));
      const words = plain(input.value).split(/\s+/).filter(Boolean);
      rows.forEach((row, index) => {
        const follows = row.classList.contains("alternative");
        row.hidden = follows ? rows[index - 1].hidden : !words.every((word) => texts[index].includes(word));
      });
      count.value = words.length ? `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows` : "";
    }
    input.addEventListener("input", apply);
    // A link to a row must not land on a hidden one.
    window.addEventListener("hashchange", () => {
      if (!input.value) return;
      input.value = "";
      apply();
      showTarget();
    });
  }

  function showTarget() {
    const row = document.querySelector("tr:target");
    if (row) row.scrollIntoView({ block: "center" });
  }

  document.querySelectorAll("table.register").forEach(addSorting);
  document.querySelectorAll("table.register, table.worksheet, table.dense").forEach(addFilter);
  window.addEventListener("load", showTarget);
})();
