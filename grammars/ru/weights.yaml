# The fitted numbers, as `hurma tune` writes them. docs/russian.md gives the commands.
k:
  distance: 0.257
  type: 0.35
  lexical: 0.152
  preposition: 0.171
  reading: 0.215
  context: 1.0
penalty: 10.0
fault: 30.0
relations:
  acl: -0.26
  acl:relcl: 0.67
  advcl: -0.65
  advmod: -0.6
  amod: 1.55
  appos: -1.48
  aux: 1.88
  aux:pass: 2.47
  case: 2.98
  cc: 1.42
  ccomp: -0.13
  compound: 0.74
  conj: -0.6
  cop: 0.02
  csubj: -1.27
  det: 2.04
  discourse: -1.88
  dislocated: 1.08
  expl: 0.38
  fixed: -2.72
  flat: 1.76
  flat:foreign: 0.55
  flat:name: 0.28
  goeswith: 1.51
  iobj: -1.56
  list: 1.28
  mark: 1.26
  nmod: -1.31
  nsubj: -0.71
  nsubj:pass: 1.84
  nummod: 0.92
  nummod:gov: 1.64
  obj: 0.66
  obl: -1.63
  obl:agent: -0.96
  orphan: -1.43
  parataxis: -1.42
  punct: 0.38
  vocative: -1.25
  xcomp: -0.4
weights:
  words:
    stray-letter: 2.68
    relative-который: -0.34
    relative-pronoun: 0.91
    relative-adjective: 0.0
    relative-adverb: -0.36
    relative-numeral: -1.24
    personal-pronoun: 1.92
    determiner-as-pronoun: 0.69
    pronoun: 0.31
    partitive: -0.77
    converted-noun: -0.63
    abbreviation: -1.4
    noun: 0.26
    converted-name: 0.38
    name: -0.29
    foreign-word: -0.29
    unit-sign: 0.77
    symbol: -0.09
    short-adjective: -0.62
    converted-adjective: 0.58
    adjective: 0.58
    determiner: -0.33
    numeral: 0.25
    participle: -0.32
    full-быть: -0.66
    reflexive-passive: -1.16
    imperative: -1.94
    verb: -0.34
    auxiliary: 2.33
    converted-adverb: -1.2
    adverb: 0.59
    preposition: -1.26
    converted-coordinator: -2.64
    coordinator: -0.41
    subordinator: 0.61
    particle: 1.55
    interjection: 2.19
    punctuation: 0.16
  roots:
    subordinate-root: -9.08
    full-clause-root: 5.04
    subjectless-root: 4.16
    finite-root: 4.6
    verbless-root: 2.07
    nominative-root: 0.39
    infinitive-root: -3.16
    phrase-root: -8.03
    any-root: -3.86
  rules:
    preposition-noun: 19.42
    preposition-means: 19.6
    preposition-manner: 19.71
    preposition-frame: 18.81
    preposition-cause: -0.14
    preposition-link: 11.27
    link-preposition: 19.02
    such-as: 11.77
    complex-subordinator: 19.58
    subordinator-particle: 4.06
    subordinator-opening: 2.0
    subordinator-middle: 2.0
    long-subordinator: 20.0
    more-than: 11.75
    that-is: 20.0
    complex-coordinator: 19.87
    not-only: 19.75
    but-also: 2.67
    either: 11.88
    fixed-adverb: 19.59
    как-adverb: 19.68
    hardly: 20.0
    at-least: 20.0
    all-the-more: 11.82
    for-now: 20.0
    so-too: -0.98
    preposition-adverb: 10.92
    besides: 10.83
    fixed-opening: 1.54
    fixed-phrase: 19.93
    fixed-idiom: 11.88
    what-kind: 19.91
    reciprocal-preposition: 2.02
    reciprocal-group: 20.0
    reciprocal: 20.0
    adjective-counted-noun: 0.26
    small-numeral-governs: -0.49
    numeral-governs: 1.28
    animate-numeral-governs: -0.34
    large-number-governs: 1.31
    one-agrees: 1.98
    numeral-agrees: 1.31
    digits-noun: -1.5
    noun-numeral: -2.77
    sign-numeral: -3.8
    compound-numeral: -2.01
    compound-large-number: -0.33
    quantity-adjective: 0
    approximate-quantity: -0.17
    quantity-bound: 1.37
    range: 3.27
    ordinal-date: -0.03
    ordinal-noun: -3.09
    day-month: 1.83
    date-year: -1.49
    month-year: -1.2
    date-range: 1.19
    day-and-date: 0.09
    numeral-prepositional: -0.77
    first-name-surname: 0.28
    name-name: -1.0
    name-undeclined: -1.83
    name-particle: 0.79
    name-number: 1.63
    foreign-phrase: 0.55
    title-name: 1.1
    noun-quoted-name: -0.89
    noun-quoted-phrase: -0.9
    noun-foreign-name: -0.67
    place-name: 0.59
    noun-name: -1.77
    noun-agreeing-name: -1.44
    noun-number: -1.49
    hyphenated-apposition: -0.95
    name-after-comma: -2.13
    description-after-name: -2.03
    apposition-after-dash: -2.35
    isolated-apposition: -2.55
    apposition-after-colon: -1.81
    bracketed-foreign-name: -0.42
    bracketed-agreeing-apposition: -1.32
    bracketed-apposition: -1.65
    bracketed-number: -1.6
    place-region: -2.36
    adjective-noun: 2.19
    adjectives-shared-noun: -0.31
    adjective-conjuncts: -3.33
    noun-adjective: -2.61
    pronoun-adjective: -1.67
    determiner-noun: [2.39, -2.14]
    noun-determiner: -1.78
    possessor-noun: 0.79
    который-noun: 0
    noun-possessor: -1.8
    determiner-pronoun: [0.22, -2.42]
    superlative: 2.55
    determiner-adjective: -0.2
    determiner-numeral: 0.02
    noun-genitive-name: 0.07
    noun-genitive: -0.16
    name-genitive: -2.36
    second-genitive: -1.91
    numeral-genitive: -1.83
    noun-dative: -1.25
    noun-measure: -0.73
    measure-quantity: 0.72
    noun-oblique: -3.02
    noun-infinitive: -2.19
    noun-purpose: -3.3
    noun-adverb: 1.06
    part-of-group: 0.15
    noun-companion: -0.41
    noun-topic: -0.39
    noun-time: -1.28
    name-prepositional: -2.63
    noun-with: -0.04
    noun-along: -0.67
    noun-goal: -0.72
    noun-location: -0.72
    noun-place: -1.21
    noun-prepositional: -1.41
    noun-isolated-group: -3.18
    noun-as: -3.24
    compound-preposition: -2.23
    phrasal-preposition: -0.8
    preposition-из: -0.09
    preposition-о: -1.22
    preposition-между: 0.58
    preposition-для: 1.47
    preposition-у: -0.26
    preposition-с: 2.58
    preposition-genitive: 0.91
    preposition-dative: 2.13
    preposition-accusative: 1.14
    preposition-instrumental: 1.17
    preposition-locative: 3.14
    preposition-adjective: -0.94
    по-limit: -0.39
    в-rank: 0
    по-after: 0
    preposition-adverb-of-time: -0.97
    postposition: -0.08
    passive-subject: [1.12, -0.92]
    passive-conjoined-subject: [0.15, -1.23]
    passive-counted-subject: [-0.67, -0.83]
    pronoun-subject: [4.71, -0.53]
    first-conjunct-subject: -0.88
    animate-subject: [3.75, 1.71]
    subject-intransitive: [3.16, 1.95]
    subject-after-object: [1.55, 0.35]
    subject-verb: [2.54, -0.38]
    elliptic-subject: [0.09, -1.55]
    conjoined-subject: [0.15, -0.19]
    counted-subject: [0.18, 0.03]
    woman-subject: [-0.57, -0.78]
    что-subject: 0.4
    genitive-subject: [1.49, 2.97]
    infinitive-subject: [1.92, -0.78]
    verb-depictive: [-1.54, 0.17]
    floating-determiner: [0.46, -0.04]
    pronoun-object: [-0.27, 0.35]
    infinitive-object: [0.44, -0.45]
    verb-object: [-0.8, -1.4]
    genitive-object: [-0.64, -1.15]
    negative-object: [-0.5, -0.67]
    elliptic-object: [-2.96, -2.28]
    governed-object: [-2.16, -1.72]
    dative-object: [0.05, 0.69]
    dative-pronoun: [-1.52, -1.39]
    free-dative: [-2.38, -2.21]
    early-dative: -1.72
    predicative-complement: [-1.22, -1.06]
    short-complement: [0.05, -1.6]
    name-complement: -1.36
    copular-complement: 1.95
    passive-agent: [-0.8, -0.73]
    instrumental-object: [-1.18, -0.87]
    reflexive-oblique: [0.78, -0.18]
    verb-time: [1.07, -0.13]
    verb-measure: [-0.95, -2.03]
    verb-manner: [-0.1, -0.63]
    verb-bare-oblique: [-2.12, -1.27]
    verb-genitive: [-2.43, -1.09]
    verb-prepositional-time: [0.39, 2.51]
    participle-prepositional: [1.3, -2.45]
    verb-prepositional-pronoun: [-0.42, 0.98]
    verb-goal: [0.56, 0.64]
    verb-location: [0.21, 1.33]
    verb-prepositional: [-0.03, 0.68]
    fronted-group: -0.43
    isolated-group: -1.88
    modal-infinitive: [3.12, -0.08]
    verb-infinitive: [-1.79, -4.48]
    passive-auxiliary: [1.23, -1.23]
    future: [0.79, 1.38]
    conditional: [-1.27, -0.83]
    negation: 0.45
    auxiliary-negation: 1.17
    constituent-negation: -0.4
    question-particle: 1.61
    enclitic: 0.41
    focus-particle: 0.01
    focus-и: 1.06
    particle-predicate: [-0.67, -3.42]
    particle-phrase: -2.76
    degree-adverb: 1.5
    focus-adverb: 0.45
    question-adverb: 1.95
    adverb-verb: [1.05, -1.55]
    comparative-verb: [-1.93, -2.71]
    adverb-predicate: [-1.4, -3.2]
    adverb-adjective: -2.16
    adverb-noun: -2.52
    fronted-adverb: -1.6
    isolated-adverb: -3.9
    copula-adjective: [1.08, 0.72]
    copula-noun: [-0.6, -1.26]
    subject-short-adjective: [2.33, 0.3]
    subject-copula: [2.49, -0.43]
    subject-copula-adjective: [2.76, -1.84]
    это-subject: [1.3, -2.34]
    conjoined-subject-predicate: [-0.55, -1.86]
    counted-subject-predicate: [-0.57, -0.27]
    subject-dash: -0.65
    infinitive-dash: -1.7
    pronoun-predicate: [-2.35, -4.03]
    subject-long-adjective: -2.4
    noun-predicate: -5.0
    quantity-predicate: -2.65
    subject-possessor: [-1.34, -2.43]
    subject-place: [-5.34, -3.76]
    subject-amount: [-0.91, -1.81]
    subject-вправе: 1.0
    subject-вот: -0.15
    subject-after-dash: -2.62
    subject-after-adjective: -2.33
    subject-какой: -1.81
    это-link: -1.38
    experiencer: [-0.88, -2.76]
    adjective-dative: [-0.96, -1.15]
    dative-of-greeting: [0.02, -0.56]
    adverb-governs: -0.45
    predicate-prepositional: [-1.59, -1.12]
    predicate-time: [-0.7, -2.07]
    adjective-prepositional: [-2.12, -4.05]
    adjective-case: [-2.56, -1.87]
    comparative-genitive: [0.14, -1.13]
    comparison-word: -1.13
    among-them: -1.09
    comparison: [-1.23, -1.39]
    participle-attribute: 1.27
    participle-phrase-attribute: -1.54
    participle-noun: 1.75
    noun-participle: 3.79
    conjuncts-participle: -0.87
    quantity-participle: 2.01
    noun-bare-participle: -1.24
    noun-isolated-adjective: -2.69
    noun-isolated-attribute: -4.45
    bracketed-participle: -1.75
    fronted-participle: -1.84
    fronted-participle-clause: -3.69
    isolated-depictive: -3.68
    fronted-gerund: 2.89
    bare-gerund: -1.94
    verb-gerund: -0.59
    complementiser: 2.05
    purpose-subordinator: 1.68
    correlative-то: -0.46
    subordinator-clause: 0.44
    subordinator-phrase: -3.85
    speech-complement: 1.17
    complement-clause: -1.67
    direct-speech: -3.06
    bare-complement: -1.87
    subject-clause: -2.32
    fronted-clause: -0.69
    fronted-question: -2.16
    adverbial-clause: -2.22
    pronoun-clause: 0.75
    noun-clause: -3.33
    relative-clause: 3.17
    conjuncts-relative-clause: 0.07
    woman-relative-clause: -1.0
    pronoun-relative-clause: 1.53
    adverb-relative-clause: -1.57
    что-clause: 0.4
    sentence-relative: -1.5
    coordinator-clause: 1.04
    coordinator-conjunct: -0.11
    first-coordinator: -0.5
    paired-coordinator: -0.68
    adversative-clause: 2.23
    adversative-conjunct: -2.42
    nested-conjuncts: -2.59
    names-conjoined: 0.44
    like-nouns-conjoined: 0.52
    nouns-conjoined: -0.49
    like-nouns-listed: -0.76
    nouns-listed: -1.57
    nominals-conjoined: -3.03
    counted-conjoined: -0.9
    like-groups-conjoined: 0.46
    groups-conjoined: -3.29
    modifiers-conjoined: 1.91
    adjective-and-noun: -4.3
    adverbs-conjoined: -1.59
    et-cetera: 0.69
    nested-verbs: 0.88
    verbs-conjoined: 5.31
    verbs-listed: 2.08
    subordinates-listed: -1.11
    subordinates-conjoined: -0.13
    clauses-opposed: 1.17
    clauses-conjoined: -0.57
    like-clauses-listed: 0.5
    clauses-listed: -1.66
    phrase-and-clause: -3.55
    clause-and-phrase: -4.15
    unlike-conjuncts: -4.46
    tags-listed: 0.88
    gapping-object: 10.12
    gapping: -3.89
    gapping-adjunct: -3.82
    gapping-without-dash: -3.98
    parenthetic-word-clause: [1.77, -1.47]
    parenthetic-word: [-0.72, -1.98]
    bare-parenthetic-word: -1.53
    parenthetic-source: [0.46, -3.07]
    parenthetic-verb: -1.44
    parenthetic-phrase: -3.92
    parenthetic-group: -1.39
    brackets: -1.55
    author-after-speech: -0.7
    clauses-juxtaposed: -2.34
    clause-after-stop: -1.92
    clause-after-colon: -1.65
    predicate-after-dash: -1.16
    clause-after-dash: -3.07
    phrase-after-comma: -3.31
    closing-tag: -1.88
    address: [-3.31, -3.58]
    address-to-listener: [-3.03, -1.52]
    mention-clause: 2.35
    mention: 0.59
    interjection-clause: [-1.39, -3.09]
    emoticon-clause: [-0.12, -1.95]
    emoticon: [-1.64, -2.17]
    closing-quote: 2.87
    closing-bracket: 6.16
    final-sign: -3.69
    closing-comma: -0.26
    trailing-comma: -1.55
    inner-stop: -0.78
    trailing-sign: -1.08
    opening-quote: 0.47
    opening-bracket: -1.21
    leading-comma: 0.54
    hyphen: 0.24
    opening-sign: -1.23
    dash: 0.03
    colon: 1.0
    semicolon: 1.36
    leading-dots: -1.24
    other-sign: [-4.8, -3.19]
    raised-object: [-1.4, -3.38]
    raised-genitive-object: [-2.6, -4.18]
    raised-indirect-object: [-2.74, -3.82]
    raised-group: [-1.69, -3.0]
    raised-adverb: -1.32
    split-adjective: [-2.57, -3.64]
    split-determiner: [-2.32, -3.93]
    split-genitive: [-5.12, -5.16]
    split-clause: -1.93
    split-consequence: -1.05
    any-sign: [-1.12, -0.67]
    any-preposition: -1.46
    any-genitive-preposition: [0.18, -3.68]
    any-dative-preposition: [-0.07, -2.79]
    any-accusative-preposition: -1.65
    any-instrumental-preposition: -1.25
    any-locative-preposition: -1.83
    rank-preposition: -0.63
    any-case: -3.3
    any-copula: [-1.17, -1.5]
    any-future: [-1.95, -1.65]
    any-auxiliary: [-1.59, -1.08]
    any-passive-auxiliary: [-1.78, -0.47]
    any-subordinator: -1.94
    any-coordinator: -1.63
    any-expletive: [-0.42, -1.44]
    any-fixed: 0.98
    any-adverb: [0.39, -0.45]
    any-attribute: [-1.19, -2.04]
    any-determiner: [-0.29, -1.22]
    any-numeral: [-1.39, -1.0]
    any-quantity: [-1.42, -1.75]
    any-noun-modifier: [0.18, -0.84]
    any-case-modifier: [-0.33, -0.54]
    any-apposition: 0.09
    bare-apposition: 0.43
    any-label: 0.19
    any-flat: -2.98
    any-name: -2.0
    any-foreign: -1.99
    any-compound: -2.76
    any-list-item: -2.66
    any-noun-clause: [-1.24, -2.46]
    any-clause-of-noun: -1.24
    any-relative-clause: -1.62
    any-subject: [-0.96, -2.05]
    any-subject-of-noun: [-2.17, -2.12]
    any-plural-subject: [-0.51, -1.11]
    any-woman-subject: [-1.5, -0.93]
    any-impersonal-subject: [-0.86, -0.83]
    any-passive-subject: [-1.33, -2.16]
    any-clausal-subject: [-3.43, -4.04]
    any-object: [-2.24, -1.8]
    any-genitive-object: [-0.89, -1.21]
    any-quoted-object: -1.69
    any-instrumental-object: [-1.4, -1.44]
    any-indirect-object: [0.17, -0.16]
    any-agent: -2.0
    any-oblique: [0.26, -0.13]
    any-dative-oblique: [-0.8, -0.55]
    any-genitive-oblique: [-0.43, -0.4]
    any-complement: [-0.99, -1.99]
    any-agreeing-complement: [-0.94, -0.25]
    any-complement-clause: [-1.34, -2.69]
    any-adverbial-clause: [-0.84, -2.1]
    any-depictive: [-0.86, -0.28]
    any-orphan: [-2.19, -2.72]
    any-conjunct: -0.76
    bare-conjunct: -0.21
    any-unlike-conjunct: -0.86
    any-conjunct-of-clause: -0.83
    any-parataxis: [-0.02, -1.31]
    any-discourse: [0.56, 0.33]
    any-address: [-0.78, -0.13]
    any-bare-address: [0.18, 0.06]
    any-dislocated: -3.08
    any-broken-word: -2.33
