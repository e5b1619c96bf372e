# не before a verb is neg, as in version 1 of UD: не знаю.
extends: ru
relations: {neg: 0}
rules:
  - {name: verbal-negation, rule: Verbal -> Particle Verbal, head: right, relation: neg,
     dependent: {has: word, form: не}, mark: negated, insist: true}
