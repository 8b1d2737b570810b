// What every page shares. No type is smaller than `small`, subscripts and exponents included.

#let small = 8pt
#let navy = rgb("1F3864")
#let grey = rgb("4D4D4D")
#let pale = rgb("E9EDF4")
#let rule = 0.4pt + rgb("BFC5D2")
#let hairline = 0.3pt + rgb("D8DCE4")

#let script(body) = math.inline(text(size: small, body))
#let scope = (
  low: (base, index) => math.attach(base, br: script(index)),
  high: (base, exponent) => math.attach(base, tr: script(exponent)),
  by: math.class("normal", h(1pt) + sym.dot.op + h(1pt)),
  cross: math.class("normal", h(1pt) + sym.times + h(1pt)),
  comma: math.class("normal", sym.comma),
  gives: math.class("opening", sym.eq + h(2.5pt)),
  over: (above, below) => math.display(math.frac(above, below)),
)

// Only maths.py writes this markup, from the rules' own symbols.
#let maths(markup) = eval(markup, mode: "math", scope: scope)

// A string is printed as it stands. In a list of runs, a pair is a letter and its subscript.
#let words(runs) = if type(runs) == str { runs } else {
  for run in runs {
    if type(run) == str { run } else {
      emph(run.first())
      text(size: small, baseline: 1.6pt, run.last())
    }
  }
}

// A user's text, in which a word too long for its cell may break anywhere.
#let breakable(string, longest) = {
  let cut(word) = if word.clusters().len() > longest { word.clusters().map(box).join() } else { word }
  string.split(" ").map(cut).join(" ")
}

#let note(body) = text(size: small, fill: grey, body)

#let header-row(..titles) = table.header(
  ..titles.pos().map(title => table.cell(fill: navy, text(fill: white, weight: "bold", title))),
)

#let status-cell(status, body) = table.cell(
  fill: rgb(status.fill),
  align: center,
  text(fill: rgb(status.ink), weight: "bold", body),
)

#let banner(headline) = block(
  width: 100%,
  inset: 9pt,
  fill: rgb(headline.fill),
  stroke: (left: 3pt + rgb(headline.ink)),
  text(size: 12pt, weight: "bold", fill: rgb(headline.ink), headline.text),
)
