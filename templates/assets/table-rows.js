// Reads the tables of a register into rows, and says how they match a filter and how they sort. tables.js shows them.
(function () {
  "use strict";
  const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
  const NUMBER = /^(?:at least|at most|[<>≤≥~≈])?\s*([-−+]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[-−+]?\d+)?)/i;
  const NO_VALUE = /^(?:unknown|no record|–)?$/;
  const ON_ITS_OWN_LINE = new Set(["BR", "DIV", "P", "LI", "SMALL", "TR", "H2", "H3", "DETAILS", "SUMMARY", "PRE"]);
  // What a line through or under the words tells on the screen.
  const MARKED = { DEL: "removed", INS: "added", S: "struck out" };

  function rawText(node, leaveOut) {
    if (node.nodeType === Node.TEXT_NODE) return node.data.replace(/[ \t\n]+/g, " ");
    if (node.nodeType !== Node.ELEMENT_NODE || (leaveOut && node.classList.contains(leaveOut))) return "";
    if (node.tagName === "svg") return "";
    if (node.hasAttribute("data-words")) return node.getAttribute("data-words");
    let text = "";
    for (let child = node.firstChild; child; child = child.nextSibling) {
      if (!child.classList?.contains("screen-only")) text += rawText(child, leaveOut); // such as a link to a bow-tie
    }
    const tag = node.tagName;
    if (tag in MARKED) return `[${MARKED[tag]}: ${text}]`;
    if (node.classList.contains("rank") && node.title && node.title !== text) return `${text} (${node.title})`;
    if ((tag === "TD" || tag === "TH") && leaveOut === undefined) return node.nextElementSibling ? `${text} | ` : text;
    return ON_ITS_OWN_LINE.has(tag) ? `\n${text}\n` : text;
  }

  function tidy(text) {
    return text.replace(/ *\n\s*/g, "\n").replace(/ {2,}/g, " ").trim();
  }

  // The words of a cell, line by line, without the elements of the class `leaveOut`.
  function textOf(cell, leaveOut = "") {
    return cell ? tidy(rawText(cell, leaveOut)) : "";
  }

  // The words of anything else, which may hold a table.
  function proseOf(nodes) {
    return tidy(nodes.map((node) => rawText(node)).join(""));
  }

  // A column is known by its header, and among namesakes by its number.
  function columnsOf(table) {
    const headers = [...table.tHead.rows[table.tHead.rows.length - 1].cells];
    const seen = new Map();
    return headers.flatMap((header) => {
      const name = textOf(header);
      return Array.from({ length: header.colSpan }, () => {
        seen.set(name, (seen.get(name) || 0) + 1);
        return { key: `${seen.get(name)} ${name}`, name, header };
      });
    });
  }

  // Pages may differ in their columns. A new one goes before the first known column that follows it on its page.
  function addColumns(known, columns) {
    let place = known.length;
    for (const column of [...columns].reverse()) {
      const index = known.findIndex((other) => other.key === column.key);
      if (index < 0) known.splice(place, 0, column);
      else place = index;
    }
  }

  // A row has one line, and one more for each alternative. A line has its cell under the key of each column.
  function rowsOf(table, columns, page) {
    const rows = [];
    const fromAbove = [];
    let banner = "";
    for (const element of [...table.tBodies].flatMap((body) => [...body.rows])) {
      if (element.classList.contains("banner")) {
        banner = textOf(element.cells[0]);
        continue;
      }
      const cells = new Map();
      let next = element.firstElementChild;
      for (let index = 0; index < columns.length; ) {
        if (!fromAbove[index]?.rowsLeft) {
          if (!next) break;
          fromAbove[index] = { cell: next, rowsLeft: next.rowSpan || 1 };
          next = next.nextElementSibling;
        }
        const { cell } = fromAbove[index];
        fromAbove[index].rowsLeft -= 1;
        for (const column of columns.slice(index, index + cell.colSpan)) cells.set(column.key, cell);
        index += cell.colSpan;
      }
      const line = { element, cells };
      if (element.classList.contains("alternative") && rows.length) rows[rows.length - 1].lines.push(line);
      else rows.push({ lines: [line], banner, page });
    }
    return rows;
  }

  function headingOf(box) {
    let element = box.previousElementSibling;
    while (element && element.tagName !== "H2") element = element.previousElementSibling;
    return element ? textOf(element) : "";
  }

  // The legend before a matrix, and the notes after it.
  function legendOf(box, step) {
    const notes = [];
    for (let note = box[step]; note?.classList.contains("legend"); note = note[step]) notes.push(note);
    return notes;
  }

  // Each page is {root, url, label, unit}. Tables under the same heading become one section, but no two matrices do.
  function sectionsOf(pages) {
    const sections = new Map();
    for (const page of pages) {
      const entries = [...page.root.querySelectorAll(".entry")].map((entry) => ({ entry, page }));
      if (entries.length) {
        if (!sections.size) sections.set("", { heading: "", columns: [], rows: [] });
        sections.get("").rows.push(...entries);
        continue;
      }
      for (const table of page.root.querySelectorAll("table.sheet")) {
        if (!table.tHead || table.parentElement.closest("table")) continue;
        const box = table.closest(".scroll") || table;
        const isMatrix = table.classList.contains("crossed");
        const heading = isMatrix && page.unit ? page.label : headingOf(box);
        const key = isMatrix ? sections.size : heading;
        if (!sections.has(key)) {
          const [before, after] = [legendOf(box, "previousElementSibling"), legendOf(box, "nextElementSibling")];
          sections.set(key, { heading, isMatrix, style: table.className, columns: [], rows: [], page, before, after });
        }
        const section = sections.get(key);
        const columns = columnsOf(table);
        addColumns(section.columns, columns);
        section.rows = section.rows.concat(rowsOf(table, columns, page));
      }
    }
    return [...sections.values()];
  }

  // As in the search, XV-770 is found by xv770, and Überdruck by uberdruck.
  function plain(text) {
    return text.normalize("NFD").replace(/[-_\u0300-\u036f]/g, "").toLowerCase().replace(/\s+/g, " ");
  }

  // Words in quotation marks stay together.
  function wordsOf(filter) {
    return (plain(filter).match(/"[^"]+"?|[^ "]+/g) || []).map((word) => word.replaceAll('"', ""));
  }

  function matches(row, section, words) {
    if (!words.length) return true;
    if (row.text === undefined) {
      const cells = row.entry ? [row.entry] : row.lines.flatMap((line) => [...new Set(line.cells.values())]);
      const texts = cells.map((cell) => `${cell.textContent} ${cell.title} ${cell.getAttribute("data-words") || ""}`);
      row.text = plain([...texts, row.banner, row.page.unit, section.isMatrix ? section.heading : ""].join(" "));
    }
    return words.every((word) => row.text.includes(word));
  }

  // An id such as 1.10 is no number: it comes after 1.9. Ids are links, or stand in the first column.
  function sortKey(cell, isFirst) {
    const text = textOf(cell, "at");
    if (NO_VALUE.test(text)) return null;
    if (cell.dataset.sort) return { number: parseFloat(cell.dataset.sort), text };
    const isId = !cell.classList.contains("n") && (isFirst || cell.querySelector("a:not(.at, .at a)"));
    const found = isId ? null : NUMBER.exec(text);
    return { number: found ? parseFloat(found[1].replaceAll(",", "").replaceAll("−", "-")) : NaN, text };
  }

  // What is blank or unknown comes last in both directions, and words come after numbers.
  function compare(a, b, direction) {
    if (!a || !b) return !a - !b;
    const wordsLast = Number.isNaN(a.number) - Number.isNaN(b.number);
    return wordsLast || direction * (a.number - b.number || collator.compare(a.text, b.text));
  }

  function sorted(rows, section, order) {
    const index = section.columns.findIndex((column) => column.key === order?.key);
    if (index < 0) return rows;
    const keyed = rows.map((row) => [sortKey(row.lines[0].cells.get(order.key), index === 0), row]);
    return keyed.sort((a, b) => compare(a[0], b[0], order.direction)).map(([, row]) => row);
  }

  window.silDocsTables = { textOf, proseOf, addColumns, sectionsOf, wordsOf, matches, sorted };
})();
