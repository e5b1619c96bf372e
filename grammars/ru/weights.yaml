# The fitted numbers. A weight of 1 makes a tree e times as likely; docs/russian.md says how they were found.
k:
  distance: 0.1079
  type: 1.0
  lexical: 0.0643
  preposition: 0.0718
  reading: 0.0903
  context: 0.42
penalty: 1.543
fault: 4.41
relations:
  acl: 0.022
  acl:relcl: 0.097
  advcl: -0.019
  advmod: -0.101
  amod: 0.107
  appos: -0.11
  aux: 0.244
  aux:pass: 0.291
  case: 0.231
  cc: 0.128
  ccomp: 0.049
  compound: 0.181
  conj: -0.038
  cop: -0.035
  csubj: 0.032
  det: 0.175
  discourse: -0.191
  dislocated: 0.235
  expl: -0.001
  fixed: -0.049
  flat: 0.348
  flat:foreign: 0.103
  flat:name: 0.073
  goeswith: 0.201
  iobj: -0.16
  list: 0.279
  mark: 0.096
  nmod: -0.123
  nsubj: -0.115
  nsubj:pass: 0.215
  nummod: 0.144
  nummod:gov: 0.182
  obj: 0.057
  obl: -0.248
  obl:agent: -0.157
  orphan: 0.012
  parataxis: -0.11
  punct: 0.019
  vocative: -0.084
  xcomp: -0.001
weights:
  words:
    stray-letter: 0.215
    relative-который: -0.05
    relative-pronoun: 0.166
    relative-adjective: -0.004
    relative-adverb: -0.007
    relative-numeral: -0.137
    personal-pronoun: 0.226
    determiner-as-pronoun: 0.175
    pronoun: 0.068
    partitive: -0.075
    converted-noun: 0.066
    abbreviation: -0.013
    noun: 0.063
    converted-name: 0.116
    name: -0.024
    foreign-word: -0.009
    unit-sign: 0.113
    symbol: 0.009
    short-adjective: -0.016
    converted-adjective: 0.068
    adjective: 0.037
    determiner: -0.079
    numeral: -0.057
    participle: -0.072
    full-быть: -0.082
    reflexive-passive: -0.219
    imperative: -0.193
    verb: -0.163
    auxiliary: 0.275
    converted-adverb: -0.088
    adverb: 0.024
    preposition: -0.213
    converted-coordinator: -0.334
    coordinator: -0.19
    subordinator: 0.053
    particle: 0.172
    interjection: 0.222
    punctuation: 0.001
  roots:
    subordinate-root: -0.861
    full-clause-root: 0.37
    subjectless-root: 0.312
    finite-root: 0.491
    verbless-root: 0.255
    nominative-root: 0.012
    infinitive-root: -0.207
    phrase-root: -0.551
    any-root: -0.395
  rules:
    preposition-noun: 3.234
    preposition-means: 3.234
    preposition-manner: 3.234
    preposition-frame: 3.234
    preposition-cause: 0.0
    preposition-link: 0.882
    link-preposition: 3.234
    adverb-preposition: 3.234
    such-as: 2.352
    complex-subordinator: 3.234
    subordinator-particle: 0.551
    although: 2.352
    subordinator-opening: 0.294
    subordinator-middle: 0.294
    long-subordinator: 2.352
    more-than: 2.352
    that-is: 3.234
    complex-coordinator: 3.234
    not-only: 3.234
    but-also: 0.415
    either: 2.352
    fixed-adverb: 3.234
    как-adverb: 3.234
    hardly: 3.234
    at-least: 3.234
    all-the-more: 2.352
    for-now: 3.234
    merely: 1.47
    so-too: 0.415
    preposition-adverb: 2.352
    besides: 2.352
    fixed-opening: 0.882
    fixed-phrase: 4.41
    fixed-idiom: 3.234
    time-opening: 1.47
    time-to-time: 2.94
    what-kind: 3.234
    reciprocal-preposition: 0.297
    reciprocal-group: 2.352
    reciprocal: 3.234
    adjective-counted-noun: -0.032
    small-numeral-governs: -0.112
    numeral-governs: 0.054
    animate-numeral-governs: -0.026
    large-number-governs: 0.147
    one-agrees: 0.153
    numeral-agrees: 0.072
    digits-noun: -0.22
    noun-numeral: -0.325
    sign-numeral: -0.381
    compound-numeral: -0.294
    compound-large-number: -0.126
    quantity-adjective: 0.0
    approximate-quantity: -0.009
    quantity-bound: 0.201
    range: 0.428
    ordinal-date: -0.14
    ordinal-noun: -0.438
    day-month: 0.213
    date-year: -0.212
    month-year: -0.088
    date-range: 0.141
    day-and-date: -0.01
    numeral-prepositional: -0.156
    first-name-surname: 0.3
    name-name: -0.1
    name-undeclined: -0.285
    name-particle: 0.121
    name-number: 0.213
    foreign-phrase: 0.103
    title-name: 0.115
    noun-quoted-name: 0.3
    noun-quoted-phrase: -0.197
    noun-foreign-name: -0.097
    place-name: 0.01
    noun-name: -0.223
    noun-agreeing-name: -0.19
    noun-number: -0.206
    hyphenated-apposition: -0.137
    name-after-comma: -0.307
    description-after-name: -0.284
    apposition-after-dash: -0.301
    isolated-apposition: -0.362
    apposition-after-colon: -0.284
    bracketed-foreign-name: -0.084
    bracketed-agreeing-apposition: -0.234
    bracketed-apposition: -0.268
    bracketed-number: -0.241
    place-region: -0.32
    adjective-noun: 0.097
    adjectives-shared-noun: -0.082
    adjective-conjuncts: -0.413
    noun-adjective: -0.176
    pronoun-adjective: -0.209
    determiner-noun: [0.166, -0.188]
    noun-determiner: -0.15
    possessor-noun: 0.037
    который-noun: 0.0
    noun-possessor: -0.175
    determiner-pronoun: [0.075, -0.282]
    superlative: 0.256
    determiner-adjective: -0.135
    determiner-numeral: -0.068
    noun-genitive-name: 0.018
    noun-genitive: -0.082
    name-genitive: -0.266
    second-genitive: -0.238
    numeral-genitive: -0.291
    noun-dative: -0.204
    noun-measure: -0.093
    measure-quantity: 0.053
    noun-oblique: -0.438
    noun-infinitive: -0.284
    noun-purpose: -0.425
    noun-adverb: 0.115
    part-of-group: -0.062
    noun-companion: -0.056
    noun-topic: -0.1
    noun-time: -0.171
    name-prepositional: -0.322
    noun-with: -0.057
    noun-along: -0.126
    noun-goal: -0.175
    noun-location: -0.156
    noun-place: -0.188
    noun-prepositional: -0.188
    noun-isolated-group: -0.375
    noun-as: -0.429
    compound-preposition: -0.184
    phrasal-preposition: -0.006
    preposition-из: -0.091
    preposition-о: -0.109
    preposition-между: 0.088
    preposition-для: 0.112
    preposition-у: -0.078
    preposition-с: 0.156
    preposition-genitive: -0.053
    preposition-dative: 0.112
    preposition-accusative: -0.035
    preposition-instrumental: 0.056
    preposition-locative: 0.171
    preposition-adjective: -0.147
    по-limit: -0.059
    в-rank: 0.0
    по-after: 0.0
    preposition-adverb-of-time: -0.157
    postposition: -0.019
    passive-subject: [-0.004, -0.172]
    passive-conjoined-subject: [0.001, -0.176]
    passive-counted-subject: [-0.125, -0.146]
    pronoun-subject: [0.469, -0.007]
    first-conjunct-subject: -0.153
    animate-subject: [0.373, 0.153]
    subject-intransitive: [0.279, 0.263]
    subject-after-object: [0.265, 0.265]
    subject-verb: [0.179, -0.082]
    elliptic-subject: [-0.1, -0.197]
    conjoined-subject: [-0.024, 0.01]
    counted-subject: [-0.018, -0.003]
    woman-subject: [-0.094, -0.085]
    что-subject: 0.015
    genitive-subject: [0.194, 0.37]
    infinitive-subject: [0.154, -0.215]
    verb-depictive: [-0.266, -0.084]
    floating-determiner: [0.043, 0.003]
    pronoun-object: [-0.054, -0.082]
    infinitive-object: [-0.01, -0.213]
    verb-object: [-0.179, -0.313]
    genitive-object: [-0.129, -0.225]
    negative-object: [-0.073, -0.098]
    elliptic-object: [-0.382, -0.303]
    governed-object: [-0.272, -0.301]
    dative-object: [-0.004, 0.015]
    dative-pronoun: [-0.24, -0.22]
    free-dative: [-0.238, -0.32]
    early-dative: 0.0
    predicative-complement: [-0.228, -0.262]
    short-complement: [-0.051, -0.245]
    name-complement: -0.178
    copular-complement: 0.251
    passive-agent: [-0.1, -0.169]
    instrumental-object: [-0.222, -0.254]
    reflexive-oblique: [0.038, 0.007]
    verb-time: [-0.013, -0.012]
    verb-measure: [-0.153, -0.24]
    verb-manner: [0.003, -0.049]
    verb-bare-oblique: [-0.282, -0.196]
    verb-genitive: [-0.307, -0.184]
    verb-prepositional-time: [0.051, 0.162]
    participle-prepositional: [0.085, -0.245]
    verb-prepositional-pronoun: [-0.069, -0.038]
    verb-goal: [0.047, -0.047]
    verb-location: [0.012, -0.035]
    verb-prepositional: [0.015, -0.022]
    fronted-group: -0.156
    isolated-group: -0.215
    modal-infinitive: [0.307, -0.078]
    verb-infinitive: [-0.194, -0.57]
    passive-auxiliary: [0.135, -0.197]
    future: [0.104, 0.225]
    conditional: [-0.112, -0.223]
    negation: -0.021
    auxiliary-negation: 0.147
    constituent-negation: -0.04
    question-particle: 0.057
    enclitic: -0.015
    focus-particle: -0.062
    focus-и: 0.121
    particle-predicate: [-0.165, -0.387]
    particle-phrase: -0.37
    degree-adverb: 0.112
    focus-adverb: -0.009
    question-adverb: 0.123
    adverb-verb: [-0.006, -0.173]
    comparative-verb: [-0.215, -0.375]
    adverb-predicate: [-0.175, -0.313]
    adverb-adjective: -0.273
    adverb-noun: -0.276
    fronted-adverb: -0.22
    isolated-adverb: -0.46
    copula-adjective: [0.09, 0.037]
    copula-noun: [-0.085, -0.115]
    subject-short-adjective: [0.182, 0.06]
    subject-copula: [0.259, 0.029]
    subject-copula-adjective: [0.348, -0.265]
    это-subject: [0.06, -0.298]
    conjoined-subject-predicate: [-0.044, -0.231]
    counted-subject-predicate: [-0.071, -0.012]
    subject-dash: -0.175
    infinitive-dash: -0.248
    pronoun-predicate: [-0.337, -0.428]
    subject-long-adjective: -0.329
    noun-predicate: -0.607
    quantity-predicate: -0.391
    subject-possessor: [-0.185, -0.334]
    subject-place: [-0.679, -0.423]
    subject-amount: [-0.14, -0.204]
    subject-вправе: 0.147
    subject-вот: -0.04
    subject-after-dash: -0.298
    subject-after-adjective: -0.287
    subject-какой: -0.265
    это-link: -0.243
    experiencer: [-0.215, -0.334]
    adjective-dative: [-0.132, -0.156]
    dative-of-greeting: [0.01, -0.081]
    adverb-governs: -0.132
    predicate-prepositional: [-0.109, -0.135]
    predicate-time: [-0.121, -0.219]
    adjective-prepositional: [-0.223, -0.419]
    adjective-case: [-0.259, -0.234]
    comparative-genitive: [0.2, -0.179]
    comparison-word: -0.141
    among-them: -0.147
    comparison: [-0.084, -0.194]
    participle-attribute: 0.137
    participle-phrase-attribute: -0.168
    participle-noun: 0.072
    noun-participle: 0.351
    conjuncts-participle: -0.056
    quantity-participle: 0.248
    noun-bare-participle: -0.156
    noun-isolated-adjective: -0.381
    noun-isolated-attribute: -0.448
    bracketed-participle: -0.219
    fronted-participle: -0.279
    fronted-participle-clause: -0.542
    isolated-depictive: -0.482
    fronted-gerund: 0.222
    bare-gerund: -0.303
    verb-gerund: -0.121
    complementiser: 0.169
    purpose-subordinator: 0.148
    correlative-то: -0.126
    subordinator-clause: 0.031
    subordinator-phrase: -0.46
    speech-complement: 0.04
    complement-clause: -0.268
    direct-speech: -0.428
    bare-complement: -0.313
    subject-clause: -0.345
    fronted-clause: -0.204
    fronted-question: -0.353
    adverbial-clause: -0.322
    pronoun-clause: 0.034
    noun-clause: -0.437
    relative-clause: 0.204
    conjuncts-relative-clause: 0.001
    woman-relative-clause: -0.147
    pronoun-relative-clause: 0.112
    adverb-relative-clause: -0.222
    что-clause: 0.015
    sentence-relative: -0.294
    coordinator-clause: 0.007
    coordinator-conjunct: -0.057
    first-coordinator: -0.078
    paired-coordinator: -0.141
    adversative-clause: 0.181
    adversative-conjunct: -0.166
    paired-conjuncts: -0.073
    nested-conjuncts: -0.409
    names-conjoined: 0.076
    like-nouns-conjoined: 0.007
    nouns-conjoined: -0.075
    like-nouns-listed: -0.126
    nouns-listed: -0.2
    nominals-conjoined: -0.373
    counted-conjoined: -0.135
    like-groups-conjoined: -0.029
    groups-conjoined: -0.453
    modifiers-conjoined: 0.175
    adjective-and-noun: -0.57
    adverbs-conjoined: -0.284
    et-cetera: 0.146
    nested-verbs: 0.043
    verbs-conjoined: 0.392
    verbs-listed: 0.181
    subordinates-listed: -0.14
    subordinates-conjoined: -0.062
    clauses-opposed: 0.106
    clauses-conjoined: -0.078
    like-clauses-listed: -0.057
    clauses-listed: -0.225
    phrase-and-clause: -0.485
    clause-and-phrase: -0.494
    unlike-conjuncts: -0.538
    tags-listed: 0.154
    gapping-object: 0.294
    gapping: 0.0
    gapping-adjunct: -0.604
    gapping-without-dash: -0.2
    parenthetic-word-clause: [0.109, -0.232]
    parenthetic-word: [-0.126, -0.262]
    bare-parenthetic-word: 0.4
    parenthetic-source: [-0.051, -0.404]
    parenthetic-verb: -0.209
    parenthetic-phrase: 0.0
    parenthetic-group: -0.322
    brackets: -0.247
    author-after-speech: -0.104
    clauses-juxtaposed: -0.397
    clause-after-stop: -0.25
    clause-after-colon: -0.276
    predicate-after-dash: -0.175
    clause-after-dash: -0.387
    phrase-after-comma: -0.434
    closing-tag: -0.287
    address: [-0.494, -0.451]
    address-to-listener: [-0.456, -0.231]
    mention-clause: 0.228
    mention: 0.019
    interjection-clause: [-0.219, -0.397]
    emoticon-clause: [-0.026, -0.256]
    emoticon: [-0.219, -0.344]
    closing-quote: 0.176
    closing-bracket: 0.607
    final-sign: -0.437
    closing-comma: -0.044
    trailing-comma: -0.194
    inner-stop: -0.119
    trailing-sign: -0.156
    opening-quote: -0.037
    opening-bracket: -0.287
    leading-comma: 0.071
    hyphen: 0.019
    opening-sign: -0.218
    dash: -0.009
    colon: 0.115
    semicolon: 0.237
    leading-dots: -0.207
    other-sign: [-0.469, -0.423]
    raised-object: [-0.206, -0.497]
    raised-genitive-object: [-0.382, -0.614]
    raised-indirect-object: [-0.403, -0.562]
    raised-group: [-0.248, -0.441]
    raised-adverb: -0.194
    split-adjective: [-0.378, -0.535]
    split-determiner: [-0.341, -0.578]
    split-genitive: [-0.753, -0.759]
    split-clause: -0.284
    split-consequence: -0.154
    any-sign: [0.096, 0.097]
    any-preposition: 0.067
    any-genitive-preposition: [0.135, -0.369]
    any-dative-preposition: [-0.042, -0.351]
    any-accusative-preposition: -0.18
    any-instrumental-preposition: -0.184
    any-locative-preposition: -0.245
    rank-preposition: -0.093
    any-case: -0.163
    any-copula: [-0.132, -0.24]
    any-future: [-0.294, -0.268]
    any-auxiliary: [-0.26, -0.1]
    any-passive-auxiliary: [-0.243, -0.056]
    any-subordinator: 0.102
    any-coordinator: 0.163
    any-expletive: [-0.064, -0.179]
    any-fixed: 0.254
    any-adverb: [0.874, 0.942]
    any-attribute: [0.25, 0.43]
    any-determiner: [0.187, 0.336]
    any-numeral: [-0.101, 0.011]
    any-quantity: [-0.122, -0.232]
    any-noun-modifier: [0.8, 0.576]
    any-case-modifier: [0.336, 0.386]
    any-apposition: 0.403
    bare-apposition: 0.35
    any-label: 0.35
    any-flat: -0.159
    any-name: -0.153
    any-foreign: -0.22
    any-compound: -0.249
    any-list-item: -0.05
    any-noun-clause: [0.444, 0.287]
    any-clause-of-noun: 0.445
    any-relative-clause: 0.727
    any-subject: [0.184, 0.21]
    any-subject-of-noun: [0.129, 0.119]
    any-plural-subject: [-0.107, -0.144]
    any-woman-subject: [-0.22, -0.163]
    any-impersonal-subject: [-0.119, -0.05]
    any-passive-subject: [-0.166, -0.179]
    any-clausal-subject: [0.012, -0.228]
    any-object: [0.007, -0.056]
    any-genitive-object: [0.117, -0.077]
    any-quoted-object: -0.222
    any-instrumental-object: [0.216, 0.064]
    any-indirect-object: [0.355, 0.36]
    any-agent: -0.256
    any-oblique: [0.564, 0.464]
    any-dative-oblique: [-0.123, -0.147]
    any-genitive-oblique: [0.2, 0.226]
    any-complement: [0.065, 0.005]
    any-agreeing-complement: [-0.132, -0.003]
    any-complement-clause: [0.357, 0.015]
    any-adverbial-clause: [0.563, 0.412]
    any-depictive: [0.043, -0.043]
    any-orphan: [-0.046, -0.194]
    any-conjunct: 0.283
    bare-conjunct: 0.697
    any-unlike-conjunct: 0.432
    any-conjunct-of-clause: 0.22
    any-parataxis: [0.464, 0.279]
    any-discourse: [0.241, 0.347]
    any-address: [0.233, 0.546]
    any-bare-address: [0.4, 0.4]
    any-dislocated: -0.34
    any-broken-word: -0.319
    or-closing: 0.735
    and-or: 3.675
    unmarked-series: 0.62
    run-on-conjunct: 1.062
    run-on-clause: 1.132
    unmarked-parenthetical: 1.15
    noun-number-sign: 0.6
    determiner-counted-noun: 0.0
    unmarked-name: 1.085
    thing-surname: -1.0
    person-described: 0.1
    стало-быть: 1.5
    что-asked: 1.2
    determiner-conjuncts: -0.5
