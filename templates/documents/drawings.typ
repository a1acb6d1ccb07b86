// The drawings of a Word file, one to a page. Each page becomes a picture.
#set document(date: datetime(year: 2000, month: 1, day: 1))
#set page(width: auto, height: auto, margin: 0pt, fill: white)
#let fonts = "Libertinus Serif, DejaVu Sans Mono, Noto Serif Thai, Laksaman, Leelawadee UI, Noto Sans CJK SC"

#for drawing in json(bytes(sys.inputs.data)) {
  let svg = drawing.svg.replace("<svg ", "<svg font-family=\"" + fonts + "\" ", count: 1)
  page(image(bytes(svg), format: "svg", width: drawing.width * 1pt, height: drawing.height * 1pt))
}
