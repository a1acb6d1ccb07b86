// The PDF: each document's cover, contents and sections. The study's text arrives as JSON strings, which Typst
// never reads as markup. Column widths are worked out for A4 with these margins, so keep the text area as large.
#import "equations.typ": equation
#let data = json(bytes(sys.inputs.data))
#let face = "Libertinus Serif" // part of Typst, so it is on every machine
// For signs and other scripts. After these, any font that has the character is used.
#let others = ("DejaVu Sans Mono", "Noto Serif Thai", "Laksaman", "Leelawadee UI", "Noto Sans CJK SC")
#let accent = rgb(data.inks.heading)
#let quiet = rgb(data.inks.small)
#let rule = 0.4pt + rgb(data.inks.rule)

#set document(title: data.title, keywords: data.mark, date: datetime(..data.date))
#set page(paper: "a4", margin: (x: 18mm, top: 24mm, bottom: 20mm))
#set text(font: (face, ..others), size: 10.5pt, ligatures: false, hyphenate: false, overhang: false)
#set par(leading: 0.55em, spacing: 0.9em)
#show heading: set text(fill: accent, size: 10.5pt)
#show heading: set block(above: 1.4em, below: 0.7em)
#show heading.where(level: 1): set text(size: 16pt)
#show heading.where(level: 1): set block(above: 1.8em)
#show heading.where(level: 2): set text(size: 13pt)
#show heading.where(level: 3): set text(size: 11.5pt)
#show outline.entry.where(level: 1): set text(weight: "bold")
#show outline.entry.where(level: 1): set block(above: 0.9em)

// An empty box is a place where a line may end, and leaves no character in the text.
#let breakable(pieces) = pieces.map(text).join(box())

// Revision marks: what is new is underlined, and what is gone is struck. A bar in the margin stands beside both.
#let bar = 1.5pt + black
#let bar-gap = 9pt
#let marked(mark, body) = if mark == "added" {
  text(fill: rgb(data.inks.added), underline(evade: false, offset: 1.6pt, body))
} else if mark == "removed" {
  // Higher than usual. On the crossbar of a 4, the stroke would make it read as a 1.
  text(fill: rgb(data.inks.removed), strike(offset: -0.33em, stroke: 0.045em, body))
} else { body }
#let with-bar(body, ..options) = block(width: 100%, stroke: (left: bar), outset: (left: bar-gap), ..options, body)

#let run(it) = {
  let body = if "pieces" in it { breakable(it.pieces) } else { text(it.text) }
  if it.len() == 1 { return body }
  if "equation" in it { body = equation(it.equation, mark: it.at("mark", default: "")) }
  if "code" in it { body = text(font: ("DejaVu Sans Mono", face, ..others), size: 0.8em, body) }
  if "bold" in it { body = text(weight: "bold", body) }
  if "italic" in it { body = text(style: "italic", body) }
  if "struck" in it { body = strike(body) }
  if "small" in it { body = text(size: 0.82em, ..if "mark" not in it { (fill: quiet) }, body) }
  if "tone" in it and it.at("mark", default: "") != "removed" { // a new failure must still look like one
    let tone = data.tones.at(it.tone)
    body = highlight(fill: rgb(tone.ground), extent: 1pt, text(fill: rgb(tone.ink), body))
  }
  if "fill" in it { body = box(fill: rgb(it.fill), inset: (x: 2pt), outset: (y: 1.5pt), body) }
  if "mark" in it and "equation" in it { // it has its own strokes
    body = text(fill: rgb(data.inks.at(it.mark)), body)
  } else if "mark" in it { body = marked(it.mark, body) }
  if "url" in it { body = link(it.url, underline(body)) }
  if "whole" in it { box(body) } else { body }
}

// The old and the new stand apart, or 60 and 30 would read as 6030. A new equation starts its own line.
#let runs(all) = {
  let follows-removed = false
  for it in all {
    let mark = it.at("mark", default: "")
    if follows-removed and mark == "added" { if "equation" in it { linebreak() } else { " " } }
    follows-removed = mark == "removed"
    run(it)
  }
}

#let paragraph(it) = {
  let body = runs(it.runs)
  if it.callout {
    // A frame, because a line at the left alone would pass for a change bar.
    block(width: 100%, fill: rgb("f3f5f8"), stroke: rule, breakable: false, inset: 8pt, sticky: it.leads, body)
  } else if it.leads {
    let is-caption = it.runs.all(each => "bold" in each)
    block(sticky: true, above: if is-caption { 1.3em } else { auto }, body)
  } else { par(body) }
}

#let title(it, has-bar) = {
  let words = if it.marked_runs != () { runs(it.marked_runs) } else { marked(it.mark, breakable(it.pieces)) }
  let is-gone = it.mark == "removed"
  show heading: shown => if has-bar { with-bar(sticky: true, shown) } else { shown }
  heading(level: it.level, numbering: if it.level <= 3 and not is-gone { "1.1" }, outlined: not is-gone, words)
}

#let picture(it) = block(image(
  bytes(it.svg.replace("<svg ", "<svg font-family=\"" + (face, ..others).join(", ") + "\" ", count: 1)),
  format: "svg",
  width: it.width * 1pt,
  alt: it.label,
))

// A drawing cannot be struck word by word. The old one is crossed out, and the new one follows it.
#let drawing(it) = if it.mark == "" { block(width: 100%, sticky: it.leads, align(center, picture(it))) } else {
  let ink = rgb(data.inks.at(it.mark))
  block(breakable: false, sticky: it.leads, above: 1.2em, below: 1.2em, {
    block(below: 8pt, text(size: 8pt, marked(it.mark, if it.mark == "added" [New drawing] else [Earlier drawing])))
    block(width: 100%, stroke: 0.6pt + ink, outset: (x: 2pt, y: 4pt), {
      picture(it)
      if it.mark == "removed" { place(top + left, line(end: (100%, it.height * 1pt), stroke: 0.6pt + ink)) }
    })
  })
}

// `blank` is what an empty cell holds.
#let cell-body(cell, blank, flow) = {
  if cell.turned {
    rotate(-90deg, reflow: true, flow(cell.blocks))
  } else if cell.blocks == () {
    blank
  } else if cell.blocks.len() == 1 and cell.blocks.first().kind == "paragraph" {
    runs(cell.blocks.first().runs) // as bare text, which takes much less memory
  } else {
    flow(cell.blocks)
  }
}

// With `has-bars`, the table has one more column, in the margin. Up to the height `whole-up-to`, it stays on one page.
#let sheet(it, has-bars, flow, whole-up-to: none) = {
  // A continued cell only holds the place of a cell above, which spans its row.
  let is-pairs = "pairs" in it.classes
  let margin(row) = if has-bars {
    (table.cell(stroke: (left: if row.changed { bar }, top: none, bottom: none), inset: 0pt, breakable: row.tall)[],)
  } else { () }
  let edge(row) = if row.cells.any(cell => cell.turned) { bottom } else { top }
  let own-cells(row) = row.cells.filter(cell => not cell.continued)
  let cells(row, blank: none, edge: top) = margin(row) + own-cells(row).map(cell => table.cell(
    colspan: cell.span,
    rowspan: cell.row_span,
    align: (left: left, right: right, center: center).at(cell.align) + if cell.turned { bottom } else { edge },
    fill: if cell.fill != "" { rgb(cell.fill) },
    breakable: row.tall or (cell.row_span > 1 and not is-pairs), // together, rows may outgrow a page
    cell-body(cell, blank, flow),
  ))
  let blank = if "form" in it.classes { v(16pt) }
  set text(size: it.size * 1pt)
  set par(leading: 0.48em, spacing: 0.62em)
  let body = table(
    columns: if has-bars { (bar-gap,) } + it.widths.map(width => width * 1pt),
    inset: (x: 3.5pt, y: 4pt),
    stroke: rule,
    ..if it.head != () { (table.header(..it.head.map(row => cells(row, edge: edge(row))).flatten()),) },
    ..it.rows.map(row => if row.banner {
      table.header(level: 2, repeat: not row.tall, ..cells(row))
    } else { cells(row, blank: blank) }).flatten(),
  )
  if has-bars { body = pad(left: -bar-gap, body) }
  if it.short or whole-up-to == none or it.rows.len() > 20 { block(breakable: not it.short, below: 1.3em, body) } else {
    context block(breakable: measure(body).height > whole-up-to, below: 1.3em, body)
  }
}

// A marked list. With `has-bars`, a bar stands beside each item that has changed, or whose number has.
#let marked-items(it, has-bars, flow) = {
  let cells = it.labels.zip(it.items).map(((label, item)) => {
    let changed = label.any(each => "mark" in each) or item.any(each => each.changed)
    (grid.cell(stroke: (left: if has-bars and changed { bar }))[], runs(label), [], flow(item))
  })
  let columns = (bar-gap, auto, 0.5em, 1fr)
  let body = grid(columns: columns, align: (left, right, left, left), inset: (y: 0.3em), ..cells.flatten())
  pad(left: -bar-gap, y: -0.3em, body)
}

// Only the blocks on the page itself have `bars`. That of an item or a row stands for all that is inside it.
// `whole-up-to` is for the last block, if it is a table.
#let flow(blocks, bars: false, whole-up-to: none) = for (number, it) in blocks.enumerate() {
  let has-bar = bars and it.at("changed", default: false)
  if it.kind == "heading" {
    title(it, has-bar)
  } else if it.kind == "table" {
    sheet(it, has-bar, flow, whole-up-to: if number == blocks.len() - 1 { whole-up-to })
  } else if it.kind == "items" and it.labels != () {
    marked-items(it, has-bar, flow)
  } else {
    let body = if it.kind == "paragraph" {
      paragraph(it)
    } else if it.kind == "drawing" {
      drawing(it)
    } else if it.start == none { list(..it.items.map(flow)) } else { enum(start: it.start, ..it.items.map(flow)) }
    if has-bar { with-bar(sticky: it.at("leads", default: false), body) } else { body }
  }
}

// The sections that follow one another without a new page.
#let page-runs(sections) = {
  let groups = ()
  for section in sections {
    if section.runs_on and groups != () { groups.last().push(section) } else { groups.push((section,)) }
  }
  groups
}

// `ending` goes on the last page.
#let body-pages(sections, has-bars, ending: none) = {
  let groups = page-runs(sections)
  for (place, sections) in groups.enumerate(start: 1) {
    page(flipped: sections.first().landscape, {
      for (count, section) in sections.enumerate(start: 1) {
        [#metadata(section.subject)<section>]
        // Nothing follows the last table, so a few of its rows would have a page to themselves.
        let whole-up-to = if count == sections.len() { if section.landscape { 135mm } else { 200mm } }
        flow(section.blocks, bars: has-bars, whole-up-to: whole-up-to)
      }
      if place == groups.len() { ending }
    })
  }
}

// A long file is set in two steps. First each part of it is set alone, with nothing in the margins.
#if data.part != none {
  set page(header: none, footer: none, background: none, foreground: none, fill: none)
  counter(heading).update(data.part.number)
  body-pages(data.part.sections, data.part.has_bars)
  // One more page, which is not kept, says where the headings and the sections stand.
  page(context {
    let edge = query(<section>).at(0, default: none)
    let place-of(it) = (
      page: it.location().page(),
      down: (it.location().position().y - edge.location().position().y).pt(),
    )
    let places = (
      pages: here().page() - 1,
      headings: query(heading).map(place-of),
      sections: query(<section>).map(it => place-of(it) + (subject: it.value)),
    )
    [#metadata(places)<places>]
  })
}

// Then the file is set with a free page for each page of the parts, onto which sil-docs lays that page.
// The headings stand there unseen, for the contents and the bookmarks.
#let free-pages(pages, ending: none) = for (number, it) in pages.enumerate(start: 1) {
  page(flipped: it.landscape, {
    if number == 1 { context [#metadata(here().page())<first-free-page>] }
    for (down, subject) in it.sections { place(top, dy: down * 1pt, box[#metadata(subject)<section>]) }
    for (down, heading) in it.headings { place(top, dy: down * 1pt, hide(title(heading, false))) }
    if number == pages.len() { ending }
  })
}

// What the top of the page belongs to, such as the datasheet of one SIF.
#let subject() = {
  let next = query(selector(<section>).after(here())).at(0, default: none)
  let starts-page = next != none and next.location().page() == here().page() and next.location().position().y < 25mm
  if starts-page { return next.value }
  let earlier = query(selector(<section>).before(here()))
  if earlier == () { "" } else { earlier.last().value }
}

#for (number, it) in data.documents.enumerate() {
  let first = label("first-" + str(number))
  let last = label("last-" + str(number))
  // Margins have room for two lines, and the cover gives everything in full.
  let brief(words, most: 110) = {
    let letters = words.clusters()
    let half = calc.quo(most, 2)
    if letters.len() > most { letters.slice(0, half).join() + "…" + letters.slice(-half).join() } else { words }
  }
  let margin(left-side, right-side) = text(size: 8.5pt, fill: quiet, grid(
    columns: (1fr, auto), column-gutter: 2em, left-side, right-side,
  ))
  let header = context block(stroke: (bottom: rule), inset: (bottom: 4pt), margin(
    brief(it.study), it.title + if subject() != "" { " · " + brief(subject(), most: 45) },
  ))
  set page(
    header: header,
    footer: context margin(brief(it.reference, most: 190), {
      let before = locate(first).page() - 1
      [Page #(here().page() - before) of #(locate(last).page() - before)]
    }),
  )
  page(header: none, {
    counter(page).update(1)
    counter(heading).update(0)
    [#metadata(none)#first#metadata("")<section>]
    if it.logo != none { align(right, picture(it.logo)) }
    v(if it.logo == none { 24mm } else { 8mm })
    par(text(size: 18pt, it.study))
    {
      show heading: set text(size: 26pt)
      show heading: set block(above: 0.6em, below: 0.8em)
      heading(numbering: none, outlined: false, bookmarked: true, it.title)
    }
    par(text(size: 12pt, it.reference))
    line(length: 100%, stroke: 1.5pt + accent)
    v(6mm)
    set block(spacing: 6mm)
    flow(it.cover, bars: it.has_bars)
    if it.sections == () and it.pages == () [#metadata(none)#last]
  })
  for section in it.changes {
    page(flipped: section.landscape, {
      heading(numbering: none, outlined: false, bookmarked: true)[List of changes]
      flow(section.blocks)
    })
  }
  let listed = selector(heading.where(outlined: true)).after(first).before(last)
  if it.has_contents { page(outline(title: [Contents], depth: 2, target: listed)) }
  body-pages(it.sections, it.has_bars, ending: [#metadata(none)#last])
  free-pages(it.pages, ending: [#metadata(none)#last])
}
