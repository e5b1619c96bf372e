# Every key that version 2 added to the rules.
version: 2
extends: grammar-1.yaml
remove: verb-object
k: {context: 0}
penalty: 1
fault: 5
weights: {rules: {object: [1, 0.5]}}
words:
  - {category: NP, when: {lemma: который, Case: Acc}, mark: wh, carry: Gender}
rules:
  - {name: object, rule: VP -> VP NP, head: left, order: either, relation: obj, dependent: {Case: Acc}, pass: wh}
  - {name: infinitive, rule: VP -> VP VP, head: left, relation: xcomp, dependent: {VerbForm: Inf}}
  - {name: raised, rule: VP -> NP VP, head: right, relation: obj, dependent: {Case: Acc}, pass: wh, lower: {path: xcomp}}
  - {name: modal, rule: VP -> NP VP, head: right, relation: obj, governor: {lemma: хотеть}, forbid: true}
  - {name: relative, rule: NP -> NP VP, head: left, relation: acl, dependent: {has: wh}, agree: {Gender: wh.Gender}}
  - {name: new, rule: NP -> AP NP, head: right, relation: det, dependent: {form: новая}, agree: Gender, insist: true}
  - {name: wrong, rule: NP -> AP NP, head: right, relation: amod, breaks: adjective-noun}
