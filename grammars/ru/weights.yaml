# The fitted numbers, as `hurma tune` writes them. docs/russian.md gives the commands.
k:
  distance: 0.1054
  type: 1.0
  lexical: 0.0627
  preposition: 0.0701
  reading: 0.0881
  context: 0.41
penalty: 1.507
fault: 4.305
relations:
  acl: 0.022
  acl:relcl: 0.095
  advcl: -0.019
  advmod: -0.099
  amod: 0.105
  appos: -0.108
  aux: 0.238
  aux:pass: 0.284
  case: 0.225
  cc: 0.125
  ccomp: 0.047
  compound: 0.177
  conj: -0.037
  cop: -0.034
  csubj: 0.032
  det: 0.171
  discourse: -0.187
  dislocated: 0.23
  expl: -0.001
  fixed: -0.047
  flat: 0.34
  flat:foreign: 0.1
  flat:name: 0.072
  goeswith: 0.197
  iobj: -0.156
  list: 0.273
  mark: 0.093
  nmod: -0.121
  nsubj: -0.112
  nsubj:pass: 0.21
  nummod: 0.141
  nummod:gov: 0.178
  obj: 0.056
  obl: -0.243
  obl:agent: -0.154
  orphan: 0.011
  parataxis: -0.108
  punct: 0.019
  vocative: -0.082
  xcomp: -0.001
weights:
  words:
    stray-letter: 0.21
    relative-который: -0.049
    relative-pronoun: 0.162
    relative-adjective: -0.004
    relative-adverb: -0.007
    relative-numeral: -0.133
    personal-pronoun: 0.221
    determiner-as-pronoun: 0.171
    pronoun: 0.066
    partitive: -0.073
    converted-noun: 0.065
    abbreviation: -0.013
    noun: 0.062
    converted-name: 0.113
    name: -0.023
    foreign-word: -0.009
    unit-sign: 0.11
    symbol: 0.009
    short-adjective: -0.016
    converted-adjective: 0.066
    adjective: 0.036
    determiner: -0.077
    numeral: -0.056
    participle: -0.07
    full-быть: -0.08
    reflexive-passive: -0.214
    imperative: -0.188
    verb: -0.159
    auxiliary: 0.268
    converted-adverb: -0.086
    adverb: 0.023
    preposition: -0.208
    converted-coordinator: -0.326
    coordinator: -0.185
    subordinator: 0.052
    particle: 0.168
    interjection: 0.217
    punctuation: 0.001
  roots:
    subordinate-root: -0.99
    full-clause-root: 0.505
    subjectless-root: 0.316
    finite-root: 0.583
    verbless-root: 0.293
    nominative-root: 0.136
    infinitive-root: -0.319
    phrase-root: -0.92
    any-root: -0.372
  rules:
    preposition-noun: 3.157
    preposition-means: 3.157
    preposition-manner: 3.157
    preposition-frame: 3.157
    preposition-cause: 0.0
    preposition-link: 3.157
    link-preposition: 0.287
    adverb-preposition: 3.157
    such-as: 2.296
    complex-subordinator: 3.157
    subordinator-particle: 0.538
    subordinator-opening: 0.287
    subordinator-middle: 0.287
    long-subordinator: 2.296
    more-than: 2.296
    that-is: 3.157
    complex-coordinator: 3.157
    not-only: 3.157
    but-also: 0.405
    either: 2.296
    fixed-adverb: 3.157
    как-adverb: 3.157
    hardly: 3.157
    at-least: 3.157
    all-the-more: 2.296
    for-now: 3.157
    so-too: -0.119
    preposition-adverb: 2.296
    besides: 2.296
    fixed-opening: 0.861
    fixed-phrase: 2.296
    fixed-idiom: 2.296
    time-opening: 1.435
    time-to-time: 2.87
    what-kind: 3.157
    reciprocal-preposition: 0.29
    reciprocal-group: 2.296
    reciprocal: 3.157
    adjective-counted-noun: -0.032
    small-numeral-governs: -0.109
    numeral-governs: 0.053
    animate-numeral-governs: -0.026
    large-number-governs: 0.143
    one-agrees: 0.149
    numeral-agrees: 0.07
    digits-noun: -0.215
    noun-numeral: -0.317
    sign-numeral: -0.372
    compound-numeral: -0.287
    compound-large-number: -0.123
    quantity-adjective: 0.0
    approximate-quantity: -0.009
    quantity-bound: 0.197
    range: 0.418
    ordinal-date: -0.136
    ordinal-noun: -0.428
    day-month: 0.208
    date-year: -0.207
    month-year: -0.086
    date-range: 0.138
    day-and-date: -0.01
    numeral-prepositional: -0.152
    first-name-surname: 0.046
    name-name: -0.098
    name-undeclined: -0.278
    name-particle: 0.118
    name-number: 0.208
    foreign-phrase: 0.1
    title-name: 0.112
    noun-quoted-name: -0.197
    noun-quoted-phrase: -0.192
    noun-foreign-name: -0.095
    place-name: 0.01
    noun-name: -0.218
    noun-agreeing-name: -0.185
    noun-number: -0.201
    hyphenated-apposition: -0.133
    name-after-comma: -0.3
    description-after-name: -0.277
    apposition-after-dash: -0.294
    isolated-apposition: -0.353
    apposition-after-colon: -0.277
    bracketed-foreign-name: -0.082
    bracketed-agreeing-apposition: -0.228
    bracketed-apposition: -0.261
    bracketed-number: -0.235
    place-region: -0.313
    adjective-noun: 0.095
    adjectives-shared-noun: -0.08
    adjective-conjuncts: -0.403
    noun-adjective: -0.172
    pronoun-adjective: -0.204
    determiner-noun: [0.162, -0.184]
    noun-determiner: -0.146
    possessor-noun: 0.036
    который-noun: 0.0
    noun-possessor: -0.171
    determiner-pronoun: [0.073, -0.276]
    superlative: 0.25
    determiner-adjective: -0.132
    determiner-numeral: -0.066
    noun-genitive-name: 0.017
    noun-genitive: -0.08
    name-genitive: -0.26
    second-genitive: -0.232
    numeral-genitive: -0.284
    noun-dative: -0.199
    noun-measure: -0.09
    measure-quantity: 0.052
    noun-oblique: -0.428
    noun-infinitive: -0.277
    noun-purpose: -0.415
    noun-adverb: 0.112
    part-of-group: -0.06
    noun-companion: -0.055
    noun-topic: -0.098
    noun-time: -0.166
    name-prepositional: -0.314
    noun-with: -0.056
    noun-along: -0.123
    noun-goal: -0.171
    noun-location: -0.152
    noun-place: -0.184
    noun-prepositional: -0.184
    noun-isolated-group: -0.366
    noun-as: -0.419
    compound-preposition: -0.179
    phrasal-preposition: -0.006
    preposition-из: -0.089
    preposition-о: -0.106
    preposition-между: 0.086
    preposition-для: 0.109
    preposition-у: -0.076
    preposition-с: 0.152
    preposition-genitive: -0.052
    preposition-dative: 0.109
    preposition-accusative: -0.034
    preposition-instrumental: 0.055
    preposition-locative: 0.166
    preposition-adjective: -0.143
    по-limit: -0.057
    в-rank: 0.0
    по-after: 0.0
    preposition-adverb-of-time: -0.154
    postposition: -0.019
    passive-subject: [-0.004, -0.168]
    passive-conjoined-subject: [0.001, -0.172]
    passive-counted-subject: [-0.122, -0.142]
    pronoun-subject: [0.458, -0.007]
    first-conjunct-subject: -0.149
    animate-subject: [0.364, 0.149]
    subject-intransitive: [0.273, 0.257]
    subject-after-object: [0.258, 0.258]
    subject-verb: [0.175, -0.08]
    elliptic-subject: [-0.098, -0.192]
    conjoined-subject: [-0.023, 0.01]
    counted-subject: [-0.017, -0.003]
    woman-subject: [-0.092, -0.083]
    что-subject: 0.014
    genitive-subject: [0.189, 0.362]
    infinitive-subject: [0.151, -0.21]
    verb-depictive: [-0.26, -0.082]
    floating-determiner: [0.042, 0.003]
    pronoun-object: [-0.053, -0.08]
    infinitive-object: [-0.01, -0.208]
    verb-object: [-0.175, -0.306]
    genitive-object: [-0.126, -0.22]
    negative-object: [-0.072, -0.096]
    elliptic-object: [-0.373, -0.296]
    governed-object: [-0.265, -0.294]
    dative-object: [-0.004, 0.014]
    dative-pronoun: [-0.234, -0.215]
    free-dative: [-0.232, -0.313]
    early-dative: -0.244
    predicative-complement: [-0.222, -0.255]
    short-complement: [-0.05, -0.24]
    name-complement: -0.174
    copular-complement: 0.245
    passive-agent: [-0.098, -0.165]
    instrumental-object: [-0.217, -0.248]
    reflexive-oblique: [0.037, 0.007]
    verb-time: [-0.013, -0.011]
    verb-measure: [-0.149, -0.234]
    verb-manner: [0.003, -0.047]
    verb-bare-oblique: [-0.276, -0.191]
    verb-genitive: [-0.3, -0.179]
    verb-prepositional-time: [0.05, 0.158]
    participle-prepositional: [0.083, -0.24]
    verb-prepositional-pronoun: [-0.067, -0.037]
    verb-goal: [0.046, -0.046]
    verb-location: [0.011, -0.034]
    verb-prepositional: [0.014, -0.022]
    fronted-group: -0.152
    isolated-group: -0.21
    modal-infinitive: [0.3, -0.076]
    verb-infinitive: [-0.189, -0.557]
    passive-auxiliary: [0.132, -0.192]
    future: [0.102, 0.22]
    conditional: [-0.109, -0.218]
    negation: -0.02
    auxiliary-negation: 0.143
    constituent-negation: -0.039
    question-particle: 0.056
    enclitic: -0.014
    focus-particle: -0.06
    focus-и: 0.118
    particle-predicate: [-0.161, -0.377]
    particle-phrase: -0.362
    degree-adverb: 0.109
    focus-adverb: -0.009
    question-adverb: 0.121
    adverb-verb: [-0.006, -0.169]
    comparative-verb: [-0.21, -0.366]
    adverb-predicate: [-0.171, -0.306]
    adverb-adjective: -0.267
    adverb-noun: -0.27
    fronted-adverb: -0.215
    isolated-adverb: -0.449
    copula-adjective: [0.088, 0.036]
    copula-noun: [-0.083, -0.112]
    subject-short-adjective: [0.178, 0.059]
    subject-copula: [0.253, 0.029]
    subject-copula-adjective: [0.34, -0.258]
    это-subject: [0.059, -0.291]
    conjoined-subject-predicate: [-0.043, -0.225]
    counted-subject-predicate: [-0.069, -0.011]
    subject-dash: -0.171
    infinitive-dash: -0.243
    pronoun-predicate: [-0.329, -0.418]
    subject-long-adjective: -0.321
    noun-predicate: -0.593
    quantity-predicate: -0.382
    subject-possessor: [-0.181, -0.326]
    subject-place: [-0.663, -0.413]
    subject-amount: [-0.136, -0.199]
    subject-вправе: 0.143
    subject-вот: -0.039
    subject-after-dash: -0.291
    subject-after-adjective: -0.28
    subject-какой: -0.258
    это-link: -0.237
    experiencer: [-0.21, -0.326]
    adjective-dative: [-0.129, -0.152]
    dative-of-greeting: [0.01, -0.079]
    adverb-governs: -0.129
    predicate-prepositional: [-0.106, -0.132]
    predicate-time: [-0.118, -0.214]
    adjective-prepositional: [-0.218, -0.409]
    adjective-case: [-0.253, -0.228]
    comparative-genitive: [-0.007, -0.175]
    comparison-word: -0.138
    among-them: -0.143
    comparison: [-0.082, -0.189]
    participle-attribute: 0.133
    participle-phrase-attribute: -0.164
    participle-noun: 0.07
    noun-participle: 0.343
    conjuncts-participle: -0.055
    quantity-participle: 0.243
    noun-bare-participle: -0.152
    noun-isolated-adjective: -0.372
    noun-isolated-attribute: -0.438
    bracketed-participle: -0.214
    fronted-participle: -0.273
    fronted-participle-clause: -0.53
    isolated-depictive: -0.471
    fronted-gerund: 0.217
    bare-gerund: -0.296
    verb-gerund: -0.118
    complementiser: 0.165
    purpose-subordinator: 0.145
    correlative-то: -0.123
    subordinator-clause: 0.03
    subordinator-phrase: -0.449
    speech-complement: 0.039
    complement-clause: -0.261
    direct-speech: -0.418
    bare-complement: -0.306
    subject-clause: -0.337
    fronted-clause: -0.199
    fronted-question: -0.344
    adverbial-clause: -0.314
    pronoun-clause: 0.033
    noun-clause: -0.426
    relative-clause: 0.199
    conjuncts-relative-clause: 0.001
    woman-relative-clause: -0.143
    pronoun-relative-clause: 0.109
    adverb-relative-clause: -0.217
    что-clause: 0.014
    sentence-relative: -0.287
    coordinator-clause: 0.007
    coordinator-conjunct: -0.056
    first-coordinator: -0.076
    paired-coordinator: -0.138
    adversative-clause: 0.177
    adversative-conjunct: -0.162
    paired-conjuncts: -0.072
    nested-conjuncts: -0.399
    names-conjoined: 0.075
    like-nouns-conjoined: 0.007
    nouns-conjoined: -0.073
    like-nouns-listed: -0.123
    nouns-listed: -0.195
    nominals-conjoined: -0.364
    counted-conjoined: -0.132
    like-groups-conjoined: -0.029
    groups-conjoined: -0.442
    modifiers-conjoined: 0.171
    adjective-and-noun: -0.557
    adverbs-conjoined: -0.277
    et-cetera: 0.142
    nested-verbs: 0.042
    verbs-conjoined: 0.383
    verbs-listed: 0.177
    subordinates-listed: -0.136
    subordinates-conjoined: -0.06
    clauses-opposed: 0.103
    clauses-conjoined: -0.076
    like-clauses-listed: -0.056
    clauses-listed: -0.22
    phrase-and-clause: -0.474
    clause-and-phrase: -0.482
    unlike-conjuncts: -0.525
    tags-listed: 0.151
    gapping-object: 0.287
    gapping: -0.56
    gapping-adjunct: -0.59
    gapping-without-dash: -0.527
    parenthetic-word-clause: [0.106, -0.227]
    parenthetic-word: [-0.123, -0.255]
    bare-parenthetic-word: -0.241
    parenthetic-source: [-0.05, -0.395]
    parenthetic-verb: -0.204
    parenthetic-phrase: -0.551
    parenthetic-group: -0.314
    brackets: -0.241
    author-after-speech: -0.102
    clauses-juxtaposed: -0.387
    clause-after-stop: -0.244
    clause-after-colon: -0.27
    predicate-after-dash: -0.171
    clause-after-dash: -0.377
    phrase-after-comma: -0.423
    closing-tag: -0.28
    address: [-0.482, -0.441]
    address-to-listener: [-0.445, -0.225]
    mention-clause: 0.222
    mention: 0.019
    interjection-clause: [-0.214, -0.387]
    emoticon-clause: [-0.026, -0.25]
    emoticon: [-0.214, -0.336]
    closing-quote: 0.172
    closing-bracket: 0.593
    final-sign: -0.426
    closing-comma: -0.043
    trailing-comma: -0.189
    inner-stop: -0.116
    trailing-sign: -0.152
    opening-quote: -0.036
    opening-bracket: -0.28
    leading-comma: 0.069
    hyphen: 0.019
    opening-sign: -0.212
    dash: -0.009
    colon: 0.112
    semicolon: 0.231
    leading-dots: -0.202
    other-sign: [-0.458, -0.413]
    raised-object: [-0.201, -0.485]
    raised-genitive-object: [-0.373, -0.6]
    raised-indirect-object: [-0.393, -0.548]
    raised-group: [-0.243, -0.43]
    raised-adverb: -0.189
    split-adjective: [-0.369, -0.522]
    split-determiner: [-0.333, -0.564]
    split-genitive: [-0.735, -0.74]
    split-clause: -0.277
    split-consequence: -0.151
    any-sign: [-0.076, -0.02]
    any-preposition: -0.096
    any-genitive-preposition: [0.046, -0.36]
    any-dative-preposition: [-0.066, -0.343]
    any-accusative-preposition: -0.154
    any-instrumental-preposition: -0.179
    any-locative-preposition: -0.24
    rank-preposition: -0.09
    any-case: -0.268
    any-copula: [-0.174, -0.234]
    any-future: [-0.287, -0.261]
    any-auxiliary: [-0.254, -0.098]
    any-passive-auxiliary: [-0.276, -0.095]
    any-subordinator: -0.161
    any-coordinator: -0.103
    any-expletive: [-0.126, -0.202]
    any-fixed: 0.073
    any-adverb: [0.133, 0.116]
    any-attribute: [-0.088, -0.036]
    any-determiner: [-0.006, -0.033]
    any-numeral: [-0.123, -0.062]
    any-quantity: [-0.119, -0.227]
    any-noun-modifier: [0.123, 0.029]
    any-case-modifier: [0.09, 0.023]
    any-apposition: 0.086
    bare-apposition: 0.126
    any-label: 0.09
    any-flat: -0.331
    any-name: -0.287
    any-foreign: -0.287
    any-compound: -0.27
    any-list-item: -0.293
    any-noun-clause: [-0.052, -0.169]
    any-clause-of-noun: -0.062
    any-relative-clause: -0.065
    any-subject: [-0.046, -0.057]
    any-subject-of-noun: [-0.121, -0.056]
    any-plural-subject: [-0.112, -0.141]
    any-woman-subject: [-0.215, -0.159]
    any-impersonal-subject: [-0.197, -0.106]
    any-passive-subject: [-0.162, -0.175]
    any-clausal-subject: [-0.238, -0.373]
    any-object: [-0.108, -0.119]
    any-genitive-object: [-0.032, -0.162]
    any-quoted-object: -0.254
    any-instrumental-object: [-0.014, -0.098]
    any-indirect-object: [0.143, 0.083]
    any-agent: -0.287
    any-oblique: [0.228, 0.161]
    any-dative-oblique: [-0.143, -0.143]
    any-genitive-oblique: [0.103, 0.092]
    any-complement: [-0.023, -0.136]
    any-agreeing-complement: [-0.129, -0.079]
    any-complement-clause: [-0.076, -0.231]
    any-adverbial-clause: [-0.014, -0.133]
    any-depictive: [-0.013, -0.077]
    any-orphan: [-0.205, -0.291]
    any-conjunct: 0.017
    bare-conjunct: 0.143
    any-unlike-conjunct: 0.007
    any-conjunct-of-clause: 0.011
    any-parataxis: [0.083, -0.04]
    any-discourse: [0.164, 0.108]
    any-address: [-0.046, 0.062]
    any-bare-address: [0.029, 0.044]
    any-dislocated: -0.367
    any-broken-word: -0.354
    or-closing: 0.717
    and-or: 3.587
