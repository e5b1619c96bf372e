# Words and sentences.
#
# The first word rule that takes a reading gives it a category. Nouns get the third person, so that they agree with
# verbs as pronouns do. Several rules differ only in their weights, which say how far to trust a kind of reading.
#
# A Stray is a one-letter preposition or conjunction read as an abbreviation or a name. No strict rule takes one, or it
# would excuse a wrong case after the preposition.

conditions:
  # It waits for nothing, and is no relative clause.
  independent: {is: [complete, free]}

words:
  - {name: stray-letter, category: Stray, when: {form: [а, в, и, из, к, о, от, по, с, у], Shape: Lower, POS: [NOUN,
    PROPN, ADJ, SCONJ]}}
  - {name: relative-который, category: NP, when: {lemma: который}, mark: wh, carry: [Number, Gender, Animacy],
    set: {Person: 3}}
  - {name: relative-pronoun, category: NP, when: {POS: PRON, lemma: [кто, что]}, mark: wh, set: {Person: 3}}
  - {name: relative-adjective, category: AP, when: {POS: DET, lemma: $relative}, mark: wh}
  - {name: relative-adverb, category: AdvP, when: {POS: ADV, lemma: $relative}, mark: wh}
  - {name: relative-numeral, category: NumP, when: {POS: NUM, lemma: $relative}, mark: wh}
  - {name: personal-pronoun, category: NP, when: {POS: PRON, Person: any}}
  - {name: determiner-as-pronoun, category: NP, when: {POS: PRON, Source: Added}, set: {Person: 3}}
  - {name: pronoun, category: NP, when: {POS: PRON}, set: {Person: 3}}
  - {name: partitive, category: NP, when: {POS: NOUN, Case: Par}, set: {Person: 3, Case: [Gen, Par]}}
  - {name: converted-noun, category: NP, when: {POS: NOUN, Source: Added, Script: Cyrillic}, set: {Person: 3}}
  - {name: abbreviation, category: NP, when: {POS: NOUN, Abbr: "Yes"}, set: {Person: 3}}
  - {name: noun, category: NP, when: {POS: NOUN}, set: {Person: 3}}
  - {name: converted-name, category: NP, when: {POS: PROPN, Source: Added, Gender: any}, set: {Person: 3}}
  - {name: name, category: NP, when: {POS: PROPN}, set: {Person: 3}}
  - {name: foreign-word, category: NP, when: {POS: X}}
  - {name: unit-sign, category: NP, when: {POS: SYM, form: ["%", "$", "€", "£", "₽", "°", "№", "§", "°c", "°с"]}}
  - {name: symbol, category: Symbol, when: {POS: SYM}}
  - {name: short-adjective, category: AP, when: {POS: ADJ, Variant: Short}}
  - {name: converted-adjective, category: AP, when: {POS: ADJ, Source: Added}}
  - {name: adjective, category: AP, when: {POS: ADJ}}
  - {name: determiner, category: AP, when: {POS: DET}}
  - {name: numeral, category: NumP, when: {POS: NUM}}
  - {name: participle, category: PartP, when: {POS: VERB, VerbForm: Part, Variant: none}}
  - {name: full-быть, category: VP, when: {POS: VERB, lemma: быть}}
  - {name: reflexive-passive, category: VP, when: {POS: VERB, Voice: Pass, VerbForm: [Fin, Inf]}}
  - {name: imperative, category: VP, when: {POS: VERB, Mood: Imp}}
  - {name: verb, category: VP, when: {POS: VERB}}
  - {name: auxiliary, category: Aux, when: {POS: AUX}}
  - {name: converted-adverb, category: AdvP, when: {POS: ADV, Source: Added}}
  - {name: adverb, category: AdvP, when: {POS: ADV}}
  - {name: preposition, category: Prep, when: {POS: ADP}}
  - {name: converted-coordinator, category: Conj, when: {POS: CCONJ, Source: Added}}
  - {name: coordinator, category: Conj, when: {POS: CCONJ}}
  - {name: subordinator, category: Sub, when: {POS: SCONJ}}
  - {name: particle, category: Particle, when: {POS: PART}}
  - {name: interjection, category: Interjection, when: {POS: INTJ}}
  - {name: punctuation, category: Punct, when: {POS: PUNCT}}

# A sentence is a clause or, as in a heading or a reply, any phrase.
roots:
  - {name: subordinate-root, category: Phrase, when: {is: independent, has: subordinator}}
  - {name: full-clause-root, category: VP, when: {is: [independent, predicate], has: subject, not: comma}}
  - {name: subjectless-root, category: VP, when: {is: independent, VerbForm: Fin, Mood: Ind, not: [comma, Gender=Neut,
    Person=1, Person=2]}}
  - {name: finite-root, category: VP, when: {is: [independent, predicate], not: comma}}
  - {name: verbless-root, category: Verbless, when: {is: [independent, predicate], not: comma}}
  - {name: nominative-root, category: Nominal, when: {is: independent, Case: [Nom, none], not: comma}}
  - {name: infinitive-root, category: VP, when: {is: independent, VerbForm: Inf}}
  - {name: phrase-root, category: Content, when: independent}
  - {name: any-root, category: Word|Punct, when: complete, relaxed: true}
