// Letters to customers, each from a new page. All text arrives as data, and is never evaluated.
#let letters = json(bytes(sys.inputs.data))
#let (navy, ember, muted, wash) = ("#12304a", "#c8480f", "#526170", "#f3f5f7").map(rgb)

#set document(title: letters.first().first().subject, author: letters.first().first().sender)
#set page(paper: "a4", margin: (x: 24mm, top: 18mm, bottom: 18mm))
#set text(font: "Source Sans Pro", size: 10pt, fill: rgb("#17232e"), ligatures: false)
#set par(leading: 0.55em, spacing: 0.95em)
#set list(marker: text(fill: ember, [•]), spacing: 0.6em)
#show "€ ": "€\u{a0}"

// The window of a Dutch envelope (DL or C5, on the left) shows this box: 24 mm from the left, 52 mm from the top.
#let window = (width: 80mm, height: 27mm)
#let address(lines) = context {
  let at(size) = block(width: window.width, text(size: size, lines.join(linebreak())))
  if measure(at(10pt)).height <= window.height { at(10pt) } else { at(8pt) }
}

#let passages(all) = for passage in all {
  block(sticky: true, above: 1.3em, below: 0.7em, text(weight: "semibold", fill: navy, passage.heading))
  if passage.paragraphs.len() > 1 { list(..passage.paragraphs) } else { par(passage.paragraphs.first()) }
}

#let annex(heading, parts) = {
  set text(size: 9pt)
  block(sticky: true, width: 100%, inset: (top: 8pt), stroke: (top: 0.5pt + muted),
    text(size: 10pt, weight: "semibold", fill: navy, heading))
  passages(parts)
}

// An annex moves to the next page as a whole, unless it is longer than a page.
// Most letters have the same one, and measuring it is slow, so each is measured once.
#let long-annexes() = letters.map(((letter, _)) => (letter.annex_heading, letter.annex)).dedup().filter(
  each => measure(annex(..each), width: 162mm).height > 255mm)

#let invitation(online, qr-code) = block(width: 100%, inset: (x: 9pt, y: 4pt), stroke: 0.5pt + muted, breakable: false,
  grid(columns: (1fr, 28mm), column-gutter: 4mm, align: horizon,
    pad(y: 5pt, {
      set par(spacing: 0.75em)
      par(text(weight: "semibold", fill: navy, online.heading))
      par(online.text)
      par(link(online.link, strong(online.url)) + h(6mm) + box(online.code_label + ": "
        + text(size: 12pt, weight: "semibold", tracking: 0.6pt, online.code)))
      par(text(size: 9pt, fill: muted, online.small_print))
    }),
    image(bytes(qr-code), format: "svg", width: 28mm, alt: online.url),
  ))

#let one-letter(letter, qr-code, long) = {
  set text(lang: letter.language)
  pagebreak(weak: true)
  block(height: 34mm, below: 0pt, {
    text(size: 17pt, weight: "semibold", fill: navy, letter.sender)
    v(-5pt)
    line(length: 100%, stroke: 1.2pt + ember)
    v(-5pt)
    text(size: 9pt, fill: muted, letter.contact)
  })
  // Nothing else comes near the window, also when the sheet shifts in its envelope.
  grid(
    columns: (0pt, 104mm, 1fr),
    block(height: window.height + 10mm),
    address(letter.recipient),
    text(size: 9pt, grid(columns: (auto, 1fr), column-gutter: 3mm, row-gutter: 0.55em,
      ..letter.details.map(((label, value)) => (text(fill: muted, label), value)).flatten())),
  )
  block(text(size: 13pt, weight: "semibold", fill: navy, letter.subject))
  par(letter.greeting)
  par(letter.opening)
  block(width: 100%, fill: wash, inset: 9pt, stroke: (left: 2.5pt + ember), {
    par(text(size: 12pt, strong(letter.answer.first())))
    for paragraph in letter.answer.slice(1) { par(paragraph) }
  })
  if letter.invitation != none { invitation(letter.invitation, qr-code) }
  passages(letter.passages)
  block(above: 1.5em, breakable: false, letter.closing + linebreak() + letter.sender)
  let own = (letter.annex_heading, letter.annex)
  if letter.annex.len() > 0 { block(above: 2em, breakable: own in long, annex(..own)) }
}

#context {
  let long = long-annexes()
  for (letter, qr-code) in letters { one-letter(letter, qr-code, long) }
}
