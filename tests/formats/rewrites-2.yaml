version: 2
extends: ru
rewrites:
  - {name: prepositions, dependent: {relation: case}, demote: pobj, carry: outer, example: живёт в доме}
  - {name: places, dependent: {was: case, lemma: [в, на]}, child: {Case: Loc}, relation: loc}
  - {name: stops, dependent: {relation: punct, side: right}, attach: left, target: {not: POS=PUNCT}}
