# Punctuation.
#
# A sign hangs on the head of what it sets off, and the last sign on the root. Each leaves a mark, which is how other
# rules know that a phrase is isolated, quoted or in brackets.

lists:
  opening-quotes: ["«", "„", "“", "\"", "``", "'", "‘", "''"]
  closing-quotes: ["»", "”", "“", "\"", "''", "'", "’"]
  stops: [".", "!", "?", "...", "…", "?!", "!!", "!!!", "..", "....", "!..", "?..", "??", "???"]
  flourishes: ["/", "*", "\\", "(", ")", "''", "``", "»", "«", "\"", "))", ")))", "))))", "=", "_", "•", "!!!!",
    "!!!!!", "????"]

rules:
  - name: closing-quote
    rule: Content -> Content Punct
    head: left
    relation: punct
    governor: {has: quote}
    dependent: {form: $closing-quotes}
    unmark: [quote, stop]
    mark: quoted
    example: «дом»
  - name: closing-bracket
    rule: Content -> Content Punct
    head: left
    relation: punct
    governor: {has: bracket}
    dependent: {form: [")", "]"]}
    unmark: stop
    layer: edge
    example: (дом)
  - name: final-sign
    rule: Content -> Content Punct
    head: left
    relation: punct
    dependent: {Place: Last}
    mark: final
    layer: edge
    example: Пришёл.
  # A comma closes a phrase that one has opened, or ends what stands before the head.
  - name: closing-comma
    rule: Content -> Content Punct
    head: left
    relation: punct
    governor: {has: comma}
    dependent: {form: ",", not: Place=Last}
    once: trailing
    layer: edge
    example: он, конечно, придёт
  - name: trailing-comma
    rule: Content -> Content Punct
    head: left
    relation: punct
    dependent: {form: ",", not: Place=Last}
    once: trailing
    layer: edge
    example: увы, опоздал
  - name: inner-stop
    rule: Content -> Content Punct
    head: left
    relation: punct
    dependent: {form: $stops, not: Place=Last}
    mark: stop
    example: «Иди!» — сказал он
  - name: trailing-sign
    rule: Content -> Content Punct
    head: left
    relation: punct
    dependent: {not: Place=Last, any: [{form: $dashes}, {form: [":", ";"]}]}
    layer: edge
    example: брат — врач
  - name: opening-quote
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: $opening-quotes, not: Glued=Left}
    once: quote
    example: «дом»
  - name: opening-bracket
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: ["(", "["]}
    once: bracket
    layer: edge
    example: (дом)
  - name: leading-comma
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: ","}
    once: comma
    layer: edge
    example: встал, ушёл
  - name: hyphen
    rule: NP|NumP -> Punct NP|NumP
    head: right
    relation: punct
    governor: {has: word, not: Shape=Digits}
    dependent: {form: "-", Glued: Left}
    once: hyphen
    layer: edge
    example: учёными-энтузиастами
  - name: opening-sign
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {Place: First}
    layer: edge
    example: "— Иди"
  - name: dash
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: $dashes, not: Place=First}
    once: dash
    example: брат — врач
  - name: colon
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: ":"}
    once: colon
    layer: edge
    example: "вижу: идёт"
  - name: semicolon
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: ";"}
    once: semicolon
    layer: edge
    example: встал; ушёл
  - name: leading-dots
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: ["...", "…"]}
    layer: edge
    example: «…пришёл»
  # Slashes, stars, and brackets or quotation marks with no partner in the sentence say nothing about its structure.
  - name: other-sign
    rule: Content -> Content Punct
    head: left
    order: either
    relation: punct
    dependent: {form: $flourishes}
    example: стол / стул
