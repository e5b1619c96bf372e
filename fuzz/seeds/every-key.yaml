# Every key of the format, so that the fuzzer need not find them.
version: 1
k: {distance: 1, type: 1, lexical: 0.5, preposition: 0.5, reading: 1, context: 0}
penalty: 3
relations: {obj: 1, own: -1, root: 0.5}
features: {Definite: [Def, Ind]}
layers: [inner, outer]
categories: {Any: [NP, VP, ADJ]}
lists: {kin: [мать, дочь], more: [$kin, сын]}
conditions:
  named: &named {Case: [Nom, none], lemma: $more}
  either: {any: [named, {form: дочь}], not: [seen, Number=Plur], all: [{POS: any}], is: named}
words:
  - {name: noun, category: NP, when: {POS: NOUN}, mark: seen, set: {Definite: Def}, weight: 1}
  - {category: VP, when: {POS: VERB}}
roots: [{name: top, category: Any, when: {has: subject}, weight: 2}, {relaxed: true}]
rules:
  - {name: a, rule: VP -> NP VP, head: right, order: either, relation: nsubj, dependent: *named, once: subject,
     agree: [Number, Gender], layer: outer, weight: 1, inverted: 0.5, example: [мать любит]}
  - {rule: NP|VP -> ADJ|NP NP|VP, head: right, relation: own, governor: either, pass: seen, take: Case,
     set: {Number: none}, unmark: seen, layer: inner, preposition: true}
  - {rule: Any -> Any Any|PUNCT, head: left, relation: obj, relaxed: true}
