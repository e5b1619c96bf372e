# The Russian grammar of hurma. The format is described in docs/grammar.md.
#
# Trees follow Universal Dependencies: content words are heads, and prepositions, conjunctions,
# copulas and punctuation hang on them. A head takes its left dependents first, nearest first, and
# then its right ones. Of the rules for one relation, the first that fits is the one that applies,
# so special cases stand before general ones and the relaxed rules stand last.
#
# The numbers are the output of `hurma tune` (see models/README.md).
version: 1

k:
  distance: 0.487
  type: 1.0
  lexical: 0.347
  preposition: 0.326
  reading: 0.491
  context: 8.0

# What a relaxed rule pays on top of its own weight.
penalty: 6.0

relations:
  acl: 0.36
  acl:relcl: 0.46
  advcl: 0.34
  advmod: -0.44
  amod: 1.09
  appos: -0.5
  aux: 1.01
  aux:pass: 1.76
  case: 1.28
  cc: 0.92
  ccomp: 0.72
  compound: 0.97
  conj: -0.11
  cop: -0.15
  csubj: 0.73
  det: 1.3
  discourse: -1.03
  dislocated: 1.16
  expl: -0.38
  fixed: 1.48
  flat: 2.4
  flat:foreign: 0.48
  flat:name: 0.82
  goeswith: 0.84
  iobj: -0.91
  list: 1.44
  mark: 0.52
  nmod: -0.4
  nsubj: -0.44
  nsubj:pass: 1.32
  nummod: 0.5
  nummod:gov: 0.79
  obj: 0.46
  obl: -1.19
  obl:agent: -0.73
  orphan: 0.94
  parataxis: -0.55
  punct: 0.01
  vocative: -0.18
  xcomp: 0.21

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
  relative: [который, какой, чей, кто, что, где, куда, откуда, когда, сколько, почему, зачем, как, каков]
  genitive-prepositions: [без, близ, вблизи, ввиду, вглубь, вдоль, взамен, вкруг, вместо, вне, внутри, внутрь, возле,
    вокруг, впереди, вроде, вследствие, выше, для, до, из, из-за, из-под, касательно, кроме, меж, между, мимо, накануне,
    напротив, насчет, ниже, около, от, относительно, поверх, подле, позади, помимо, поперек, порядка, посреди,
    посредством, после, прежде, против, путем, ради, с, сверх, свыше, сзади, среди, средь, типа, у]
  dative-prepositions: [благодаря, вопреки, вслед, к, навстречу, наперекор, по, подобно, согласно, соответственно]
  accusative-prepositions: [в, включая, за, исключая, на, о, по, под, про, сквозь, спустя, через, чрез]
  instrumental-prepositions: [за, меж, между, над, перед, под, пред, с]
  locative-prepositions: [в, на, о, по, при]
  time: [век, весна, вечер, время, год, день, зима, лето, месяц, миг, минута, неделя, ночь, осень, раз, секунда, сутки,
    утро, час, жизнь, пора, момент, период, сезон, столетие, десятилетие, понедельник, вторник, среда, четверг, пятница,
    суббота, воскресенье]
  months: [январь, февраль, март, апрель, май, июнь, июль, август, сентябрь, октябрь, ноябрь, декабрь]
  large-numbers: [тысяча, миллион, миллиард, триллион]
  semi-copulas: [бывать, быть, выглядеть, делать, делаться, звать, зваться, избрать, казаться, назвать, назначить,
    называть, называться, объявить, оказаться, оказываться, оставаться, остаться, показаться, послужить, признать,
    работать, сделать, сделаться, служить, становиться, стать, считать, считаться, явиться, являться]
  impersonal: [можно, надо, нельзя, пора, жаль, нечего, некогда, удаться, удаваться, прийтись, приходиться, следовать,
    стоить, требоваться, нравиться, остаться, оставаться, предстоять, планироваться, рекомендоваться]
  genitive-verbs: [бояться, добиваться, добиться, достигать, достигнуть, достичь, ждать, желать, избегать, избежать,
    касаться, коснуться, лишать, лишить, лишиться, ожидать, потребовать, просить, стоить, требовать, хватать, хватить, хотеть]
  instrumental-verbs: [владеть, воспользоваться, гордиться, заведовать, заниматься, заняться, интересоваться, командовать,
    обладать, пользоваться, править, располагать, руководить, увлекаться, управлять]
  speech: [верить, видеть, вспомнить, выяснить, говорить, добавить, доказать, думать, забыть, заметить, заявить, заявлять,
    знать, надеяться, напомнить, обещать, объявить, объяснить, отмечать, отметить, ответить, писать, подумать, подчеркнуть,
    показать, показывать, полагать, помнить, понимать, понять, предполагать, признать, рассказать, решить, сказать,
    слышать, сообщать, сообщить, спросить, считать, увидеть, узнать, утверждать, хотеть, чувствовать]
  degree: [абсолютно, более, весьма, вполне, гораздо, довольно, достаточно, крайне, максимально, менее, наиболее, наименее,
    намного, настолько, немного, относительно, очень, совершенно, совсем, слишком, столь, так, чрезвычайно, чуть]
  focus: [всего, еще, лишь, особенно, почти, примерно, приблизительно, ровно, только, уже, более, менее, больше, меньше]
  parenthetic: [безусловно, вероятно, видимо, во-вторых, во-первых, возможно, впрочем, да, естественно, значит, итак,
    кажется, конечно, кстати, наверно, наверное, наконец, наоборот, например, несомненно, нет, однако, очевидно,
    по-моему, пожалуй, пожалуйста, правда, разумеется, так]
  opening-quotes: ["«", "„", "“", "\"", "``", "'", "‘"]
  closing-quotes: ["»", "”", "“", "\"", "''", "'", "’"]
  dashes: ["—", "–", "-", "--", "―", "−"]

# Marks record what a head has taken.
#   comma, dash, colon, bracket   that sign stands at its left edge; so too semicolon and hyphen
#   trailing, stop, final         a comma, a full stop or the sentence's last sign stands at its right edge
#   quote, quoted                 a quote is open; it has been closed
#   conjunction, subordinator     it starts with и, а... or with что, если...
#   clause                        a word other than a verb has a subject or a copula
#   wh                            it holds a relative or question word
#   uncounted                     it waits for два, три or четыре
conditions:
  whole: {not: [final, quote, uncounted, hyphen]}
  unbroken: {is: whole, not: [comma, dash, colon, semicolon, bracket, stop, conjunction]}
  tight: {is: unbroken, not: [trailing, subordinator, clause, comparison]}
  isolated: {is: whole, has: comma, not: [conjunction, subordinator, clause]}
  fronted: {is: whole, has: trailing, not: [dash, colon, bracket, conjunction]}
  conjunct: {is: whole, any: [{has: conjunction}, {has: comma, not: bracket}, {has: semicolon}], not: subordinator}
  noun: {POS: [NOUN, PROPN, X, SYM]}
  finite: {VerbForm: [Fin, none]}
  passive: {any: [{Voice: Pass}, {Variant: Short, VerbForm: Part}]}
  predicate: {any: [{POS: VERB, VerbForm: [Fin, none]}, {Variant: Short}, {has: clause}]}
  able: {any: [{POS: VERB}, {Variant: Short}, {Degree: Cmp}, {Use: Predicative}, {has: clause}]}
  argument: {is: tight, any: [{POS: [NOUN, PROPN, PRON, X, SYM]}, {POS: DET, lemma: [который, тот, весь, многий]}]}

words:
  # The dictionary also knows these as abbreviations and names; only relaxed rules take them so.
  - {name: stray-letter, category: Stray, when: {form: [а, в, и, из, к, о, от, по, с, у], Shape: Lower, POS: [NOUN, PROPN, ADJ, SCONJ]}, weight: 1.34}
  - {name: relative-pronoun, category: NP, when: {POS: PRON, lemma: $relative}, mark: wh, set: {Person: 3}, weight: 0.05}
  - {name: relative-который, category: NP, when: {POS: DET, lemma: который}, mark: wh, weight: -0.1}
  - {name: relative-adjective, category: AP, when: {POS: DET, lemma: $relative}, mark: wh, weight: -0.07}
  - {name: relative-adverb, category: AdvP, when: {POS: ADV, lemma: $relative}, mark: wh, weight: -0.01}
  - {name: pronoun, category: NP, when: {POS: PRON}, weight: 0.62}
  - {name: noun, category: NP, when: {POS: NOUN}, set: {Person: 3}, weight: 0.1}
  - {name: name, category: NP, when: {POS: PROPN}, set: {Person: 3}, weight: -0.17}
  - {name: foreign-word, category: NP, when: {POS: X}, weight: 0.45}
  - {name: unit-sign, category: NP, when: {POS: SYM, form: ["%", "$", "€", "£", "₽", "°", "№", "§"]}, weight: 0.46}
  - {name: symbol, category: Symbol, when: {POS: SYM}, weight: 0.01}
  - {name: adjective, category: AP, when: {POS: ADJ}, weight: -0.01}
  - {name: determiner, category: AP, when: {POS: DET}, weight: -0.71}
  - {name: numeral, category: NumP, when: {POS: NUM}, weight: -0.04}
  - {name: participle, category: PartP, when: {POS: VERB, VerbForm: Part, Variant: none}, weight: -0.01}
  - {name: full-быть, category: VP, when: {POS: VERB, lemma: быть}, weight: -0.62}
  - {name: verb, category: VP, when: {POS: VERB}, weight: -0.99}
  - {name: auxiliary, category: Aux, when: {POS: AUX}, weight: 1.32}
  - {name: adverb, category: AdvP, when: {POS: ADV}, weight: 0.25}
  - {name: preposition, category: Prep, when: {POS: ADP}, weight: -0.68}
  - {name: coordinator, category: Conj, when: {POS: CCONJ}, weight: -1.28}
  - {name: subordinator, category: Sub, when: {POS: SCONJ}, weight: 0.72}
  - {name: particle, category: Particle, when: {POS: PART}, weight: 1.08}
  - {name: interjection, category: Interjection, when: {POS: INTJ}, weight: 0.95}
  - {name: punctuation, category: Punct, when: {POS: PUNCT}, weight: -0.02}

roots:
  - {name: subordinate-root, category: Phrase, when: {has: subordinator, not: [uncounted, hyphen]}, weight: -4.71}
  - {name: finite-root, category: VP, when: {is: predicate, not: [comma, hyphen]}, weight: 3.79}
  - {name: verbless-root, category: Verbless, when: {is: predicate, not: [comma, uncounted, hyphen]}, weight: 2.04}
  - {name: nominative-root, category: Nominal, when: {Case: [Nom, none], not: [comma, uncounted, hyphen]}, weight: -0.08}
  - {name: phrase-root, category: Content, when: {not: [uncounted, hyphen]}, weight: -5.8}
  - {name: any-root, category: Word|Punct, weight: -0.22, relaxed: true}

rules:
  # ---- Noun groups
  - name: adjective-noun
    rule: NP -> AP NP
    head: right
    relation: amod
    governor: noun
    dependent: {is: tight, POS: ADJ, Case: any, NumForm: [none, Word, Combi]}
    agree: [Case, Number, Gender, Animacy]
    layer: attribute
    weight: 1.05
    example: новый дом
  - name: ordinal-date
    rule: NP -> AP NP
    head: right
    relation: amod
    governor: {lemma: [год, век, столетие, гг]}
    dependent: {is: tight, NumForm: [Digit, Roman]}
    agree: Case
    layer: attribute
    weight: -0.41
    example: в 1812 году
  - name: ordinal-noun
    rule: NP -> AP NP
    head: right
    relation: amod
    governor: {is: noun, Number: [Sing, none], not: $months}
    dependent: {is: tight, NumForm: [Digit, Roman]}
    agree: Case
    layer: attribute
    weight: -2.23
    example: на 5 этаже
  - name: adjective-counted-noun
    rule: NP -> AP|PartP NP
    head: right
    relation: amod
    governor: {POS: NOUN, Case: Gen, Number: Sing, not: counted}
    dependent: {is: tight, POS: [ADJ, VERB], Case: [Gen, Nom], Number: Plur}
    mark: uncounted
    layer: attribute
    weight: -0.48
    example: два новых дома
  - name: noun-adjective
    rule: Noun -> Noun AP
    head: left
    relation: amod
    dependent: {is: tight, POS: ADJ, Case: any, NumForm: [none, Word, Roman]}
    agree: [Case, Number, Gender]
    layer: attribute
    weight: -1.24
    example: роза белая
  - name: determiner-noun
    rule: NP -> AP NP
    head: right
    order: either
    relation: det
    governor: noun
    dependent: {is: tight, POS: DET, Case: any}
    agree: [Case, Number, Gender, Animacy]
    pass: wh
    layer: attribute
    weight: 1.43
    inverted: -0.74
    example: этот дом
  - name: noun-determiner
    rule: PP -> PP AP
    head: left
    relation: det
    dependent: {is: tight, POS: DET, Case: any}
    agree: [Case, Number, Gender]
    layer: attribute
    weight: -0.49
    example: в доме моём
  - name: possessor-noun
    rule: NP -> AP NP
    head: right
    relation: det
    governor: noun
    dependent: {is: tight, POS: DET, Case: none}
    layer: attribute
    weight: 0.36
    example: её дом
  - name: noun-possessor
    rule: Noun -> Noun AP
    head: left
    relation: det
    governor: {POS: NOUN}
    dependent: {has: word, POS: DET, Case: none}
    layer: attribute
    weight: -1.09
    example: копьё его
  - name: determiner-pronoun
    rule: NP -> AP NP
    head: right
    order: either
    relation: det
    governor: {POS: PRON}
    dependent: {is: tight, lemma: [весь, сам]}
    agree: [Case, Number, Gender]
    layer: attribute
    weight: 0.54
    inverted: -1.24
    example: все мы
  - name: superlative
    rule: AP -> AP AP
    head: right
    relation: amod
    governor: {POS: ADJ}
    dependent: {has: word, lemma: самый}
    agree: [Case, Number, Gender]
    layer: attribute
    weight: 1.55
    example: самый новый
  - name: determiner-adjective
    rule: AP -> AP AP
    head: right
    relation: det
    governor: {POS: [ADJ, DET], Case: any}
    dependent: {has: word, POS: DET, Case: any}
    agree: [Case, Number, Gender]
    layer: attribute
    weight: -0.51
    example: все остальные
  - name: noun-genitive-name
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, POS: PROPN, Case: Gen}
    once: genitive
    layer: group
    weight: 0.13
    example: столица Франции
  - name: noun-genitive
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, Case: Gen, any: [{POS: [NOUN, SYM]}, {has: wh}, {lemma: [это, то, все]}]}
    once: genitive
    pass: wh
    layer: group
    weight: -0.18
    example: крыша дома
  - name: name-genitive
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {POS: [PROPN, SYM]}
    dependent: {is: tight, POS: [NOUN, PROPN], Case: Gen}
    once: genitive
    layer: group
    weight: -1.86
    example: Совет Европы
  - name: noun-oblique
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {POS: NOUN, Source: [Dictionary, Guess, User]}
    dependent: {is: tight, POS: [NOUN, PROPN], Case: [Dat, Ins]}
    layer: group
    weight: -2.61
    example: управление страной
  - name: part-of-group
    rule: Nominal|PP -> Nominal|PP PP
    head: left
    relation: nmod
    governor: {any: [{POS: [NUM, DET, PRON]}, {NumType: Ord}, {lemma: [лучший, последний, многий, большинство]}]}
    dependent: {is: tight, has: из}
    pass: wh
    layer: group
    weight: -0.19
    example: один из них
  - name: noun-topic
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, has: adnominal}
    layer: group
    weight: -0.37
    example: книга о войне
  - name: noun-place
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, not: $time}
    layer: group
    weight: -0.77
    example: дом у реки
  - name: noun-prepositional
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: noun
    dependent: tight
    layer: group
    weight: -1.46
    example: встреча в среду
  - name: noun-isolated-group
    rule: Noun -> Noun PP|NP
    head: left
    relation: nmod
    dependent: {is: whole, has: comma, not: [conjunction, subordinator, clause], any: [{has: comparison}, {has: preposition}]}
    layer: clause
    weight: -2.18
    example: все книги, кроме одной
  - name: noun-infinitive
    rule: Noun -> Noun VP
    head: left
    relation: nmod
    governor: {POS: NOUN, Animacy: Inan}
    dependent: {is: tight, VerbForm: Inf}
    layer: group
    weight: -1.48
    example: желание учиться
  - name: noun-purpose
    rule: Noun -> Noun VP
    head: left
    relation: acl
    governor: {POS: NOUN, Animacy: Inan}
    dependent: {is: tight, VerbForm: Inf}
    layer: group
    weight: -2.28
    example: попытка уйти
  - name: noun-adverb
    rule: Noun -> Noun AdvP
    head: left
    relation: advmod
    governor: {lemma: $time}
    dependent: {is: tight, lemma: [назад, спустя, подряд, позже, ранее]}
    mark: adverbial
    layer: group
    weight: 0.54
    example: год назад

  # ---- Numerals and dates
  - name: numeral-governs
    rule: NP -> NumP NP
    head: right
    relation: nummod:gov
    governor: {Case: [Gen, none], POS: [NOUN, SYM]}
    dependent: {is: tight, Case: [Nom, Acc, none], not: [lemma=один]}
    agree: Gender
    take: Case
    set: {Number: none, Gender: none, Animacy: none}
    once: counted
    unmark: uncounted
    layer: attribute
    weight: -0.13
    example: пять столов
  - name: large-number-governs
    rule: NP -> NP NP
    head: right
    relation: nummod:gov
    governor: {Case: Gen, POS: NOUN}
    dependent: {is: tight, lemma: $large-numbers}
    take: Case
    set: {Number: none, Gender: none, Animacy: none}
    once: counted
    layer: attribute
    weight: 0.88
    example: тысяча рублей
  - name: numeral-agrees
    rule: NP -> NumP NP
    head: right
    relation: nummod
    governor: {POS: [NOUN, SYM]}
    dependent: {is: tight, any: [{Case: [Gen, Dat, Ins, Loc]}, {lemma: [один, "1"]}]}
    agree: [Case, Number, Gender]
    once: counted
    layer: attribute
    weight: 0.91
    example: двумя столами
  - name: sign-numeral
    rule: Noun -> Noun NumP
    head: left
    relation: nummod
    governor: {POS: [SYM, NOUN, PROPN, X]}
    dependent: {is: tight, Shape: Digits}
    once: counted
    layer: word
    weight: -2.45
    example: № 5
  - name: compound-numeral
    rule: NumP|AP -> NumP NumP|AP
    head: right
    relation: compound
    governor: {NumForm: Word}
    dependent: {is: tight, NumForm: Word, Number: none}
    layer: word
    weight: -1.28
    example: двадцать пять
  - name: day-month
    rule: AP|PP -> AP|PP NP
    head: left
    relation: flat
    governor: {NumType: Ord}
    dependent: {is: tight, lemma: $months, Case: Gen}
    once: date
    layer: word
    weight: 2.3
    example: 9 мая
  - name: date-year
    rule: AP|PP -> AP|PP NP|AP
    head: left
    relation: nmod
    governor: {has: date}
    dependent: {is: tight, Case: Gen, any: [{lemma: год}, {NumForm: Digit}]}
    once: genitive
    layer: group
    weight: -0.96
    example: 9 мая 1945 года
  - name: month-year
    rule: Noun -> Noun AP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, NumForm: [Digit, Combi], Case: Gen}
    layer: group
    weight: -0.62
    example: в мае 1945
  - name: range
    rule: NumP|AP -> NumP|AP NumP|AP
    head: left
    relation: nmod
    governor: {NumType: any}
    dependent: {NumType: any, has: dash, not: [final, clause]}
    agree: [POS, Case]
    layer: word
    weight: 1.67
    example: 5 — 7

  # ---- Names and apposition
  - name: first-name-surname
    rule: Noun -> Noun NP
    head: left
    relation: flat:name
    governor: {POS: PROPN, NameType: Giv}
    dependent: {POS: PROPN, has: word}
    agree: [Case, Number]
    layer: word
    weight: 0.3
    example: Антон Павлович Чехов
  - name: name-name
    rule: Noun -> Noun NP
    head: left
    relation: flat:name
    governor: {POS: PROPN, not: NameType=Geo}
    dependent: {POS: PROPN, has: word, not: NameType=Geo}
    agree: [Case, Number]
    layer: word
    weight: -0.3
    example: Чехов Антон
  - name: foreign-phrase
    rule: Noun -> Noun NP
    head: left
    relation: flat:foreign
    governor: {Script: Other}
    dependent: {Script: Other, has: word}
    layer: word
    weight: 0.48
    example: New York Times
  - name: title-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: NOUN, Animacy: Anim}
    dependent: {is: tight, POS: PROPN, not: NameType=Geo}
    agree: [Case, Number]
    once: named
    layer: group
    weight: 1.14
    example: писатель Чехов
  - name: noun-quoted-name
    rule: Noun -> Noun Phrase
    head: left
    relation: appos
    governor: noun
    dependent: {is: unbroken, has: quoted, Shape: [Title, Upper], not: trailing}
    once: named
    layer: group
    weight: -0.93
    example: роман «Идиот»
  - name: noun-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: NOUN}
    dependent: {is: tight, any: [{POS: PROPN, Case: Nom}, {Script: Other}]}
    once: named
    layer: group
    weight: -0.98
    example: на озере Байкал
  - name: noun-agreeing-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: NOUN}
    dependent: {is: tight, POS: PROPN}
    agree: Case
    once: named
    layer: group
    weight: -1.14
    example: в городе Москве
  - name: hyphenated-apposition
    rule: Noun -> Noun NP|NumP
    head: left
    relation: appos
    dependent: {has: hyphen, not: [final, clause]}
    layer: word
    weight: -0.63
    example: учёными-энтузиастами
  - name: isolated-apposition
    rule: Noun -> Noun NP
    head: left
    relation: appos
    dependent: {is: whole, any: [{has: comma}, {has: dash}], not: [conjunction, subordinator, clause, comparison]}
    agree: Case
    layer: clause
    weight: -1.71
    example: с братом, опытным врачом
  - name: bracketed-apposition
    rule: Noun -> Noun NP
    head: left
    relation: appos
    dependent: {is: whole, has: bracket, not: clause}
    weight: -1.28
    example: столица (Москва)

  # ---- Prepositions
  - name: compound-preposition
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: compound}
    governor: {Case: [Gen, none], not: uncounted}
    mark: preposition
    layer: group
    weight: 0.47
    example: в течение года
  - name: phrasal-preposition
    rule: PP -> Prep|AdvP|VP Nominal
    head: right
    relation: case
    dependent: {has: phrasal}
    governor: {Case: [Gen, Dat, Acc, Ins], not: uncounted}
    mark: preposition
    layer: group
    weight: 0.71
    example: несмотря на дождь
  - name: approximate-quantity
    rule: NP -> Prep NP
    head: right
    relation: case
    dependent: {has: word, lemma: [около, свыше, порядка]}
    governor: {has: counted}
    set: {Case: none}
    layer: group
    weight: 0.41
    example: около ста книг
  - name: preposition-из
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: из}
    governor: {Case: [Gen, Par, none], not: uncounted}
    mark: [preposition, из, adnominal]
    preposition: true
    layer: group
    weight: -0.68
    example: из дома
  - name: preposition-о
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: о}
    governor: {Case: [Loc, none]}
    mark: [preposition, adnominal]
    preposition: true
    layer: group
    weight: 0.03
    example: о доме
  - name: preposition-между
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: [между, над]}
    governor: {Case: [Ins, none]}
    mark: [preposition, adnominal]
    preposition: true
    layer: group
    weight: 0.26
    example: между домами
  - name: preposition-genitive
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: $genitive-prepositions}
    governor: {Case: [Gen, Par, none], not: uncounted}
    mark: preposition
    preposition: true
    layer: group
    weight: -0.14
    example: у дома
  - name: preposition-dative
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: $dative-prepositions}
    governor: {Case: [Dat, none]}
    mark: preposition
    preposition: true
    layer: group
    weight: 1.15
    example: к дому
  - name: preposition-accusative
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: $accusative-prepositions}
    governor: {Case: Acc}
    mark: preposition
    preposition: true
    layer: group
    weight: -0.32
    example: через реку
  - name: preposition-instrumental
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: $instrumental-prepositions}
    governor: {Case: [Ins, none]}
    mark: preposition
    preposition: true
    layer: group
    weight: 0.49
    example: под домом
  - name: preposition-locative
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: $locative-prepositions}
    governor: {Case: [Loc, none]}
    mark: preposition
    preposition: true
    layer: group
    weight: 0.1
    example: в доме

  # ---- Fixed expressions
  - name: preposition-noun
    rule: Prep -> Prep NP
    head: left
    relation: fixed
    governor: {has: word, lemma: [в, с, при, по]}
    dependent: {has: word, form: [течение, ходе, виде, рамках, качестве, помощью, помощи, мере, время, имя, пользу, стороны]}
    mark: compound
    weight: 0.48
    example: с помощью ножа
  - name: preposition-link
    rule: Prep -> Prep NP
    head: left
    relation: fixed
    governor: {has: word, lemma: в}
    dependent: {has: word, form: [связи, отличие, соответствии, зависимости]}
    mark: linked
    weight: 0.47
    example: в связи с дождём
  - name: link-preposition
    rule: Prep|AdvP|VP -> Prep|AdvP|VP Prep
    head: left
    relation: fixed
    governor: {any: [{has: linked}, {has: word, form: [несмотря, невзирая, судя, вплоть]}]}
    dependent: {has: word, lemma: [с, от, на, по, до]}
    once: phrasal
    weight: 0.36
    example: судя по
  - name: complex-subordinator
    rule: Sub -> Sub|AdvP Sub|AdvP|Particle
    head: left
    relation: fixed
    governor: {has: word, form: [так, потому, тогда, прежде, как, оттого]}
    dependent: {has: word, form: [как, что, чем, будто, только]}
    weight: 1.97
    example: ушёл, потому что устал
  - name: complex-coordinator
    rule: Conj -> Conj|Particle|AdvP Particle|Conj|AdvP
    head: left
    relation: fixed
    governor: {has: word, form: [а, но, не, да, так, то]}
    dependent: {has: word, form: [также, и, только, ли]}
    weight: -1.51
    example: брат, а также сестра
  - name: fixed-adverb
    rule: AdvP -> Word Word
    head: left
    relation: fixed
    governor: {has: word, form: [все, как, хотя, тем, едва, вряд, чуть]}
    dependent: {has: word, form: [еще, же, равно, раз, бы, более, ли]}
    weight: -0.09
    example: всё ещё
  - name: fixed-phrase
    rule: AdvP -> Word Word
    head: left
    relation: fixed
    governor: {form: [до, в, по, тем], any: [{has: word}, {has: fixed}]}
    dependent: {has: word, form: [сих, пор, том, числе, частности, основном, общем, крайней, мере, не, менее]}
    mark: fixed
    weight: 0.81
    example: до сих пор
  - name: fixed-abbreviation
    rule: NP -> Word Word
    head: left
    relation: fixed
    governor: {has: word, form: [т., т]}
    dependent: {has: word, form: [д., п., д, п]}
    set: {Case: none}
    example: т. д.
  - name: reciprocal
    rule: NP -> NP NP|Prep
    head: left
    relation: fixed
    governor: {form: друг, POS: PRON}
    dependent: {has: word, any: [{lemma: друг}, {POS: ADP}]}
    take: Case
    layer: word
    weight: 1.23
    example: друг друга

  # ---- A verb and its arguments, in any order
  - name: passive-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj:pass
    governor: {is: passive, VerbForm: [Fin, Part]}
    dependent: {is: argument, Case: [Nom, none]}
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    layer: clause
    weight: -0.23
    inverted: -0.63
    example: дом построен
  - name: pronoun-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {VerbForm: Fin, not: Voice=Pass}
    dependent: {is: argument, POS: [PRON, DET], Case: Nom}
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    layer: clause
    weight: 2.63
    inverted: 0.2
    example: она пришла
  - name: subject-intransitive
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {VerbForm: Fin, not: [Voice=Pass, Valency=Tran, Mood=Imp]}
    dependent: {is: argument, Case: [Nom, none]}
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    layer: clause
    weight: 1.35
    inverted: 1.6
    example: поезд пришёл
  - name: subject-verb
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {VerbForm: Fin, not: [Voice=Pass, Mood=Imp]}
    dependent: {is: argument, Case: [Nom, none]}
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    layer: clause
    weight: 0.93
    inverted: -0.23
    example: мальчик читает
  - name: elliptic-subject
    rule: VP -> AP|NumP VP
    head: right
    order: either
    relation: nsubj
    governor: {VerbForm: Fin}
    dependent: {is: tight, Case: Nom, any: [{POS: [NUM, DET]}, {NumType: Ord}]}
    agree: [Number, Gender]
    once: subject
    pass: wh
    layer: clause
    weight: -1.11
    inverted: -0.93
    example: один из нас остался
  - name: genitive-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {any: [{lemma: [нет, нету, хватать, хватить]}, {has: negated, lemma: [быть, существовать, остаться, оказаться]}]}
    dependent: {is: argument, Case: [Gen, Par]}
    once: subject
    pass: wh
    layer: clause
    weight: 1.16
    inverted: 2.05
    example: нет времени
  - name: pronoun-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obj
    governor: {not: [Valency=Intr, Voice=Pass, Voice=Mid, lemma=быть]}
    dependent: {is: argument, POS: [PRON, DET], Case: Acc}
    once: object
    pass: wh
    layer: clause
    weight: -0.28
    inverted: 0.13
    example: вижу его
  - name: verb-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obj
    governor: {not: [Valency=Intr, Voice=Pass, Voice=Mid, lemma=быть]}
    dependent: {is: argument, Case: [Acc, Par, none]}
    once: object
    pass: wh
    layer: clause
    weight: -0.44
    inverted: -1.4
    example: читает книгу
  - name: genitive-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obj
    governor: {any: [{has: negated, Valency: Tran}, {lemma: $genitive-verbs}]}
    dependent: {is: argument, Case: Gen}
    once: object
    pass: wh
    layer: clause
    weight: -0.48
    inverted: -1.37
    example: не читает книг
  - name: elliptic-object
    rule: Verbal -> Verbal AP|NumP
    head: left
    relation: obj
    governor: {Valency: Tran, not: Voice=Pass}
    dependent: {is: tight, Case: Acc, any: [{POS: [NUM, DET]}, {NumType: Ord}]}
    once: object
    layer: clause
    weight: -2.06
    example: выбрал одну из книг
  - name: governed-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obj
    governor: {lemma: $instrumental-verbs}
    dependent: {is: argument, Case: Ins}
    once: object
    pass: wh
    layer: clause
    weight: -1.13
    inverted: -0.82
    example: занимается музыкой
  - name: dative-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: iobj
    dependent: {is: argument, Case: Dat}
    once: dative
    pass: wh
    layer: clause
    weight: -0.68
    inverted: -0.87
    example: помог брату
  - name: predicative-complement
    rule: Verbal -> Verbal NP|AP|NumP|PartP
    head: left
    order: either
    relation: xcomp
    governor: {lemma: $semi-copulas, not: lemma=быть}
    dependent: {is: tight, any: [{Case: Ins}, {Degree: Cmp}]}
    once: complement
    layer: clause
    weight: -1.0
    inverted: -1.44
    example: стал врачом
  - name: passive-agent
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obl:agent
    governor: passive
    dependent: {is: argument, Case: Ins}
    once: instrumental
    pass: wh
    layer: clause
    weight: -0.31
    inverted: -1.06
    example: построен рабочими
  - name: instrumental-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: iobj
    dependent: {is: argument, Case: Ins, not: $time}
    once: instrumental
    pass: wh
    layer: clause
    weight: -1.0
    inverted: -1.52
    example: управляет заводом
  - name: verb-time
    rule: Verbal -> NP|AP Verbal
    head: right
    order: either
    relation: obl
    dependent: {is: tight, any: [{lemma: $time, Case: [Acc, Ins, none]}, {has: date}, {has: adverbial}]}
    layer: clause
    weight: 0.21
    inverted: 0.21
    example: весь день работал
  - name: verb-bare-oblique
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obl
    dependent: {is: argument, any: [{Case: Ins}, {Case: Gen, POS: NOUN, not: counted}]}
    governor: {any: [{Voice: Mid}, {lemma: $genitive-verbs}, {Valency: Intr, not: lemma=быть}]}
    layer: clause
    weight: -1.74
    inverted: -1.64
    example: шёл лесом
  - name: verb-prepositional-time
    rule: Verbal -> Verbal PP
    head: left
    order: either
    relation: obl
    dependent: {is: tight, any: [{lemma: $time}, {lemma: $months}, {NumType: Ord}]}
    layer: clause
    weight: 0.77
    inverted: 0.88
    example: приехал в мае
  - name: participle-prepositional
    rule: PartP -> PartP PP
    head: left
    order: either
    relation: obl
    dependent: tight
    layer: clause
    weight: 0.62
    inverted: -1.49
    example: стоящий у окна
  - name: verb-prepositional
    rule: VP -> VP PP
    head: left
    order: either
    relation: obl
    dependent: tight
    pass: wh
    layer: clause
    weight: 0.3
    inverted: -0.08
    example: живёт в городе
  - name: fronted-group
    rule: Phrase -> PP Phrase
    head: right
    relation: obl
    governor: able
    dependent: {is: fronted, not: [clause, subordinator]}
    layer: clause
    weight: -0.98
    example: несмотря на дождь, пошли
  - name: isolated-group
    rule: Phrase -> Phrase PP
    head: left
    relation: obl
    governor: able
    dependent: isolated
    layer: clause
    weight: -1.34
    example: пошли, несмотря на дождь
  - name: infinitive-subject
    rule: VP|AP|AdvP -> VP|AP|AdvP VP
    head: left
    order: either
    relation: csubj
    governor: {any: [{lemma: $impersonal}, {POS: ADJ, Variant: Short, Gender: Neut}, {POS: ADV, Use: Predicative}, {Degree: Cmp}]}
    dependent: {is: tight, VerbForm: Inf}
    once: subject
    mark: clause
    layer: clause
    weight: 1.33
    inverted: -0.82
    example: нужно работать
  - name: verb-infinitive
    rule: Verbal|AP -> Verbal|AP VP
    head: left
    order: either
    relation: xcomp
    governor: {any: [{POS: VERB}, {Variant: Short}, {lemma: [способный, готовый]}], not: lemma=быть}
    dependent: {is: tight, VerbForm: Inf}
    once: complement
    pass: wh
    layer: clause
    weight: -0.02
    inverted: -2.3
    example: хочет спать
  - name: verb-depictive
    rule: VP -> VP AP
    head: left
    relation: acl
    dependent: {is: tight, lemma: [сам, один, весь], Case: Nom}
    order: either
    agree: [Number, Gender]
    layer: clause
    weight: -1.22
    inverted: 0.17
    example: пришёл сам

  # ---- Auxiliaries, adverbs, particles and negation
  - name: passive-auxiliary
    rule: VP -> Aux VP
    head: right
    order: either
    relation: aux:pass
    governor: {VerbForm: Part}
    dependent: {lemma: быть}
    agree: [Number, Gender]
    once: auxiliary
    layer: clause
    weight: 1.21
    inverted: -0.63
    example: был построен
  - name: future
    rule: VP -> Aux VP
    head: right
    order: either
    relation: aux
    governor: {VerbForm: Inf, Aspect: Imp}
    dependent: {lemma: быть, VerbForm: Fin, not: Tense=Past}
    take: [VerbForm, Number, Person]
    once: auxiliary
    layer: clause
    weight: 1.02
    inverted: 1.1
    example: будет читать
  - name: conditional
    rule: Phrase -> Phrase Aux
    head: left
    order: either
    relation: aux
    governor: able
    dependent: {Mood: Cnd}
    weight: -0.61
    inverted: -1.28
    example: пришёл бы
  - name: negation
    rule: Verbal -> Particle Verbal
    head: right
    relation: advmod
    dependent: {has: word, lemma: не}
    once: negated
    layer: word
    weight: 0.29
    example: не знаю
  - name: constituent-negation
    rule: Verbless -> Particle Verbless
    head: right
    relation: advmod
    dependent: {has: word, lemma: [не, ни]}
    weight: 0.09
    example: не дома
  - name: enclitic
    rule: Word -> Word Particle
    head: left
    relation: advmod
    dependent: {has: word, lemma: [же, ли, ль, уж, то, таки]}
    layer: word
    weight: 0.21
    example: он же
  - name: focus-particle
    rule: Verbless -> Particle Verbless
    head: right
    relation: advmod
    dependent: {is: tight, lemma: [и, только, даже, лишь, именно, вот, просто, хоть, аж, уж]}
    weight: 0.13
    example: даже он
  - name: particle-predicate
    rule: Phrase -> Particle Phrase
    head: right
    order: either
    relation: advmod
    governor: able
    dependent: {is: tight, not: [lemma=не, lemma=это]}
    layer: clause
    weight: -0.63
    inverted: -2.6
    example: тоже пришёл
  - name: degree-adverb
    rule: AP|AdvP|NumP -> AdvP AP|AdvP|NumP
    head: right
    relation: advmod
    governor: {not: POS=DET}
    dependent: {is: tight, lemma: $degree}
    layer: attribute
    weight: 0.75
    example: очень большой
  - name: quantity-bound
    rule: NP -> AdvP NP
    head: right
    relation: advmod
    governor: {has: counted}
    dependent: {lemma: [более, менее, больше, меньше], is: tight}
    set: {Case: none}
    layer: group
    weight: 0.58
    example: более ста книг
  - name: focus-adverb
    rule: Verbless -> AdvP Verbless
    head: right
    relation: advmod
    governor: {any: [{has: counted}, {has: preposition}, {POS: [NUM, ADV, DET, ADJ]}]}
    dependent: {is: tight, lemma: $focus}
    weight: 0.26
    example: уже в мае
  - name: adverb-verb
    rule: Verbal -> AdvP Verbal
    head: right
    order: either
    relation: advmod
    dependent: tight
    pass: wh
    layer: clause
    weight: 0.19
    inverted: -0.94
    example: быстро бежит
  - name: adverb-predicate
    rule: Verbless -> AdvP Verbless
    head: right
    order: either
    relation: advmod
    governor: able
    dependent: tight
    pass: wh
    layer: clause
    weight: -0.36
    inverted: -1.79
    example: всегда прав
  - name: adverb-adjective
    rule: AP|AdvP -> AdvP AP|AdvP
    head: right
    relation: advmod
    governor: {POS: [ADJ, ADV]}
    dependent: tight
    pass: wh
    layer: attribute
    weight: -1.55
    example: необычно тёплый
  - name: adverb-noun
    rule: Noun -> AdvP Noun
    head: right
    relation: advmod
    dependent: tight
    pass: wh
    layer: clause
    weight: -1.61
    example: он теперь врач

  # ---- Copulas and verbless clauses
  - name: copula-adjective
    rule: AP|AdvP|VP -> Aux AP|AdvP|VP
    head: right
    order: either
    relation: cop
    governor: {Case: [Nom, Ins, none], VerbForm: none}
    dependent: {lemma: быть}
    agree: [Number, Gender]
    once: auxiliary
    mark: clause
    layer: clause
    weight: 0.56
    inverted: 0.08
    example: был прав
  - name: copula-noun
    rule: Noun|NumP -> Aux Noun|NumP
    head: right
    order: either
    relation: cop
    governor: {any: [{Case: [Nom, Ins]}, {has: preposition}]}
    dependent: {lemma: быть}
    take: [Number, Gender]
    once: auxiliary
    mark: clause
    layer: clause
    weight: -0.5
    inverted: -0.34
    example: был врачом
  - name: subject-short-adjective
    rule: AP -> NP AP
    head: right
    order: either
    relation: nsubj
    governor: {any: [{Variant: Short}, {Degree: Cmp}]}
    dependent: {is: argument, Case: [Nom, none]}
    agree: [Number, Gender]
    once: subject
    mark: clause
    pass: wh
    layer: clause
    weight: 1.18
    inverted: 0.5
    example: она права
  - name: subject-copula
    rule: Verbless -> NP Verbless
    head: right
    order: either
    relation: nsubj
    governor: {has: auxiliary}
    dependent: {is: argument, Case: [Nom, none]}
    agree: [Number, Gender]
    once: subject
    pass: wh
    layer: clause
    weight: 1.85
    inverted: -0.27
    example: брат был врачом
  - name: subject-dash
    rule: Verbless|VP -> NP Verbless|VP
    head: right
    relation: nsubj
    governor: {has: dash, any: [{Case: [Nom, none], VerbForm: [Inf, none]}, {has: preposition}]}
    dependent: {is: argument, Case: [Nom, none]}
    once: subject
    mark: clause
    unmark: dash
    layer: clause
    weight: -0.99
    example: брат — врач
  - name: pronoun-predicate
    rule: Verbless -> NP Verbless
    head: right
    order: either
    relation: nsubj
    governor: {any: [{Case: Nom}, {has: preposition}, {POS: ADV}]}
    dependent: {is: tight, POS: PRON, Case: Nom, not: Source=Added}
    once: subject
    mark: clause
    pass: wh
    layer: clause
    weight: -0.7
    inverted: -2.24
    example: он врач
  - name: subject-long-adjective
    rule: AP -> NP AP
    head: right
    relation: nsubj
    governor: {Case: Nom}
    dependent: {is: argument, Case: Nom}
    agree: [Number, Gender]
    once: subject
    mark: clause
    layer: clause
    weight: -2.07
    example: дом очень старый
  - name: noun-predicate
    rule: NP -> NP NP
    head: right
    relation: nsubj
    governor: {Case: Nom, POS: NOUN, not: Source=Added}
    dependent: {is: argument, Case: Nom, not: Source=Added}
    agree: Number
    once: subject
    mark: clause
    layer: clause
    weight: -2.87
    example: глубина пять метров
  - name: subject-place
    rule: PP|AdvP|NumP -> NP PP|AdvP|NumP
    head: right
    order: either
    relation: nsubj
    dependent: {is: argument, any: [{Case: Nom}, {Case: Gen, POS: NOUN}]}
    governor: {any: [{has: preposition}, {POS: ADV}, {lemma: [много, мало, немало]}]}
    once: subject
    mark: clause
    layer: clause
    weight: -3.21
    inverted: -2.38
    example: у нас гости
  - name: это-link
    rule: Phrase -> Particle|NP Phrase
    head: right
    relation: expl
    dependent: {has: word, form: это, POS: PART}
    layer: clause
    weight: -1.24
    example: жизнь — это движение
  - name: experiencer
    rule: Verbless -> NP Verbless
    head: right
    order: either
    relation: iobj
    governor: {any: [{is: able}, {POS: ADV}]}
    dependent: {is: argument, Case: Dat}
    once: dative
    layer: clause
    weight: -0.93
    inverted: -1.38
    example: мне холодно
  - name: adverb-governs
    rule: AdvP -> AdvP PP
    head: left
    relation: obl
    governor: {lemma: [вместе, рядом, далеко, недалеко, независимо, наряду, совместно, незадолго, вслед, вдали]}
    dependent: tight
    layer: group
    weight: -0.83
    example: вместе с братом
  - name: predicate-prepositional
    rule: Verbless -> Verbless PP
    head: left
    order: either
    relation: obl
    governor: able
    dependent: tight
    pass: wh
    layer: clause
    weight: -0.68
    inverted: -0.61
    example: готов к работе
  - name: adjective-prepositional
    rule: AP|AdvP -> AP|AdvP PP
    head: left
    relation: obl
    governor: {POS: [ADJ, ADV], not: NumType=Ord}
    dependent: tight
    layer: group
    weight: -1.29
    example: похожий на отца
  - name: adjective-case
    rule: AP -> AP NP
    head: left
    order: either
    relation: obl
    governor: {any: [{Variant: Short}, {lemma: [полный, богатый, довольный, известный, равный, подобный, достойный]}]}
    dependent: {is: argument, Case: [Gen, Ins, Dat]}
    layer: clause
    weight: -1.21
    inverted: -1.3
    example: полон воды

  # ---- Comparison
  - name: comparative-genitive
    rule: AP|AdvP -> AP|AdvP NP
    head: left
    relation: obl
    governor: {Degree: Cmp}
    dependent: {is: argument, Case: Gen}
    once: genitive
    layer: group
    weight: -0.14
    example: выше дома
  - name: comparison-word
    rule: Verbless -> Sub|Prep Verbless
    head: right
    relation: case
    governor: {not: clause}
    dependent: {lemma: [как, чем, словно, будто, точно, нежели], not: [comma, dash]}
    once: comparison
    layer: link
    weight: -0.83
    example: как птица
  - name: comparison
    rule: Verbal|AP|AdvP -> Verbal|AP|AdvP Verbless
    head: left
    order: either
    relation: obl
    dependent: {is: whole, has: comparison, not: [conjunction, clause]}
    layer: clause
    weight: -0.52
    inverted: -1.27
    example: выше, чем дом

  # ---- Participles and gerunds
  - name: participle-attribute
    rule: NP -> PartP NP
    head: right
    relation: amod
    governor: noun
    dependent: {has: word}
    agree: [Case, Number, Gender, Animacy]
    layer: attribute
    weight: 0.71
    example: спящий ребёнок
  - name: participle-noun
    rule: NP -> PartP NP
    head: right
    relation: acl
    governor: noun
    dependent: tight
    agree: [Case, Number, Gender, Animacy]
    layer: attribute
    weight: 0.39
    example: построенный отцом дом
  - name: noun-participle
    rule: Noun -> Noun PartP
    head: left
    relation: acl
    dependent: isolated
    agree: [Case, Number, Gender]
    layer: clause
    weight: 1.88
    example: дом, построенный отцом
  - name: noun-bare-participle
    rule: Noun -> Noun PartP
    head: left
    relation: acl
    dependent: tight
    agree: [Case, Number, Gender]
    layer: group
    weight: -0.82
    example: люди живущие здесь
  - name: noun-isolated-adjective
    rule: Noun -> Noun AP
    head: left
    relation: acl
    dependent: {is: isolated, Case: any}
    agree: [Case, Number, Gender]
    layer: clause
    weight: -2.89
    example: дом, похожий на замок
  - name: fronted-participle
    rule: NP -> PartP|AP NP
    head: right
    relation: acl
    dependent: {is: fronted, not: [clause, subordinator]}
    governor: {Case: Nom}
    agree: [Case, Number, Gender]
    layer: group
    weight: -1.99
    example: утомлённый дорогой, он уснул
  - name: fronted-gerund
    rule: Phrase -> VP Phrase
    head: right
    relation: advcl
    governor: able
    dependent: {is: fronted, VerbForm: Conv}
    layer: clause
    weight: 1.41
    example: прочитав письмо, ушёл
  - name: verb-gerund
    rule: Phrase -> Phrase VP
    head: left
    relation: advcl
    governor: able
    dependent: {is: whole, VerbForm: Conv, not: conjunction}
    layer: clause
    weight: -0.66
    example: ушёл, хлопнув дверью

  # ---- Subordinate and relative clauses
  - name: complementiser
    rule: Phrase -> Sub Phrase
    head: right
    relation: mark
    governor: able
    dependent: {has: word, lemma: что}
    once: subordinator
    mark: что
    layer: link
    weight: 0.91
    example: что он пришёл
  - name: correlative-то
    rule: Phrase -> Sub Phrase
    head: right
    relation: mark
    governor: able
    dependent: {has: word, lemma: [то, тем]}
    layer: clause
    weight: -0.78
    example: если устал, то отдохни
  - name: subordinator-clause
    rule: Phrase -> Sub Phrase
    head: right
    relation: mark
    governor: able
    dependent: {not: [comma, dash, final]}
    once: subordinator
    layer: link
    weight: -0.08
    example: если он придёт
  - name: speech-complement
    rule: Verbal -> Verbal Phrase
    head: left
    relation: ccomp
    governor: {lemma: $speech}
    dependent: {is: [whole, able], has: comma, any: [{has: subordinator}, {has: wh}], not: [conjunction, VerbForm=Conv]}
    once: object
    layer: clause
    weight: 0.41
    example: сказал, что придёт
  - name: complement-clause
    rule: Verbal|AP|AdvP -> Verbal|AP|AdvP Phrase
    head: left
    relation: ccomp
    governor: able
    dependent: {is: [whole, able], has: comma, any: [{has: что}, {has: wh}], not: [conjunction, VerbForm=Conv]}
    once: object
    layer: clause
    weight: -1.1
    example: уверен, что придёт
  - name: direct-speech
    rule: Verbal -> Verbal Content
    head: left
    relation: ccomp
    governor: {lemma: $speech}
    dependent: {is: whole, has: colon}
    once: object
    layer: clause
    weight: -2.68
    example: "писал: «Жду»"
  - name: subject-clause
    rule: VP|AP|AdvP -> VP|AP|AdvP Phrase
    head: left
    relation: csubj
    governor: {any: [{Gender: Neut, is: predicate}, {Voice: Mid, Person: 3, Number: Sing}, {POS: ADV}]}
    dependent: {is: [whole, able], has: [comma, что], not: conjunction}
    once: subject
    mark: clause
    layer: clause
    weight: -1.68
    example: известно, что он придёт
  - name: fronted-clause
    rule: Phrase -> Phrase Phrase
    head: right
    relation: advcl
    governor: able
    dependent: {is: fronted, has: subordinator}
    layer: clause
    weight: -1.21
    example: когда стемнело, мы ушли
  - name: adverbial-clause
    rule: Phrase -> Phrase Phrase
    head: left
    relation: advcl
    governor: {any: [{is: able}, {POS: ADV, PronType: Dem}]}
    dependent: {is: whole, has: subordinator, not: conjunction}
    layer: clause
    weight: -1.8
    example: ушли, потому что стемнело
  - name: pronoun-clause
    rule: Noun -> Noun Phrase
    head: left
    relation: acl
    governor: {lemma: [то, тот]}
    dependent: {is: whole, has: [comma, subordinator], not: conjunction}
    layer: group
    weight: 0.76
    example: о том, что он пришёл
  - name: noun-clause
    rule: Noun -> Noun Phrase
    head: left
    relation: acl
    governor: {POS: NOUN}
    dependent: {is: whole, has: [comma, subordinator], not: conjunction}
    layer: clause
    weight: -2.05
    example: мысль, что он придёт
  - name: relative-clause
    rule: Noun|AP|AdvP -> Noun|AP|AdvP Phrase
    head: left
    relation: acl:relcl
    governor: {any: [{is: noun}, {PronType: [Dem, Tot, Ind]}]}
    dependent: {is: [whole, able], has: [comma, wh], not: [conjunction, subordinator, VerbForm=Conv]}
    layer: clause
    weight: 0.46
    example: дом, который построил Джек

  # ---- Coordination: every later conjunct hangs on the first
  - name: coordinator-conjunct
    rule: Content -> Conj Content
    head: right
    relation: cc
    dependent: {not: [comma, dash, final], lemma: [и, или, либо, иль, да]}
    once: conjunction
    layer: link
    weight: 0.14
    example: и сестра
  - name: adversative-conjunct
    rule: Content -> Conj Content
    head: right
    relation: cc
    dependent: {not: [comma, dash, final]}
    once: conjunction
    layer: link
    weight: 0.09
    example: но быстро
  - name: names-conjoined
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: [PROPN, X]}
    dependent: {is: conjunct, POS: [PROPN, X], not: [clause, comparison]}
    agree: Case
    set: {Number: none, Gender: none, Person: none}
    layer: clause
    weight: 0.12
    example: Москва и Казань
  - name: nouns-conjoined
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: NOUN}
    dependent: {is: conjunct, has: conjunction, POS: NOUN, not: [clause, comparison]}
    agree: [Case, Animacy]
    set: {Number: none, Gender: none, Person: none}
    layer: clause
    weight: -0.01
    example: брат и сестра
  - name: nouns-listed
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: NOUN}
    dependent: {is: conjunct, POS: NOUN, not: [clause, comparison]}
    agree: [Case, Animacy]
    set: {Number: none, Gender: none, Person: none}
    layer: clause
    weight: -0.88
    example: столы, стулья
  - name: nominals-conjoined
    rule: Noun -> Noun NP
    head: left
    relation: conj
    dependent: {is: conjunct, not: [clause, comparison]}
    agree: Case
    set: {Number: none, Gender: none, Person: none}
    layer: clause
    weight: -2.08
    example: я и брат
  - name: groups-conjoined
    rule: PP -> PP PP
    head: left
    relation: conj
    dependent: {is: conjunct, not: [clause, comparison]}
    layer: clause
    weight: -0.92
    example: в поле и на реке
  - name: modifiers-conjoined
    rule: AP|PartP|NumP -> AP|PartP|NumP AP|PartP|NumP
    head: left
    relation: conj
    dependent: {is: conjunct, not: clause}
    agree: [Case, Number, Gender]
    layer: clause
    weight: 1.33
    example: новый и светлый
  - name: adverbs-conjoined
    rule: AdvP -> AdvP AdvP|PP
    head: left
    relation: conj
    dependent: {is: conjunct, not: clause}
    layer: clause
    weight: -1.58
    example: быстро и тихо
  - name: verbs-conjoined
    rule: VP -> VP VP
    head: left
    relation: conj
    dependent: {is: conjunct, has: conjunction, not: [subject, wh]}
    agree: [VerbForm, Number, Gender, Person, Tense]
    layer: link
    weight: 2.69
    example: встал и ушёл
  - name: verbs-listed
    rule: VP -> VP VP
    head: left
    relation: conj
    dependent: {is: conjunct, not: [subject, wh]}
    agree: [VerbForm, Number, Gender, Person]
    layer: link
    weight: 1.16
    example: встал, ушёл
  - name: subordinates-conjoined
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    governor: {any: [{has: subordinator}, {has: wh}]}
    dependent: {is: [whole, able], any: [{has: conjunction}, {has: comma}], all: [{any: [{has: subordinator}, {has: wh}]}]}
    layer: link
    weight: -0.3
    example: что устал и что уйдёт
  - name: clauses-conjoined
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    governor: predicate
    dependent: {is: [whole, predicate], has: conjunction}
    layer: link
    weight: 0.32
    example: он читал, а она спала
  - name: clauses-listed
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    governor: predicate
    dependent: {is: [whole, predicate], any: [{has: comma}, {has: semicolon}], not: [bracket, subordinator, wh]}
    layer: link
    weight: -0.76
    example: он читал, она спала
  - name: unlike-conjuncts
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    dependent: {is: whole, has: conjunction}
    layer: clause
    weight: -2.95
    example: дома и с охотой
  - name: tags-listed
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: X}
    dependent: {has: word, POS: X}
    weight: 0.4
    example: "#море #отпуск"
  - name: gapping
    rule: Noun -> Noun Verbless
    head: left
    relation: orphan
    governor: {any: [{has: conjunction}, {has: comma}]}
    dependent: {is: whole, has: dash, not: [clause, conjunction]}
    mark: clause
    layer: clause
    weight: -4.15
    example: брат купил хлеб, а сестра — молоко

  # ---- Parentheticals, address and direct speech
  - name: parenthetic-word
    rule: Phrase -> Content Phrase
    head: right
    order: either
    relation: parataxis
    governor: {any: [{is: able}, {not: POS=PRON}]}
    dependent: {is: whole, any: [{has: trailing}, {has: comma}], not: [conjunction, subordinator, clause, subject],
      all: [{any: [{form: $parenthetic}, {Use: Parenthetic}]}]}
    layer: clause
    weight: -0.13
    inverted: -1.73
    example: конечно, придёт
  - name: parenthetic-phrase
    rule: Phrase -> PP|VP Phrase
    head: right
    relation: parataxis
    governor: able
    dependent: {is: fronted, any: [{lemma: [слово, мнение, данные, сожаление, счастие, счастье, то, частность, сторона]}, {is: finite, POS: VERB}]}
    layer: clause
    weight: -2.54
    example: по словам врача, он здоров
  - name: parenthetic-group
    rule: Phrase -> PP|NP Phrase
    head: right
    relation: parataxis
    governor: able
    dependent: {is: fronted, not: [clause, subordinator], any: [{has: preposition}, {Case: Ins}]}
    layer: clause
    weight: -1.67
    example: таким образом, всё ясно
  - name: brackets
    rule: Content -> Content Content
    head: left
    relation: parataxis
    dependent: {is: whole, has: bracket}
    weight: -1.28
    example: пришёл (и ушёл)
  - name: author-after-speech
    rule: Content -> Content VP
    head: left
    relation: parataxis
    dependent: {is: [whole, finite], any: [{has: dash}, {has: comma, lemma: $speech, not: object}], not: [subordinator, conjunction, wh]}
    layer: link
    weight: -0.12
    example: «Иди», — сказал отец
  - name: clauses-juxtaposed
    rule: Content -> Content Phrase
    head: left
    relation: parataxis
    governor: {any: [{is: predicate}, {Case: [Nom, none]}]}
    dependent: {is: [whole, predicate], any: [{has: comma}, {has: semicolon}], not: [conjunction, subordinator, bracket, dash]}
    layer: link
    weight: -2.17
    example: поздно, все спят
  - name: clause-after-colon
    rule: Content -> Content Content
    head: left
    relation: parataxis
    dependent: {is: whole, has: colon}
    layer: clause
    weight: -1.43
    example: "отец сказал: «Иди»"
  - name: clause-after-dash
    rule: Content -> Content Content
    head: left
    relation: parataxis
    dependent: {is: whole, has: dash}
    layer: link
    weight: -2.07
    example: стемнело — пора домой
  - name: address
    rule: Content -> NP Content
    head: right
    order: either
    relation: vocative
    dependent: {is: whole, Case: [Nom, Voc], any: [{has: trailing}, {has: comma}], not: [clause, conjunction, Animacy=Inan, POS=PRON]}
    layer: clause
    weight: -2.99
    inverted: -2.75
    example: Маша, иди
  - name: mention
    rule: Content -> NP Content
    head: right
    relation: vocative
    dependent: {has: word, POS: PROPN, Script: Other, Place: First}
    layer: clause
    weight: 1.76
    example: "@masha привет"
  - name: interjection-clause
    rule: Content -> Interjection|Particle Content
    head: right
    order: either
    relation: discourse
    governor: {any: [{is: able}, {not: POS=PRON}]}
    dependent: {is: whole, any: [{POS: INTJ}, {lemma: [ну, мол]}]}
    layer: clause
    weight: -0.21
    inverted: -1.99
    example: ах, устал
  - name: emoticon
    rule: Content -> Content Symbol
    head: left
    order: either
    relation: discourse
    layer: edge
    weight: -0.95
    inverted: -2.08
    example: пришёл 😀

  # ---- Punctuation: a sign hangs on the head of what it sets off
  - name: closing-quote
    rule: Content -> Content Punct
    head: left
    relation: punct
    governor: {has: quote}
    dependent: {form: $closing-quotes}
    unmark: [quote, stop]
    mark: quoted
    weight: 0.14
    example: «дом»
  - name: closing-bracket
    rule: Content -> Content Punct
    head: left
    relation: punct
    governor: {has: bracket}
    dependent: {form: [")", "]"]}
    unmark: stop
    layer: edge
    weight: 3.28
    example: (дом)
  - name: final-sign
    rule: Content -> Content Punct
    head: left
    relation: punct
    dependent: {Place: Last}
    mark: final
    layer: edge
    weight: -2.4
    example: Пришёл.
  - name: trailing-comma
    rule: Content -> Content Punct
    head: left
    relation: punct
    dependent: {form: ","}
    once: trailing
    layer: edge
    weight: -0.97
    example: увы, опоздал
  - name: inner-stop
    rule: Content -> Content Punct
    head: left
    relation: punct
    dependent: {form: [".", "!", "?", "...", "…", "?!", "!!", "!!!", ".."]}
    mark: stop
    weight: -0.32
    example: «Иди!» — сказал он
  - name: trailing-sign
    rule: Content -> Content Punct
    head: left
    relation: punct
    dependent: {any: [{form: $dashes}, {form: [":", ";"]}]}
    layer: edge
    weight: -1.26
    example: брат — врач
  - name: opening-quote
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: $opening-quotes, not: Glued=Left}
    once: quote
    weight: 0.55
    example: «дом»
  - name: opening-bracket
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: ["(", "["]}
    once: bracket
    layer: edge
    weight: -1.64
    example: (дом)
  - name: leading-comma
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: ","}
    once: comma
    layer: edge
    weight: 0.52
    example: встал, ушёл
  - name: hyphen
    rule: NP|NumP -> Punct NP|NumP
    head: right
    relation: punct
    governor: {has: word, not: Shape=Digits}
    dependent: {form: "-", Glued: Left}
    once: hyphen
    layer: edge
    weight: 0.22
    example: учёными-энтузиастами
  - name: opening-sign
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {Place: First}
    layer: edge
    weight: -1.14
    example: — Иди
  - name: dash
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: $dashes}
    once: dash
    weight: -0.15
    example: брат — врач
  - name: colon
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: ":"}
    once: colon
    layer: edge
    weight: 0.66
    example: "вижу: идёт"
  - name: semicolon
    rule: Content -> Punct Content
    head: right
    relation: punct
    dependent: {form: ";"}
    once: semicolon
    layer: edge
    weight: 1.25
    example: встал; ушёл

  # ---- Relaxed rules: real text breaks the ones above, and pays for it here
  - {name: any-sign, rule: Word|Punct -> Word|Punct Punct, head: left, order: either, relation: punct, weight: 2.46, inverted: 2.56, relaxed: true}
  - {name: any-preposition, rule: PP -> Prep Phrase|Symbol, head: right, relation: case, mark: preposition, weight: 2.19, relaxed: true}
  - {name: any-case, rule: Content -> Word Content, head: right, order: either, relation: case, weight: 1.07, inverted: 1.51, relaxed: true}
  - {name: any-attribute, rule: Verbless -> AP|PartP|NumP|NP Verbless, head: right, order: either, relation: amod, weight: 1.31, inverted: 1.76, relaxed: true}
  - {name: any-determiner, rule: Phrase -> AP|NP|PP Phrase, head: right, order: either, relation: det, weight: 1.05, inverted: 1.49, relaxed: true}
  - {name: any-numeral, rule: Verbless -> NumP|NP Verbless, head: right, order: either, relation: nummod, weight: 0.43, inverted: 2.27, relaxed: true}
  - {name: any-quantity, rule: Verbless -> NumP|NP|AdvP Verbless, head: right, order: either, relation: "nummod:gov", weight: 1.57, inverted: 0.0, relaxed: true}
  - {name: any-noun-modifier, rule: Content -> Content Phrase|Symbol, head: left, order: either, relation: nmod, weight: 3.27, inverted: 2.78, relaxed: true}
  - {name: any-apposition, rule: Verbless -> Verbless Content, head: left, order: either, relation: appos, weight: 3.38, inverted: 0.0, relaxed: true}
  - {name: any-subject, rule: Content -> Phrase Content, head: right, order: either, relation: nsubj, once: subject, mark: clause, weight: 1.69, inverted: 1.98, relaxed: true}
  - {name: any-passive-subject, rule: Verbal|AP -> Verbless Verbal|AP, head: right, order: either, relation: "nsubj:pass", once: subject, weight: 1.1, inverted: 1.56, relaxed: true}
  - {name: any-clausal-subject, rule: Phrase -> Phrase Phrase, head: left, order: either, relation: csubj, once: subject, mark: clause, weight: 0.78, inverted: 0.41, relaxed: true}
  - {name: any-object, rule: Phrase -> Phrase Phrase, head: left, order: either, relation: obj, once: object, weight: 2.4, inverted: 1.9, relaxed: true}
  - {name: any-indirect-object, rule: Content -> Content Verbless|PartP, head: left, order: either, relation: iobj, weight: 3.75, inverted: 3.27, relaxed: true}
  - {name: any-oblique, rule: Content -> Content Verbless|PartP, head: left, order: either, relation: obl, weight: 4.07, inverted: 3.57, relaxed: true}
  - {name: any-complement, rule: Phrase -> Phrase Phrase, head: left, order: either, relation: xcomp, weight: 2.63, inverted: 2.12, relaxed: true}
  - {name: any-complement-clause, rule: Phrase -> Phrase Content, head: left, order: either, relation: ccomp, weight: 2.11, inverted: 1.18, relaxed: true}
  - {name: any-adverb, rule: Word -> AdvP|Particle|Prep|Conj|Sub|NumP|AP Word, head: right, order: either, relation: advmod, weight: 2.87, inverted: 3.31, relaxed: true}
  - {name: any-adverbial-clause, rule: Content -> Content Phrase, head: left, order: either, relation: advcl, weight: 2.5, inverted: 2.03, relaxed: true}
  - {name: any-noun-clause, rule: Phrase -> Phrase Phrase, head: left, order: either, relation: acl, weight: 2.5, inverted: 2.0, relaxed: true}
  - {name: any-relative-clause, rule: Phrase -> Phrase Phrase, head: left, relation: "acl:relcl", relaxed: true}
  - {name: any-copula, rule: Content -> Aux Content, head: right, order: either, relation: cop, mark: [clause, auxiliary], weight: 1.77, inverted: 0.84, relaxed: true}
  - {name: any-auxiliary, rule: Word -> Aux|Particle Word, head: right, order: either, relation: aux, weight: 1.3, inverted: 1.11, relaxed: true}
  - {name: any-passive-auxiliary, rule: Verbal|AP -> Aux Verbal|AP, head: right, order: either, relation: "aux:pass", weight: 0.51, inverted: 1.13, relaxed: true}
  - {name: any-subordinator, rule: Content -> Sub|AdvP|Particle|NP|Prep|Conj Content, head: right, relation: mark, mark: subordinator, weight: 1.37, relaxed: true}
  - {name: any-coordinator, rule: Word -> Conj|Particle|Sub|AdvP|Prep|Symbol Word, head: right, relation: cc, mark: conjunction, weight: 1.05, relaxed: true}
  - {name: any-conjunct, rule: Word -> Word Word, head: left, relation: conj, weight: 3.0, relaxed: true}
  - {name: any-parataxis, rule: Content -> Content Word, head: left, order: either, relation: parataxis, weight: 3.44, inverted: 2.93, relaxed: true}
  - {name: any-discourse, rule: Content -> Content Word, head: left, order: either, relation: discourse, weight: 3.2, inverted: 3.25, relaxed: true}
  - {name: any-address, rule: Content -> Nominal Content, head: right, order: either, relation: vocative, weight: 2.56, inverted: 3.04, relaxed: true}
  - {name: any-fixed, rule: Word -> Word Word, head: left, relation: fixed, dependent: {has: word}, weight: 1.41, relaxed: true}
  - {name: any-flat, rule: Verbless -> Verbless Verbless, head: left, relation: flat, weight: 0.42, relaxed: true}
  - {name: any-name, rule: Noun -> Noun Verbless|Particle, head: left, relation: "flat:name", weight: 1.8, relaxed: true}
  - {name: any-foreign, rule: Noun -> Noun Nominal, head: left, relation: "flat:foreign", relaxed: true}
  - {name: any-compound, rule: Verbless -> Verbless Verbless, head: right, order: either, relation: compound, weight: 1.37, inverted: 0.0, relaxed: true}
  - {name: any-orphan, rule: Verbless -> Verbless Phrase, head: left, order: either, relation: orphan, weight: 1.92, inverted: 1.42, relaxed: true}
  - {name: any-list-item, rule: Verbless -> Verbless Verbless, head: left, relation: list, weight: 1.44, relaxed: true}
  - {name: any-expletive, rule: Content -> Particle|NP Content, head: right, order: either, relation: expl, dependent: {form: это}, weight: 1.42, inverted: 0.44, relaxed: true}
  - {name: any-dislocated, rule: Phrase -> NP Phrase, head: right, relation: dislocated, weight: 1.16, relaxed: true}
  - {name: any-broken-word, rule: Word -> Word Word, head: left, relation: goeswith, dependent: {has: word, POS: X}, governor: {has: word}, weight: 0.84, relaxed: true}
