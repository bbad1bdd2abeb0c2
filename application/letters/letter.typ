// Letters to customers, each from a new page. All text arrives as data, and is never evaluated.
#let letters = json(bytes(sys.inputs.data))
#let (navy, ember, muted, wash) = ("#12304a", "#c8480f", "#526170", "#f3f5f7").map(rgb)

#set document(title: letters.first().subject, author: letters.first().sender)
#set page(paper: "a4", margin: (x: 24mm, top: 18mm, bottom: 18mm))
#set text(font: "Source Sans Pro", size: 10pt, fill: rgb("#17232e"), ligatures: false)
#set par(leading: 0.55em, spacing: 0.95em)
#set list(marker: text(fill: ember, [•]), spacing: 0.6em)
#show "€ ": "€\u{a0}"

#for letter in letters {
  set text(lang: letter.language)
  pagebreak(weak: true)
  // The address starts 50 mm from the top, where a window envelope shows it.
  block(height: 32mm, below: 0pt, {
    text(size: 17pt, weight: "semibold", fill: navy, letter.sender)
    v(-5pt)
    line(length: 100%, stroke: 1.2pt + ember)
    v(-5pt)
    text(size: 9pt, fill: muted, letter.contact)
  })
  grid(
    columns: (1fr, 62mm),
    gutter: 8mm,
    letter.recipient.join(linebreak()),
    grid(columns: (auto, 1fr), column-gutter: 4mm, row-gutter: 0.55em,
      ..letter.details.map(((label, value)) => (text(fill: muted, label), value)).flatten()),
  )
  v(12mm)
  block(text(size: 13pt, weight: "semibold", fill: navy, letter.subject))
  par(letter.greeting)
  par(letter.opening)
  block(width: 100%, fill: wash, inset: 9pt, stroke: (left: 2.5pt + ember), {
    par(strong(letter.answer.first()))
    for paragraph in letter.answer.slice(1) { par(paragraph) }
  })
  for passage in letter.passages {
    block(sticky: true, above: 1.3em, below: 0.7em, text(weight: "semibold", fill: navy, passage.heading))
    if passage.paragraphs.len() > 1 { list(..passage.paragraphs) } else { par(passage.paragraphs.first()) }
  }
  block(above: 1.5em, breakable: false, letter.closing + linebreak() + letter.sender)
}
