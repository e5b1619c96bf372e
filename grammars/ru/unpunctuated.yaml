# Text with no commas, as in chat and speech recognition.
#
# Each rule here is a strict one without its comma or quotation marks, and keeps agreement and case. They are gaps, so
# `--strict` leaves them out, but their weights give back much of `penalty`: the network has seen such text, and knows
# better than a rule where a comma is missing. Subordinate clauses, appositions and address need no rules here: their
# gaps in gaps.yaml ask for no sign, and are weighed in the same way.

lists:
  # Verbs by which a speaker comments on what follows: надеюсь всё получится
  hedges: [думаю, надеюсь, боюсь, знаешь, знаете, понимаешь, понимаете, представляешь, представляете, оказалось]

conditions:
  # Nothing sets it off at either end.
  unmarked: {is: unbroken, not: trailing}
  # A clause that no word ties to another.
  main-clause: {is: [unmarked, predicate], not: [subordinator, wh]}

rules:
  # ---- Beside a noun
  - name: unmarked-series
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: [NOUN, PROPN], Case: any, not: [conjunction, clause]}
    dependent: {is: [tight, free], POS: [NOUN, PROPN], not: conjoined}
    agree: [Case, Animacy]
    mark: conjoined
    layer: clause
    relaxed: true
    example: купи молоко хлеб сыр
  - name: unmarked-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {lemma: [$named, $titled]}
    dependent: {is: [tight, free, noun], Case: [Nom, none]}
    once: named
    layer: group
    relaxed: true
    example: в журнале огонёк

  # ---- Clauses run together
  - name: run-on-conjunct
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    governor: predicate
    dependent: main-clause
    layer: link
    relaxed: true
    example: встал оделся и ушёл
  - name: run-on-clause
    rule: Content -> Content Phrase
    head: left
    relation: parataxis
    governor: {any: [predicate, {Case: [Nom, none]}]}
    dependent: main-clause
    layer: link
    relaxed: true
    example: купила платье дочка довольна

  # ---- Parentheticals
  - name: unmarked-parenthetical
    rule: Phrase -> Content Phrase
    head: right
    order: either
    relation: parataxis
    governor: {any: [able, {not: POS=PRON}]}
    dependent: {is: unmarked, not: [clause, subject], any: [parenthetic, {has: preposition, lemma: $sources},
      {form: должно, has: complement}, {form: [говоря, сказать, образом, $hedges]},
      {has: comparison, form: [всегда, обычно, правило]}]}
    layer: clause
    relaxed: true
    example: [по словам врача он здоров, к сожалению опоздал]
