// The register, the report and a customer's own data. All text arrives as data, and is never evaluated.
#let data = json(bytes(sys.inputs.data))
#let (navy, ember, muted, rule, wash) = ("#12304a", "#c8480f", "#526170", "#d9dfe5", "#f3f5f7").map(rgb)
#let band-colours = ("#e9a45c", "#de7a2c", "#c8480f", "#862a0b").map(rgb)

#set document(title: data.title, author: data.supplier)
#set text(font: "Source Sans Pro", size: 9.5pt, lang: data.language, fill: rgb("#17232e"), ligatures: false)
#set page(paper: "a4", margin: (x: 18mm, top: 18mm, bottom: 20mm), footer: context {
  set text(size: 8pt, fill: muted)
  (data.supplier, data.title).filter(part => part != "").join("  ·  ")
  h(1fr)
  counter(page).display("1 / 1", both: true)
})
#show heading: set text(fill: navy, weight: "semibold")
#show heading.where(level: 1): set text(size: 25pt)
#show heading.where(level: 2): set text(size: 13pt)
#show heading.where(level: 2): set block(above: 20pt, below: 9pt)

// A long id has no place to break, and would run into the next column.
#let breakable(value) = if value.contains(regex("\S{19}")) {
  show regex("\S{19,}"): word => word.text.clusters().map(box).join()
  value
} else { value }
#let value-of(value, kind) = if kind == "hash" {
  text(font: "DejaVu Sans Mono", size: 6.5pt, value)
} else if kind in ("text", "prose") { breakable(value) } else { value }
#let small(body) = text(size: 8pt, fill: muted, body)

#let listing(part, widths: auto) = {
  if part.rows.len() == 0 { return heading(level: 2, part.title) + text(fill: muted, part.empty) }
  heading(level: 2, part.title)
  if part.note != "" { block(sticky: true, below: 6pt, small(part.note)) }
  let cells(row) = row.zip(part.columns).map(((value, column)) => value-of(value, column.kind))
  table(
    columns: if widths == auto { (1fr,) + part.columns.slice(1).map(column => if column.kind == "prose" { 2fr } else { auto }) } else { widths },
    align: part.columns.map(column => if column.numeric { right } else { left }),
    inset: (x: if widths == auto { 6pt } else { 3.5pt }, y: 4.5pt),
    stroke: (_, y) => (bottom: if y == 0 { 0.8pt + navy } else { 0.4pt + rule }),
    fill: (_, y) => if y == 0 { wash },
    table.header(..part.columns.map(column => text(weight: "semibold", fill: navy, column.label))),
    ..part.rows.map(cells).flatten(),
    ..if part.total != none { cells(part.total).map(cell => text(weight: "semibold", cell)) },
  )
}

#let chart(part, colours: (navy,)) = block(breakable: false, width: 100%, {
  heading(level: 2, part.title)
  set text(size: 8.5pt)
  if part.upright {
    grid(
      columns: (1fr,) * part.bars.len(), align: center + bottom, row-gutter: 4pt,
      ..part.bars.map(((_, count, share)) => stack(spacing: 3pt, count, rect(width: 62%, height: share * 26mm, fill: navy))),
      grid.hline(stroke: 0.5pt + rule, y: 0, position: bottom),
      ..part.bars.map(bar => small(bar.first())),
    )
  } else {
    for (index, (label, count, share)) in part.bars.enumerate() {
      let bar = rect(width: share * 100%, height: 5pt, fill: colours.at(index, default: navy))
      block(above: 0pt, below: 8pt, stack(spacing: 3pt, [#label #h(1fr) #count], block(width: 100%, fill: wash, bar)))
    }
  }
})

#if data.supplier != "" { text(size: 11pt, weight: "semibold", fill: ember, data.supplier) }
#heading(level: 1, data.title)
#text(fill: muted, data.subtitle)
#line(length: 100%, stroke: 1.5pt + ember)

#let opening = data.at("opening", default: none)
#if opening != none {
  block(width: 100%, inset: (left: 10pt, y: 4pt), below: 14pt, stroke: (left: 2.5pt + if opening.points.len() > 0 { ember } else { rule }), {
    heading(level: 2, opening.title)
    if opening.points.len() > 0 { list(..opening.points) } else { opening.empty }
  })
}

#if data.figures.len() > 0 { grid(
  columns: (1fr,) * (data.figures.len() - 1) + (auto,), gutter: 5pt, fill: wash, inset: 8pt,
  ..data.figures.map(figure => stack(
    spacing: 6pt,
    text(size: 8.5pt, weight: "semibold", figure.label),
    text(size: 16pt, weight: "semibold", fill: navy, figure.value),
    small(figure.hint),
  )),
) }

#let changes = data.at("changes", default: none)
#if changes != none { listing(changes) }

#if data.charts.len() > 0 {
  let (months, bands, causes) = data.charts
  v(10pt)
  chart(months)
  v(10pt)
  grid(columns: (1fr, 1fr), gutter: 10mm, chart(bands, colours: band-colours), chart(causes))
}

#for part in data.tables { block(breakable: part.rows.len() > 12 or data.outages == none, above: 20pt, width: 100%, listing(part)) }

#if data.outages != none and data.outages.rows.len() == 0 { listing(data.outages) }

#if data.facts.len() > 0 {
  heading(level: 2, data.words.basis)
  grid(columns: 2, gutter: 8pt, align: horizon, ..data.facts.map(fact => (text(fill: muted, fact.label), value-of(fact.value, fact.kind))).flatten())
}

#block(breakable: false, above: 20pt, {
  heading(level: 2, data.words.method)
  for note in data.notes { par(text(size: 8.5pt, note)) }
})

#if data.outages != none and data.outages.rows.len() > 0 {
  set page(flipped: true, margin: (x: 12mm, top: 14mm, bottom: 17mm))
  set text(size: 7.5pt)
  listing(data.outages, widths: (25mm, 23mm, 23mm, 18mm, 21mm, 24mm, 14mm, 13mm, 19mm, 30mm, 1fr, 20mm))
}
