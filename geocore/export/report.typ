// The layout of a PDF report. Only formulas are evaluated, and no user's text reaches those.
#let report = json(bytes(sys.inputs.report))
#let detail(key) = report.details.at(key).at(1)
#let accent = rgb("#0072B2")
#let tones = (pass: accent, reserved: rgb("#E69F00"), fail: rgb("#D55E00"), neutral: luma(128))
#let rule = 0.3pt + luma(190)
#let small(body) = text(8pt, fill: luma(80), body)
#let caption(title) = if title != "" { block(sticky: true, above: 1.3em, below: 0.6em, strong(title)) }

#set document(title: report.title)
#set text(10pt, number-width: "tabular")
#set page(
  "a4",
  margin: (x: 20mm, y: 22mm),
  header: context if here().page() > 1 { small[#report.title #h(1fr) #detail("date")] },
  footer: context small[#detail("program") #h(1fr) #report.words.page #counter(page).display("1 / 1", both: true)],
)
#set heading(numbering: "1.1")
#show heading: set text(fill: accent)
#show heading.where(level: 1): it => pagebreak(weak: true) + it
#set table(stroke: (x: none, y: rule), inset: (x: 4pt, y: 3pt))

#let formula(source) = context {
  let body = box(eval("display(" + source + ")", mode: "math"))
  let width = measure(body).width
  if width > 112mm { box(scale(112mm / width * 100%, reflow: true, body)) } else { eval("display(" + source + ")", mode: "math") }
}

#let draw(part) = if part.kind == "Heading" {
  heading(level: part.level, part.text)
} else if part.kind == "Conclusion" {
  block(width: 100%, inset: 9pt, fill: tones.at(part.tone).lighten(88%), stroke: (left: 3pt + tones.at(part.tone)), {
    text(11pt, strong(part.text))
    if part.values.len() > 0 {
      grid(columns: (1fr,) * 4, gutter: 8pt, ..part.values.map(((label, value)) => [#small(label) \ #text(12pt, strong(value))]))
    }
    block(small(part.basis))
  })
} else if part.kind == "Remarks" {
  caption(part.title)
  list(..part.lines)
} else if part.kind == "Plot" {
  caption(part.title)
  image(bytes(part.svg), format: "svg", width: 100%)
} else if part.kind == "Grid" {
  caption(part.title)
  block(breakable: not part.is_short, sticky: part.remark != "", text(8pt, table(
    columns: part.shares.map(share => share * 100%),
    align: part.numeric.map(numeric => if numeric { right } else { left }),
    table.header(..part.heads.map(head => table.cell(fill: luma(240), strong(head)))),
    ..part.rows.join(default: ()).map(((value, fails)) => if fails { table.cell(fill: rgb("#f3d9c6"), emph(value)) } else { value }),
  )))
  if part.remark != "" { block(above: 0.6em, small(part.remark)) }
} else {
  caption(part.title)
  set table.cell(breakable: false)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  text(9pt, table(
    columns: (46mm, 1fr),
    align: horizon,
    inset: (x: 4pt, y: 5pt),
    ..part.steps.map(step => (
      par(leading: 0.4em, text(8pt, step.label) + if step.ref != "" { small(" (" + step.ref + ")") }),
      step.math.enumerate().map(((i, side)) => formula(if i > 0 { "= " + side } else { side })).join(" "),
    )).flatten(),
  ))
}

#grid(
  columns: (1fr, auto),
  gutter: 8mm,
  [#text(12pt, fill: accent, report.kind) #block(above: 0.7em, text(22pt, strong(report.title)))],
  if report.logo != none { align(right, image(bytes(report.logo), width: 45mm, height: 20mm, fit: "contain")) },
)
#table(
  columns: (1fr,) * 4,
  stroke: rule,
  inset: 6pt,
  ..report.details.values().map(((label, value, span)) => table.cell(colspan: span)[#small(label) \ #value#hide[.]]),
)
#caption(report.words.conclusions)
#table(columns: (1fr, 2fr), inset: 4pt, ..report.verdicts.flatten())
#caption(report.words.contents)
#outline(title: none, depth: if report.verdicts.len() > 3 { 1 } else { 2 })
#for part in report.parts { draw(part) }
