# The terms in which the other parts are written.
#
# A constituent has a category, the grammemes of its head word, and marks that record what the head has taken.
#
# Categories: NP a noun group, PP one with its preposition, AP an adjective or determiner, NumP a numeral, AdvP an
# adverb, VP a verb or short participle, PartP a full participle; Prep, Conj, Sub, Aux, Particle, Interjection, Symbol
# and Punct. Stray and Opening are explained in words.yaml and fixed.yaml.
#
# Marks of punctuation
#   comma, dash, colon, semicolon, bracket   that sign stands at its left edge
#   trailing, stop, final                    a comma, a full stop or the sentence's last sign stands at its right edge
#   quote, quoted                            a quotation mark is open; it has been closed
# Marks of function words
#   preposition                it has one; prepositions.yaml has marks for the kinds
#   conjunction, adversative   it starts with a coordinator; with one other than и, или, либо, да, ни
#   subordinator, что          it starts with если, когда, что...; with что or чтобы
#   comparison                 it starts with как, чем, словно
#   among                      it starts with в том числе; then it has `comparison` too
#   negated, auxiliary         it has не; a form of быть
#   wh                         it holds a relative or question word. For который, the mark carries that word's number,
#                              gender and animacy
# Marks of dependents that a head has once
#   subject, object, dative, instrumental, genitive
#   complement                 an infinitive or a predicative noun or adjective
#   named                      a name in apposition
#   counted, quantity          a numeral; one that governs the genitive
#   date, adverbial            a month, in 9 мая; an adverb that makes it an adjunct, in год назад
# Marks of what it has become
#   clause                     a word other than a verb has a subject or a copula. The mark carries the copula's
#                              number, gender and person
#   conjoined                  it has a conjunct, and so may count as plural
# Marks of what it still waits for
#   uncounted                  два, три or четыре, in новых дома
#   unjoined                   a second noun, in новые стол
#   objectless                 its object, in построил брату
#   hyphen                     the first half of its word, in -энтузиастами
#   antecedent                 the noun that a subject что stands for, in что стоят у реки

# On each side, a head takes dependents from the innermost layer outwards:
# `, а | если | он вчера | в | двух старых | доме`.
layers: [word, attribute, group, clause, link, edge]

categories:
  Noun: [NP, PP]                       # a noun group, with or without its preposition
  Nominal: [NP, AP, NumP]              # what can stand where a noun does
  Verbal: [VP, PartP]
  Verbless: [NP, PP, AP, NumP, AdvP]   # what can be a predicate with no verb
  Phrase: [NP, PP, AP, NumP, AdvP, VP, PartP]
  Content: [NP, PP, AP, NumP, AdvP, VP, PartP, Particle, Interjection, Symbol]
  Word: [NP, PP, AP, NumP, AdvP, VP, PartP, Particle, Interjection, Symbol, Prep, Conj, Sub, Aux, Stray]

lists:
  relative: [который, какой, чей, кто, что, где, куда, откуда, когда, сколько, почему, зачем, как, каков, отчего,
    насколько]
  time: [век, весна, вечер, время, год, день, зима, лето, месяц, миг, минута, неделя, ночь, осень, раз, секунда,
    сутки, утро, час, жизнь, пора, момент, период, сезон, столетие, десятилетие, понедельник, вторник, среда, четверг,
    пятница, суббота, воскресенье, полгода, полчаса, мгновение, выходной]
  months: [январь, февраль, март, апрель, май, июнь, июль, август, сентябрь, октябрь, ноябрь, декабрь]
  dashes: ["—", "–", "-", "--", "―", "−"]
  pointing: [этот, сей, мой, твой, наш, ваш, свой, какой, какой-то, какой-либо, какой-нибудь, никакой, чей, некий,
    самый, данный]

conditions:
  # It waits for nothing.
  complete: {not: [uncounted, unjoined, objectless, hyphen, antecedent]}
  # It can be a dependent, whatever signs and conjunctions it has. Gaps ask no more than this.
  loose: {is: complete, not: final}
  # Its quotation marks are closed too.
  whole: {is: loose, not: quote}
  # No sign or coordinator cuts it off from what stands before it.
  unbroken: {is: whole, not: [comma, dash, colon, semicolon, bracket, stop, conjunction]}
  # It is a plain member of its clause.
  tight: {is: unbroken, not: [trailing, subordinator, clause, comparison]}
  # It holds no который, which would tie it to an agreeing noun.
  free: {wh.Number: none}
  # A phrase that follows its head after a comma.
  isolated: {is: [whole, free], has: comma, not: [conjunction, subordinator, clause]}
  # A phrase that stands before its head and ends in a comma.
  fronted: {is: whole, has: trailing, not: [dash, colon, bracket, conjunction]}
  # A later member of a coordination.
  conjunct: {is: whole, any: [{has: conjunction}, {has: comma, not: bracket}, {has: semicolon}], not: subordinator}
  # A sign or a conjunction shows where it begins or ends.
  set-off: {any: [{has: comma}, {has: dash}, {has: colon}, {has: semicolon}, {has: bracket}, {has: trailing},
    {has: stop}, {has: quoted}, {has: quote}, {has: conjunction}]}
  # A common noun, a name, a foreign word or a sign like %.
  noun: {POS: [NOUN, PROPN, X, SYM]}
  # A finite verb, or a word like можно and нет.
  finite: {VerbForm: [Fin, none]}
  # A passive verb or participle.
  passive: {any: [{Voice: Pass}, {Variant: Short, VerbForm: Part}]}
  # It heads a clause as it stands.
  predicate: {any: [{POS: VERB, VerbForm: [Fin, none]}, {Variant: Short}, {has: clause}]}
  # It can take what a predicate takes: adjuncts, a subordinator, a subordinate clause.
  able: {any: [{POS: VERB}, {Variant: Short}, {Degree: Cmp}, {Use: Predicative}, {has: clause}]}
  # Этот, мой and their like seldom do without a noun. Alone, they have more often failed to agree with it.
  not-pointing: {any: [{POS: [NOUN, PROPN, X, SYM, NUM]}, {not: $pointing}]}
  # A plain noun or pronoun.
  argument: {is: [tight, not-pointing], any: [{POS: [NOUN, PROPN, PRON, X, SYM]}, {POS: DET, lemma: [который, тот,
    весь, многий]}]}
  # An adjective or numeral that needs no noun: один из нас, первый, многие.
  standalone: {is: not-pointing, any: [{POS: [NUM, DET]}, {NumType: Ord}]}
  # It shows no case of its own, or a preposition or a conjunction accounts for its case.
  oblique: {any: [{Case: none}, {has: preposition}, {has: comparison}]}
