# Comparison.
#
# What a thing is compared with is `obl`: a genitive after a comparative, or a phrase with как, чем or словно. Before a
# phrase those words are `case`; before a clause they are `mark`, as in clauses.yaml.

rules:
  - name: comparative-genitive
    rule: AP|AdvP -> AP|AdvP NP
    head: left
    order: either
    relation: obl
    governor: {Degree: Cmp}
    dependent: {is: argument, Case: Gen}
    once: genitive
    pass: wh
    layer: group
    example: выше дома
  - name: comparison-word
    rule: Verbless -> Sub|Prep|Particle Verbless
    head: right
    relation: case
    governor: {not: [clause, uncounted]}
    dependent: {lemma: [как, чем, словно, будто, точно, нежели, такой], not: [comma, dash]}
    once: comparison
    layer: link
    example: как птица
  - name: among-them
    rule: Verbless -> AdvP Verbless
    head: right
    relation: case
    governor: {not: [clause, uncounted]}
    dependent: {has: fixed, form: в, not: [comma, dash, trailing]}
    once: comparison
    mark: among
    layer: link
    example: все, в том числе дети
  # What is among them hangs on them, and not on the verb: города, в том числе Тула, получили.
  - name: among-them-no-oblique
    rule: Content -> Content Nominal
    head: left
    order: either
    relation: obl
    dependent: {has: among, not: Case=Ins}
    forbid: true
  - name: among-them-no-remark
    rule: Verbal -> Verbal Nominal
    head: left
    order: either
    relation: parataxis
    dependent: {has: among}
    forbid: true
  - name: comparison
    rule: Verbal|AP|AdvP -> Verbal|AP|AdvP Verbless
    head: left
    order: either
    relation: obl
    dependent: {is: whole, has: comparison, not: [conjunction, clause]}
    layer: clause
    example: выше, чем дом
