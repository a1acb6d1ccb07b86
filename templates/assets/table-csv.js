// Writes the rows of a register as a CSV file that Excel opens rightly.
(function () {
  "use strict";
  const { textOf, proseOf, addColumns } = window.silDocsTables;
  const BYTE_ORDER_MARK = "\ufeff"; // without it, Excel does not read the file as UTF-8
  const FORMULA = /^[=+\-@＝＋－＠]/;
  const NEGATIVE_NUMBER = /^-\d+(\.\d+)?(e[-+]?\d+)?$/i;
  // Texts that Excel would turn into another number, a date or a time.
  const MISREAD = [
    /^\d+\.\d*0$/, // 1.10
    /^0\d+$/, // 007
    /^\d{12,}$/,
    /^\d+e\d+$/i, // 10E101
    /^(?!\d{4}-\d\d-\d\d$)\d+([-/:]\d+){1,2}$/, // 3-4, but not a date
    /^\d+\.\d+\.\d+$/, // 1.2.3
    /^(\d+[- ])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[- ]?\d*$/i, // SEP-01
  ];

  function field(text, isNumber) {
    if (FORMULA.test(text) && !NEGATIVE_NUMBER.test(text)) text = `'${text}`;
    else if (!isNumber && /\d/.test(text) && MISREAD.some((pattern) => pattern.test(text))) text = `\t${text}`;
    // Every field is quoted, so that no semicolon in it can start a cell where that is the separator.
    return `"${text.replaceAll('"', '""')}"`;
  }

  // One line of a table. The small print of a cell, such as its file and line, gets a column of its own.
  function fieldsOf(line, fields) {
    const seen = new Set();
    for (const [key, cell] of line.cells) {
      if (seen.has(cell)) continue; // a merged cell is written once
      seen.add(cell);
      const text = textOf(cell, "at");
      const reference = [...cell.querySelectorAll(".at")].map((element) => textOf(element)).join("\n");
      if (text || reference) fields.set(key, field(text || reference, cell.classList.contains("n")));
      if (text && reference) fields.set(`reference ${key}`, field(reference));
    }
    return fields;
  }

  function recordsOf(row, section) {
    if (row.entry) {
      const [heading, ...details] = row.entry.children;
      return [new Map([["entry", field(proseOf([heading]))], ["details", field(proseOf(details))]])];
    }
    const around = { unit: row.page.unit, table: section.heading, node: row.banner };
    if (section.isMatrix) Object.assign(around, { unit: row.page.unit || section.heading, table: "" });
    const shared = Object.entries(around).filter(([, text]) => text).map(([key, text]) => [key, field(text)]);
    const records = row.lines.map((line) => fieldsOf(line, new Map(shared)));
    // An alternative names the row that it belongs to.
    const id = section.columns[0].key;
    for (const record of records.slice(1)) if (!record.has(id)) record.set(id, records[0].get(id));
    return records;
  }

  // `found` holds a {section, rows} for each table. They share one header, with every column that any of them has.
  function csvOf(found) {
    const records = found.flatMap(({ section, rows }) => rows.flatMap((row) => recordsOf(row, section)));
    const own = [];
    for (const { section } of found) addColumns(own, section.columns);
    const ifUsed = (pairs) => pairs.filter(([key]) => records.some((record) => record.has(key)));
    const columns = [
      ...ifUsed([["unit", "Unit"], ["table", "Table"], ["node", "Node"], ["entry", "Entry"], ["details", "Details"]]),
      ...own.map(({ key, name }) => [key, name]),
      ...ifUsed(own.map(({ key, name }) => [`reference ${key}`, `${name} (reference)`])),
    ];
    const lines = records.map((record) => columns.map(([key]) => record.get(key) || "").join(","));
    const header = columns.map(([, name]) => field(name)).join(",");
    return `${BYTE_ORDER_MARK}${[header, ...lines].join("\r\n")}\r\n`;
  }

  window.silDocsTables.download = function (found, name) {
    const url = URL.createObjectURL(new Blob([csvOf(found)], { type: "text/csv;charset=utf-8" }));
    Object.assign(document.createElement("a"), { href: url, download: `${name}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60000);
  };
})();
