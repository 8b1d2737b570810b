// Sets the marks of a drawing.py Drawing.

#import "style.typ": small, words

#let point(pair) = (pair.first() * 1pt, pair.last() * 1pt)
#let paint(colour) = if colour != none { rgb(colour) }

#let path(mark) = place(curve(
  fill: paint(mark.fill),
  fill-rule: "even-odd",
  stroke: if mark.ink != none {
    (paint: rgb(mark.ink), thickness: mark.width * 1pt, dash: mark.dash, join: "round")
  },
  ..for points in mark.paths {
    (curve.move(point(points.first())), ..points.slice(1).map(pair => curve.line(point(pair))))
    if mark.fill != none { (curve.close(mode: "straight"),) }
  },
))

#let disc(mark) = {
  let (x, y) = point(mark.centre)
  let radius = mark.radius * 1pt
  let stroke = if mark.ink != none { 0.8pt + rgb(mark.ink) }
  place(dx: x - radius, dy: y - radius, circle(radius: radius, fill: rgb(mark.fill), stroke: stroke))
}

// The label is aligned in a box that is wide and tall enough for any.
#let caption(mark) = {
  let body = box(fill: white, outset: 0.5pt, text(size: small, words(mark.text)))
  if mark.upward { body = rotate(-90deg, reflow: true, body) }
  let ((x, y), (across, down), side) = (point(mark.at), mark.anchor, 200pt)
  let anchor = (left, center, right).at(int(2 * across)) + (top, horizon, bottom).at(int(2 * down))
  place(dx: x - across * side, dy: y - down * side, box(width: side, height: side, place(anchor, body)))
}

#let drawing(data) = {
  let (width, height) = point(data.size)
  block(width: width, height: height, {
    set align(left + top)
    for mark in data.marks {
      if "paths" in mark { path(mark) } else if "centre" in mark { disc(mark) } else { caption(mark) }
    }
  })
}
