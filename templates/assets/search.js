// Search by a scan of an index that is loaded, as a script, on first use. That works from a file share, and finds
// a tag however it is typed and a word inside Thai or Chinese text.
(function () {
  "use strict";
  const root = document.currentScript.src.replace(/assets\/search\.js.*$/, "");
  const header = document.querySelector(".md-header__inner");
  if (!header) return;
  const MOST = 30;
  const KIND_ORDER = { Tag: 0, SIF: 0, HAZOP: 1, LOPA: 1, Layer: 2 };

  const fold = (text) =>
    (/^[\x00-\x7f·]*$/.test(text) ? text : text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "")).toLowerCase();
  const squash = (text) => text.replace(/[^\p{L}\p{N}\p{M}]+/gu, "");
  const isPart = (character) => character !== undefined && /[a-z0-9]/.test(character);

  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  const input = element("input", { type: "search", placeholder: "Search", autocomplete: "off", spellcheck: false });
  const list = element("div", { id: "sil-search-results", hidden: true });
  for (const [name, value] of Object.entries({
    role: "combobox", "aria-label": "Search for a tag, an id or words", "aria-controls": list.id, "aria-expanded": "false",
  })) input.setAttribute(name, value);
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", "Search results");
  const note = element("p", {}); // a list box may hold only results, so other words stand below it
  note.setAttribute("role", "status");
  const box = element("div", { className: "sil-search" }, input, element("div", {}, list, note));
  header.append(box);

  let entries = null;
  let requested = false;
  let chosen = 0;
  let enterWhenReady = false;

  function load() {
    if (requested) return;
    requested = true;
    const script = element("script", { src: root + "assets/search-index.js" });
    script.onerror = () => {
      requested = false;
      show([], "The search index could not be loaded.");
    };
    script.onload = () => {
      entries = [];
      for (const { study, folder, hits } of window.silDocsIndex) {
        const here = folder !== "" && location.href.startsWith(root + folder);
        for (const [kind, id, text, url] of hits) {
          const name = fold(id);
          const order = (kind in KIND_ORDER ? KIND_ORDER[kind] : 3) + (here ? 0 : 0.5);
          entries.push({ kind, id, text, url: folder + url, study, name, key: squash(name), all: name + " " + fold(text), order });
        }
      }
      box.dataset.ready = "true";
      update();
      if (enterWhenReady) follow();
    };
    document.head.append(script);
  }

  // Lower is better: the id as typed, in any spelling, as its end, as its start; then whole words; then any text.
  function rank(entry, query) {
    if (entry.name === query.text) return 0;
    if (query.key && entry.key.includes(query.key)) {
      if (entry.key === query.key) return 1;
      if (entry.key.endsWith(query.key) && query.ending.test(entry.name)) return 2;
      return entry.key.startsWith(query.key) ? 4 : 5;
    }
    if (query.tag && query.tag.test(entry.all)) return 3;
    let whole = true;
    for (const word of query.words) {
      const at = entry.all.indexOf(word);
      if (at < 0) return -1;
      whole = whole && !isPart(entry.all[at - 1]) && !isPart(entry.all[at + word.length]);
    }
    return whole ? 6 : 7;
  }

  function search(typed) {
    const text = fold(typed.trim());
    const key = squash(text);
    const spaced = (key.match(/\d+|\D+/g) || []).join("[-_./ ]?");
    const query = {
      text, key, words: text.split(/\s+/),
      ending: new RegExp("[^a-z0-9]" + [...key].join("[^a-z0-9]*") + "$"),
      tag: /\d/.test(key) && /[a-z]/.test(key) ? new RegExp("(?:^|[^a-z0-9])" + spaced + "(?![a-z0-9])") : null,
    };
    const ranks = Array.from({ length: 8 }, () => []);
    for (const entry of entries) {
      const found = rank(entry, query);
      if (found >= 0) ranks[found].push(entry);
    }
    let best = [];
    for (const found of ranks) {
      if (best.length < MOST) best = best.concat(found.sort((a, b) => a.order - b.order || a.key.length - b.key.length).slice(0, MOST));
    }
    return { best: best.slice(0, MOST), count: ranks.reduce((sum, found) => sum + found.length, 0), query };
  }

  function snippet(text, words) {
    const lower = text.toLowerCase();
    const word = words.find((candidate) => lower.includes(candidate));
    if (!word) return [text.slice(0, 140) + (text.length > 140 ? "…" : "")];
    const at = lower.indexOf(word);
    const cut = Math.max(0, at - 50);
    const from = cut && cut + text.slice(cut, at).indexOf(" ") + 1; // at the start of a word
    const end = at + word.length;
    return [
      (from ? "…" : "") + text.slice(from, at),
      element("mark", {}, text.slice(at, end)),
      text.slice(end, end + 90) + (text.length > end + 90 ? "…" : ""),
    ];
  }

  function show(items, words = "") {
    note.textContent = words;
    list.replaceChildren(...items);
    list.hidden = !items.length;
    input.setAttribute("aria-expanded", String(!list.hidden));
    choose(0);
  }

  function choose(index) {
    const options = list.querySelectorAll("[role=option]");
    if (!options.length) return input.removeAttribute("aria-activedescendant");
    chosen = (index + options.length) % options.length;
    options.forEach((option, number) => option.setAttribute("aria-selected", String(number === chosen)));
    input.setAttribute("aria-activedescendant", options[chosen].id);
    if (index) options[chosen].scrollIntoView({ block: "nearest" });
  }

  function update() {
    if (!input.value.trim()) return show([]);
    if (!entries) return show([], "Loading…");
    const { best, count, query } = search(input.value);
    const items = best.map((entry, number) => {
      const item = element(
        "a", { id: "sil-hit-" + number, href: root + entry.url, tabIndex: -1 },
        element("b", {}, entry.id),
        element("small", {}, [entry.kind, entry.study].filter(Boolean).join(" · ")),
        element("p", {}, ...snippet(entry.text, query.words)),
      );
      item.setAttribute("role", "option");
      return item;
    });
    if (!count) return show([], "Nothing found.");
    show(items, count > best.length ? `${count - best.length} more. Add a word to narrow the search.` : "");
  }

  function follow() {
    const link = list.querySelector("[aria-selected=true]");
    if (link) link.click();
  }

  input.addEventListener("focus", () => { load(); update(); });
  input.addEventListener("input", () => { enterWhenReady = false; load(); update(); });
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") choose(chosen + (event.key === "ArrowDown" ? 1 : -1));
    else if (event.key === "Enter") entries ? follow() : (enterWhenReady = true);
    else if (event.key === "Escape") { show([]); input.blur(); }
    else return;
    event.preventDefault();
  });
  document.addEventListener("click", (event) => { if (event.target !== input) show([]); });
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && !event.target.matches("input, textarea")) {
      event.preventDefault();
      input.focus();
    }
  });
})();
