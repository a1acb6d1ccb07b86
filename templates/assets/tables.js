// Filters, sorts and downloads a register, across all its pages, and follows a saved link to a row that has moved.
// The page's own rows are never changed: they are hidden while copies of the rows that were found are shown.
(function () {
  "use strict";
  const { textOf, sectionsOf, wordsOf, matches, sorted, download } = window.silDocsTables;
  const FILTER_FROM_ROWS = 4; // for a table that is not the page's register
  const ROWS_AT_ONCE = 200; // a browser takes seconds to lay out thousands
  const rowsFile = document.querySelector("a.rows-file")?.href;
  let loading = null;

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  const number = (count) => count.toLocaleString("en");
  const countOf = (tables) => tables.reduce((sum, table) => sum + table.rows.length, 0);

  // Every page of the register, as {address, label, unit, html}.
  function loadPages() {
    loading ||= new Promise((resolve, reject) => {
      const script = make("script", { src: rowsFile, onerror: reject, onload: () => resolve(window.silDocsRows) });
      document.head.append(script);
    }).then((pages) => {
      if (!pages.every((page) => page.html)) throw new Error("a template does not mark its rows");
      return pages.map((page) => ({ ...page, url: new URL(page.address, rowsFile).href }));
    });
    loading.catch(() => (loading = null));
    return loading;
  }

  function parsed(page) {
    return { ...page, root: make("template", { innerHTML: page.html }).content };
  }

  // A copy has no ids, and its links lead where they did on its own page.
  function copyOf(element, page) {
    const copy = element.cloneNode(true);
    for (const named of [copy, ...copy.querySelectorAll("[id]")]) named.removeAttribute("id");
    for (const [selector, name] of page.url ? [["a[href]", "href"], ["img[src]", "src"]] : []) {
      for (const link of copy.querySelectorAll(selector)) {
        const address = link.getAttribute(name);
        link.setAttribute(name, new URL(address, address.startsWith("#") ? page.url : rowsFile));
      }
    }
    return copy;
  }

  function lineOf(line, columns, page) {
    const element = make("tr", { className: line.element.className });
    let last = null;
    for (const { key } of columns) {
      const cell = line.cells.get(key);
      if (cell && cell === last) element.lastChild.colSpan += 1;
      else element.append(cell ? Object.assign(copyOf(cell, page), { colSpan: 1, rowSpan: 1 }) : make("td"));
      last = cell;
    }
    return element;
  }

  class Register {
    // `root` holds the rows of this page. `isLong` says that other pages hold more.
    constructor(root, isLong) {
      this.root = root;
      this.isLong = isLong;
      this.isListOfUnits = root.classList.contains("units");
      this.own = this.isListOfUnits ? [] : sectionsOf([{ root, ...root.dataset }]);
      this.whole = null; // the sections of all pages, once they are loaded
      this.order = null; // {key, direction}
      this.showsAll = false;
      this.limit = ROWS_AT_ONCE;
      this.found = make("div", { className: "found", hidden: true });
      root.after(this.found);
      for (const section of this.own) this.addSortButtons(section, section.columns.map((column) => column.header));
    }

    addControls() {
      const button = (label, onclick) => make("button", { type: "button", onclick }, label);
      this.input = make("input", { type: "search", oninput: () => this.change({}) });
      this.input.placeholder = this.isLong ? "In the whole register" : "A tag, an id or a word";
      this.onlyHere = make("input", { type: "checkbox", onchange: () => this.change({}) });
      this.count = make("output");
      const box = make("div", { className: "filter" }, make("label", {}, "Filter rows", this.input));
      if (this.isLong && !this.isListOfUnits) box.append(make("label", {}, this.onlyHere, "This page only"));
      if (this.isLong) box.append(button("Show all rows", () => this.showAll()));
      box.append(button("Reset", () => this.reset()), button("Download CSV", () => this.download()), this.count);
      this.root.before(box);
      this.show();
    }

    // A header that holds a link cannot be a button too.
    addSortButtons(section, headers) {
      section.columns.forEach(({ key }, index) => {
        const header = headers[index];
        if (header.classList.contains("turned") || header.querySelector("a, button") || !textOf(header)) return;
        header.onclick = () => this.sortBy(key, section.heading);
        const button = make("button", { type: "button", title: "Sort" }, ...header.childNodes);
        button.dataset.column = `${section.heading} ${key}`;
        header.append(button);
      });
    }

    async sortBy(key, heading) {
      const direction = this.order?.key === key ? -this.order.direction : 1;
      const scrolled = document.activeElement.closest(".scroll")?.scrollLeft;
      await this.change({ order: { key, direction } });
      // The button that was pressed is hidden or gone, so its twin takes the focus.
      const buttons = [...this.found.querySelectorAll("th button")];
      const twin = buttons.find((button) => button.dataset.column === `${heading} ${key}`) || buttons[0];
      twin?.closest(".scroll").scrollTo({ left: scrolled });
      twin?.focus();
    }

    showAll() {
      this.input.value = "";
      this.onlyHere.checked = false;
      return this.change({ showsAll: true });
    }

    reset() {
      if (this.input) this.input.value = "";
      return this.change({ order: null, showsAll: false });
    }

    change(settings) {
      Object.assign(this, { limit: ROWS_AT_ONCE }, settings);
      return this.show();
    }

    // The sections in which to look. Null if they cannot be loaded: one page must never pass for the whole register.
    async sections() {
      if (!this.isLong || this.onlyHere.checked) return this.own;
      if (this.whole) return this.whole;
      this.say("Loading the whole register…");
      try {
        const pages = await loadPages();
        return (this.whole ||= sectionsOf(pages.map(parsed)));
      } catch {
        this.rest("The other pages could not be loaded. Nothing is filtered, sorted or downloaded.");
        return null;
      }
    }

    find(sections) {
      const words = wordsOf(this.input?.value || "");
      return sections.map((section) => {
        const rows = section.rows.filter((row) => matches(row, section, words));
        return { section, rows: sorted(rows, section, this.order) };
      });
    }

    get isAtRest() {
      return !(wordsOf(this.input?.value || "").length || this.order || this.showsAll);
    }

    say(text) {
      if (this.count) this.count.value = text;
    }

    rest(text) {
      this.root.hidden = false;
      this.found.hidden = true;
      this.found.replaceChildren();
      this.say(text);
    }

    async show() {
      const turn = (this.turn = {});
      if (this.isAtRest) {
        const count = countOf(this.own);
        const [one, many] = this.root.querySelector(".entry") ? ["entry", "entries"] : ["row", "rows"];
        const rows = `${number(count)} ${count === 1 ? one : many}`;
        return this.rest(this.isListOfUnits ? "" : `${rows}${this.isLong ? " on this page" : ""}`);
      }
      const sections = this.isLong ? await this.sections() : this.own;
      if (!sections || turn !== this.turn) return;
      const found = this.find(sections);
      const count = countOf(found);
      const limit = sections === this.own ? Infinity : this.limit;
      let room = limit;
      this.found.replaceChildren();
      for (const { section, rows } of found) {
        if (room > 0 && rows.length) this.found.append(...this.elementsOf(section, rows.slice(0, room)));
        room -= rows.length;
      }
      if (!count) this.found.append(make("p", {}, "No row matches."));
      if (count > limit) this.found.append(this.moreButton(count - limit));
      this.root.hidden = true;
      this.found.hidden = false;
      const scope = sections === this.own ? " on this page" : " in the whole register";
      const cut = count > limit ? `; the first ${number(limit)} are shown` : "";
      this.say(`${number(count)} of ${number(countOf(sections))} rows${this.isLong ? scope : ""}${cut}`);
    }

    moreButton(left) {
      const step = Math.min(left, Math.max(this.limit, ROWS_AT_ONCE));
      const onclick = async () => {
        const before = this.found.querySelectorAll("tbody > tr, .entry").length;
        await this.change({ limit: this.limit + step });
        const firstNew = this.found.querySelectorAll("tbody > tr, .entry")[before];
        firstNew.tabIndex = -1;
        firstNew.focus();
      };
      return make("button", { type: "button", onclick }, `Show ${number(step)} more`);
    }

    elementsOf(section, rows) {
      if (rows[0].entry) return rows.map((row) => copyOf(row.entry, row.page));
      const headers = section.columns.map(({ header }) => Object.assign(copyOf(header, section.page), { colSpan: 1 }));
      headers.forEach((header, index) => {
        const button = header.querySelector("button");
        button?.replaceWith(...button.childNodes);
        if (section.columns[index].key !== this.order?.key) return;
        header.setAttribute("aria-sort", this.order.direction > 0 ? "ascending" : "descending");
      });
      this.addSortButtons(section, headers);
      const namesUnits = Boolean(section.page.url && section.page.unit) && !section.isMatrix;
      if (namesUnits) headers.push(make("th", {}, "Unit"));
      const body = make("tbody");
      let banner = "";
      for (const row of rows) {
        if (row.banner !== banner) {
          const cell = make("th", { colSpan: headers.length }, row.banner || "No node");
          body.append(make("tr", { className: "banner" }, cell));
        }
        banner = row.banner;
        for (const line of row.lines) {
          body.append(lineOf(line, section.columns, row.page));
          if (namesUnits) body.lastChild.append(unitCell(line, row.page));
        }
      }
      const table = make("table", { className: section.style }, make("thead", {}, make("tr", {}, ...headers)), body);
      const copies = (notes) => notes.map((note) => copyOf(note, section.page));
      return [
        ...(section.heading ? [make("h2", {}, section.heading)] : []),
        ...copies(section.before),
        make("div", { className: "scroll", tabIndex: 0, role: "group", ariaLabel: "Table that scrolls" }, table),
        ...copies(section.after),
      ];
    }

    async download() {
      const sections = await this.sections();
      if (!sections) return;
      const found = this.find(sections);
      const isPart = countOf(found) < countOf(sections);
      // The name must not be that of a study's own file, such as lopa.csv.
      const [study, heading] = [".sil .context", ".sil h1"].map((selector) => textOf(document.querySelector(selector)));
      const title = sections === this.own ? heading : heading.replace(`: ${this.root.dataset.label}`, "");
      const name = study.startsWith(title) ? study : `${study} · ${title}`;
      download(found, isPart ? `${name} (filtered)` : name);
      this.say(`Downloaded ${number(countOf(found))} of ${number(countOf(sections))} rows`);
    }
  }

  function unitCell(line, page) {
    const href = line.element.id ? `${page.url}#${line.element.id}` : page.url;
    return make("td", { className: page.unit.length < 14 ? "id" : "text" }, make("a", { href }, page.unit));
  }

  function setUp() {
    const registers = [];
    const main = document.querySelector(".sil .rows");
    if (main) {
      registers.push(new Register(main, Boolean(rowsFile)));
      if (rowsFile || countOf(registers[0].own)) registers[0].addControls();
    }
    for (const table of document.querySelectorAll("table.register, table.worksheet, table.dense")) {
      if (table.closest(".rows") || !table.tHead || table.parentElement.closest("table")) continue;
      const box = table.closest(".scroll") || table;
      const root = make("div");
      box.replaceWith(root);
      root.append(box);
      const register = new Register(root, false);
      if (countOf(register.own) >= FILTER_FROM_ROWS) register.addControls();
      registers.push(register);
    }
    return registers;
  }

  // Goes to the row that the address names, on whichever page of the register it is now.
  async function showTarget() {
    const id = location.hash.slice(1);
    const target = document.getElementById(id);
    if (target?.closest(".moved-rows")) location.replace(target.querySelector("a").href);
    else if (target) target.closest("tr")?.scrollIntoView({ block: "center" });
    else if (id && rowsFile) {
      const pages = await loadPages().catch(() => []);
      const page = pages.find(({ html }) => html.includes(` id="${id}"`));
      if (page && page.url !== location.href.split("#")[0]) location.replace(`${page.url}#${id}`);
    }
  }

  const registers = setUp();
  // The list of a register's pages may be longer than its box.
  const thisPage = document.querySelector(".pager [aria-current]");
  if (thisPage) thisPage.parentElement.scrollTop = thisPage.offsetTop - thisPage.parentElement.offsetTop;
  // A link to a row must not land on a hidden one. A link to the row that is already the target changes no address.
  async function uncover() {
    const target = document.getElementById(location.hash.slice(1));
    await registers.find((register) => register.root.hidden && register.root.contains(target))?.reset();
    showTarget();
  }
  window.addEventListener("hashchange", uncover);
  document.addEventListener("click", (event) => {
    if (location.hash && event.target.closest("a")?.href === location.href) uncover();
  });
  window.addEventListener("load", showTarget);
})();
