// Equations, for document.typ. They arrive as shapes in JSON (see documents/equations.py), and never as markup.

#let shape(it) = {
  let (kind, letters, inner) = it
  let parts = inner.map(shape)
  if kind == "italic" {
    math.italic(symbol(letters))
  } else if kind == "upright" {
    math.class("normal", math.upright(text(letters)))
  } else if kind == "sign" {
    if letters.clusters().len() == 1 { $#symbol(letters)$.body } else { text(letters) }
  } else if kind == "space" {
    h(0.2em)
  } else if kind == "brackets" {
    $lr((#parts.first()))$.body
  } else if kind == "fraction" {
    math.frac(..parts)
  } else if kind == "lowered" {
    math.attach(parts.first(), br: parts.last())
  } else if kind == "raised" {
    math.attach(parts.first(), tr: parts.last())
  } else if kind == "both" {
    math.attach(parts.at(0), br: parts.at(1), tr: parts.at(2))
  } else if kind == "integral" {
    math.attach(sym.integral, b: parts.at(0), t: parts.at(1)) + parts.at(2)
  } else {
    parts.join()
  }
}

// Typst neither underlines nor strikes mathematics. A level stroke would read as a fraction's line, so it slants.
#let with-mark(mark, body) = if mark == "" { body } else {
  context {
    let stroke = 0.5pt + text.fill
    if mark == "added" { box(stroke: (bottom: stroke), body) } else {
      let (width, height) = measure(body) // a percentage would be of the whole cell
      box(place(top + left, line(start: (0pt, 0.85 * height), end: (width, 0.15 * height), stroke: stroke)) + body)
    }
  }
}

// A line may end before each piece. `mark` is "added", "removed" or "".
#let equation(pieces, mark: "") = {
  show math.equation: set text(font: "New Computer Modern Math", weight: 450) // part of Typst
  let terms = () // each stays on one line if it can, so that a line ends before a plus
  for (number, (sign, it)) in pieces.enumerate() {
    let joint = if sign != "" { h(0.22em) + text(sign) + h(0.22em) } else if number > 0 { h(0.2em) }
    let body = math.equation(math.display(joint + shape(it)))
    let piece = with-mark(mark, box(inset: (y: 1pt), text(top-edge: "bounds", bottom-edge: "bounds", body)))
    if number == 0 or sign in ("+", "−") { terms.push((piece,)) } else { terms.last().push(piece) }
  }
  for (number, term) in terms.enumerate() {
    // The first term may not leave the equals sign alone on its line.
    if number == 0 or term.len() == 1 { term.join() } else { box(term.join()) }
  }
}
