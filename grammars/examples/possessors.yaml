# его, её and их before a noun are nmod, as in SynTagRus: её дом.
extends: ru
rules:
  - {name: mine, rule: NP -> AP NP, head: right, relation: nmod, dependent: {POS: DET, form: [его, ее, их]}, insist: true}
