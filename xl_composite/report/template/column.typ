// The pages of one column. working.py and column.py estimate heights from these sizes.

#import "style.typ": *
#import "drawing.typ": drawing

#let gap = h(8pt) + " "
#let run-in(parts) = parts.map(markup => box(maths(markup))).join(gap)
#let label-of(title) = text(size: small, weight: "bold", fill: navy, title)

#let title-block(data) = {
  let badge = data.badge
  grid(
    columns: (1fr, auto),
    gutter: 10pt,
    align: (left + horizon, center + horizon),
    {
      show heading: it => text(size: if data.name.len() > 40 { 11pt } else { 16pt }, breakable(data.name, 40))
      [#heading(level: 2, data.name) <column>]
      linebreak()
      v(0pt)
      [#breakable(data.section, 60) #h(6pt) #note(data.code)]
    },
    block(fill: rgb(badge.fill), stroke: 0.6pt + rgb(badge.ink), inset: (x: 12pt, y: 6pt), {
      set text(fill: rgb(badge.ink))
      text(size: 14pt, weight: "bold")[#badge.word #badge.figure]
      if data.governing != "" { linebreak() + text(size: small, data.governing) }
    }),
  )
}

#let message(data) = table.cell(colspan: 2, block(
  stroke: (left: 1.5pt + rgb(data.badge.ink)),
  inset: (left: 4pt, y: 1.5pt),
  par(leading: 3.5pt, text(size: 8.5pt, breakable(data.message, 60))),
))

#let facts(data) = {
  set par(leading: 5.5pt)
  table(
    columns: (80pt, 1fr, auto),
    inset: (x: 0pt, y: 3pt),
    column-gutter: 4pt,
    stroke: none,
    table.hline(stroke: 0.8pt + navy),
    ..for check in data.checks {
      (label-of(check.title), text(size: 9pt, breakable(check.facts.join("  ·  "), 60)), strong(check.badge))
    },
    ..if data.message != "" { ([], message(data)) },
    table.hline(stroke: rule),
    ..for group in data.inputs { (label-of(group.title), table.cell(colspan: 2, run-in(group.values))) },
    table.hline(stroke: rule),
  )
}

#let figures(data) = align(center, grid(
  columns: data.len(),
  column-gutter: 10pt,
  row-gutter: 4pt,
  ..data.map(it => label-of(it.title)),
  ..data.map(it => drawing(it.drawing)),
))

#let about(line) = text(size: small, words(line.about))

#let worked(line) = grid(
  columns: (130pt, 1fr, auto, 46pt),
  column-gutter: 3.5pt,
  align: (left + horizon, left + horizon, right + horizon, right + horizon),
  about(line),
  pad(top: if line.tall { -0.5pt } else { 0.5pt }, bottom: if line.tall { -1.5pt } else { 0.5pt }, {
    set par(leading: if line.tall { 2.5pt } else { 5.5pt })
    set text(top-edge: "bounds", bottom-edge: "bounds") if line.tall
    par(hanging-indent: 12pt, line.parts.map(markup => box(maths(markup))).join(" "))
  }),
  if line.verdict { strong(maths(line.result)) } else { maths(line.result) },
  note(line.clause),
)

#let quoted(lines) = grid(
  columns: (1fr, 1fr),
  column-gutter: 14pt,
  align: horizon,
  ..lines.map(line => grid(
    columns: (1fr, auto),
    column-gutter: 4pt,
    about(line) + if line.clause != "" { note[ (#line.clause)] },
    maths(line.value),
  )),
)

#let limits(groups) = par(
  leading: 5.5pt,
  groups.map(((standard, tests)) => box(note(standard) + h(5pt) + maths(tests.first())) + gap + run-in(tests.slice(1))).join(gap),
)

#let stated(data) = grid(
  columns: (1fr, auto),
  column-gutter: 12pt,
  pad(top: 4pt, text(size: 8.5pt, list(spacing: 6pt, ..data.statements))),
  figures((data,)),
)

#let chapter(data) = {
  let row = block.with(width: 100%, breakable: false, spacing: 0pt, inset: (top: 2.7pt, bottom: 3.6pt), stroke: (bottom: hairline))
  block(width: 100%, sticky: true, above: 2.5pt, below: 0pt, fill: pale, inset: (y: 3pt), outset: (x: 2pt), {
    text(size: 9pt, weight: "bold", fill: navy, data.title) + h(1fr) + note(data.standard)
  })
  for line in data.lines {
    if "parts" in line {
      row(worked(line))
    } else if "values" in line {
      for pair in line.values.chunks(2) { row(quoted(pair)) }
    } else if "statements" in line {
      row(stated(line))
    } else {
      row(limits(line.limits), stroke: none)
    }
  }
}

#let column(data) = {
  pagebreak(weak: true)
  set par(leading: 2.8pt, spacing: 5pt)
  set block(spacing: 6pt)
  title-block(data)
  facts(data)
  if data.figures.len() > 0 { figures(data.figures) }
  for part in data.chapters { chapter(part) }
  [#metadata(data.name) <column-end>]
}
