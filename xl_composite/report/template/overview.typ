// The pages that speak of the whole schedule.

#import "style.typ": *
#import "drawing.typ": drawing

#let title-page(cover) = page(header: none, margin: (x: 24mm, top: 34mm), {
  text(size: 28pt, weight: "bold", fill: navy, cover.title)
  v(-18pt)
  text(size: 13pt, fill: grey, cover.subject)
  v(2pt)
  line(length: 100%, stroke: 1.5pt + navy)
  v(4pt)
  text(size: if cover.project.len() > 100 { 13pt } else { 19pt }, breakable(cover.project, 40))
  v(8pt)
  banner(cover.headline)
  v(8pt)
  table(
    columns: (26mm, 1fr),
    inset: (x: 0pt),
    ..cover.facts.map(((title, fact)) => (text(fill: grey, title), breakable(fact, 60))).flatten(),
  )
  v(1fr)
  outline(title: cover.contents, depth: 1)
  v(1fr)
  table(
    columns: (26mm, 1fr, 28mm, 48mm),
    rows: (auto, 17mm),
    stroke: rule,
    align: horizon,
    header-row([], ..cover.signed),
    ..cover.signatories.map(((role, name)) => (strong(role), breakable(name, 28), [], [])).flatten(),
  )
})

#let verdict(data) = {
  heading(data.title)
  banner(data.headline)
  table(
    columns: (auto, 16mm, 1fr),
    align: (center, right, left),
    ..data.counts.map(it => (status-cell(it, it.word), strong(it.count), it.meaning)).flatten(),
  )
  for said in data.notes { par(breakable(said, 60)) }
  let quantities = data.quantities
  heading(quantities.title)
  block(breakable: false, {
    table(
      columns: (2fr,) + (1fr,) * 5,
      align: (left,) + (right,) * 5,
      header-row(..quantities.headers),
      ..quantities.rows.flatten(),
      ..quantities.total.map(it => table.cell(fill: pale, strong(it))),
    )
    note(quantities.note)
  })
  for listed in data.lists {
    heading(listed.title)
    set text(size: 8.5pt)
    // A warning has no status.
    let from = int(listed.lines.first().status == none)
    table(
      columns: (auto, auto, 1fr).slice(from),
      align: (center, right, left).slice(from),
      header-row(..listed.headers.slice(from)),
      ..for line in listed.lines {
        if line.status != none { (status-cell(line.status, line.status.word),) }
        let details = line.details.map(said => list.item(breakable(said, 60))).join()
        let named = line.columns.map(((stack, storeys)) => [#strong(breakable(stack, 60)) #breakable(storeys, 60)])
        (line.count, stack(spacing: 5pt, breakable(line.reason, 60), details, named.join[ · ]))
      },
    )
  }
}

#let basis(data) = {
  heading(data.title)
  for part in data.parts {
    heading(level: 2, part.title)
    list(..part.items.map(it => if type(it) == str { breakable(it, 60) } else { words(it) }))
  }
}

#let schedule-cell(cell) = if cell == none { [] } else {
  let badge = cell.badge
  table.cell(fill: rgb(badge.fill), {
    cell.profile
    linebreak()
    cell.load
    linebreak()
    // A long word for the status takes a line of its own, which a pass can do without.
    let verdict = text.with(fill: rgb(badge.ink), weight: "bold")
    let is_long = badge.word.len() > 5
    cell.mark + h(1fr) + verdict(if is_long { badge.figure } else [#badge.word #badge.figure])
    if is_long and not cell.passes { linebreak() + verdict(badge.word) }
    if badge.bar != none {
      place(bottom + left, dy: 3.6pt, box(width: 100%, height: 1.6pt, fill: white, {
        box(width: badge.bar * 100%, height: 1.6pt, fill: rgb(badge.ink))
      }))
    }
  })
}

#let schedule(data) = page(flipped: true, {
  heading(data.title)
  note(data.notes.join(" "))
  for (about, fill) in data.bands {
    h(5pt) + box(fill: rgb(fill), outset: (y: 2.5pt), inset: (x: 3pt), text(size: small, about))
  }
  set text(size: small)
  set par(leading: 3.2pt)
  for part in data.tables {
    block(breakable: part.storeys.len() > 7, table(
      columns: (18mm,) + (25mm,) * part.stacks.len(),
      stroke: rule,
      inset: (x: 2.5pt, top: 3pt, bottom: 5pt),
      align: center + horizon,
      header-row(data.storey, ..part.stacks.map(name => breakable(name, 12))),
      ..for storey in part.storeys {
        (table.cell(fill: pale, breakable: false, strong(breakable(storey.name, 9))),)
        storey.cells.map(schedule-cell)
      },
    ))
  }
})

#let key(data) = if data.cards.len() > 0 {
  heading(data.title)
  note(data.note)
  set text(size: 8.5pt)
  set par(leading: 3.5pt)
  for cards in data.cards.chunks(4) {
    block(breakable: false, spacing: 5pt, stroke: (top: hairline), inset: (y: 5pt), grid(
      columns: (1fr,) * 4,
      column-gutter: 8pt,
      row-gutter: 6pt,
      align: (_, y) => center + if y == 0 { horizon } else { top },
      ..for (at, card) in cards.enumerate() {
        (
          grid.cell(x: at, y: 0, if card.drawing != none { drawing(card.drawing) }),
          grid.cell(x: at, y: 1)[#text(fill: navy, strong(card.mark)) #breakable(card.text, 26) \ #note(card.amount)],
        )
      },
    ))
  }
}

#let index(data, chosen) = {
  heading(data.title)
  block(sticky: true, data.note)
  set text(size: 8.5pt)
  context {
    let starts = query(<column>).map(it => it.location())
    table(
      columns: (2fr, 5fr, 3fr, auto, auto),
      align: (left, left, left, center, right),
      inset: (y: 3.2pt),
      header-row(..data.headers),
      ..for (column, start) in chosen.zip(starts) {
        (
          link(start, strong(breakable(column.name, 16))),
          breakable(column.section, 40),
          column.governing,
          status-cell(column.badge)[#column.badge.word #column.badge.figure],
          link(start, str(start.page())),
        )
      },
    )
  }
}

#let notation(data) = {
  pagebreak(weak: true)
  heading(data.notation)
  par(words(data.subscripts))
  set text(size: 8.5pt)
  let half = calc.ceil(data.symbols.len() / 2)
  grid(
    columns: (66pt, 1fr) * 2,
    gutter: 7pt,
    ..for (at, (symbol, meaning)) in data.symbols.enumerate() {
      let (x, y) = (2 * calc.quo(at, half), calc.rem(at, half))
      (grid.cell(x: x, y: y, symbol.map(maths).join(", ")), grid.cell(x: x + 1, y: y, words(meaning)))
    },
  )
}
