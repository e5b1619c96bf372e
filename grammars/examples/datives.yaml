# A verb's bare dative is obl, not iobj: помог брату.
extends: ru
rules:
  - {name: dative-oblique, rule: Verbal -> Verbal NP, head: left, order: either, relation: obl,
     dependent: {is: argument, Case: Dat}, pass: wh, insist: true}
