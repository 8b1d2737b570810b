// The whole report. Every word comes from the data, in the user's language.

#import "style.typ": *
#import "overview.typ": *
#import "column.typ": column

#let data = json(bytes(sys.inputs.report))
#let cover = data.cover

#set document(title: cover.title + " – " + cover.project, author: cover.author)
#set text(font: "Libertinus Serif", size: 9.5pt, lang: data.language, hyphenate: false)
#show math.equation: set text(font: (
  (name: "Libertinus Serif", covers: regex("[0-9a-zA-Zà-ÿ,.·%°²³⁴⁶]")),
  "New Computer Modern Math",
))
#show math.equation: set text(size: 9pt)
#show heading: set text(fill: navy)
#show heading.where(level: 1): set text(size: 15pt)
#show heading.where(level: 1): set block(above: 20pt, below: 9pt)
#show heading.where(level: 2): set text(size: 11pt)
#set table(stroke: (bottom: rule, rest: none), inset: (x: 5pt, y: 4pt))

#let shortened(string, longest) = {
  let letters = string.clusters()
  if letters.len() > longest { letters.slice(0, longest - 1).join() + "…" } else { string }
}

#set page(
  paper: "a4",
  margin: (x: 36pt, top: 46pt, bottom: 40pt),
  header-ascent: 10pt,
  footer-descent: 12pt,
  header: context note({
    let now = query(<column-end>).find(it => it.location().page() >= here().page())
    let begun = query(<column>).slice(0, calc.min(1, data.columns.len()))
    shortened(cover.project, 70) + h(1fr) + cover.title
    if now != none and begun.first().location().page() <= here().page() [ · #shortened(now.value, 36)]
  }),
  footer: context note({
    let (before, between, after) = cover.page
    cover.footer + h(1fr) + before + str(here().page()) + between + str(counter(page).final().first()) + after
  }),
)

#title-page(cover)
#verdict(data.verdict)
#basis(data.basis)
#schedule(data.schedule)
#key(data.key)
#if data.columns.len() > 0 {
  index(data.index, data.columns)
  for pages in data.columns { column(pages) }
  notation(data.index)
}

// For typesetting.py: how many pages each column takes.
#context {
  let pages(name) = query(name).map(it => it.location().page())
  [#metadata(pages(<column>).zip(pages(<column-end>)).map(((first, last)) => last - first + 1)) <pages>]
}
