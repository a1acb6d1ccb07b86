// A box that scrolls can be reached with the Tab key, and then moved with the arrow keys. One that fits is no stop.
(function () {
  "use strict";

  function nameOf(box) {
    const drawing = box.querySelector("svg[aria-label]");
    if (box.querySelector("table")) return "Table that scrolls";
    return drawing ? drawing.getAttribute("aria-label") : "Box that scrolls";
  }

  function update(box) {
    const scrolls = box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight;
    box.toggleAttribute("data-scrolls", scrolls);
    if (!scrolls) return box.removeAttribute("tabindex");
    box.tabIndex = 0;
    if (box.matches("div:not([role])")) box.setAttribute("role", "group");
    if (box.matches("div, figure") && !box.hasAttribute("aria-label")) box.setAttribute("aria-label", nameOf(box));
  }

  // The observer also reports each box once at the start, and when a closed section around it is opened.
  const observer = new ResizeObserver((changes) => changes.forEach((change) => update(change.target)));
  window.addEventListener("load", () => {
    for (const box of document.querySelectorAll(".md-content :is(div, figure, p, pre, code, math):not([tabindex])")) {
      if (/auto|scroll/.test(getComputedStyle(box).overflow)) observer.observe(box);
    }
  });
})();
