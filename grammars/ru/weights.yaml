# The fitted numbers, as `hurma tune` writes them. docs/russian.md gives the commands.
k:
  distance: 0.257
  type: 0.35
  lexical: 0.153
  preposition: 0.171
  reading: 0.215
  context: 1.0
penalty: 10.5
fault: 30.0
relations:
  acl: 0.15
  acl:relcl: 0.66
  advcl: -0.13
  advmod: -0.69
  amod: 0.73
  appos: -0.75
  aux: 1.66
  aux:pass: 1.98
  case: 1.57
  cc: 0.87
  ccomp: 0.33
  compound: 1.23
  conj: -0.26
  cop: -0.24
  csubj: 0.22
  det: 1.19
  discourse: -1.3
  dislocated: 1.6
  expl: -0.01
  fixed: -0.33
  flat: 2.37
  flat:foreign: 0.7
  flat:name: 0.5
  goeswith: 1.37
  iobj: -1.09
  list: 1.9
  mark: 0.65
  nmod: -0.84
  nsubj: -0.78
  nsubj:pass: 1.46
  nummod: 0.98
  nummod:gov: 1.24
  obj: 0.39
  obl: -1.69
  obl:agent: -1.07
  orphan: 0.08
  parataxis: -0.75
  punct: 0.13
  vocative: -0.57
  xcomp: -0.01
weights:
  words:
    stray-letter: 1.46
    relative-который: -0.34
    relative-pronoun: 1.13
    relative-adjective: -0.03
    relative-adverb: -0.05
    relative-numeral: -0.93
    personal-pronoun: 1.54
    determiner-as-pronoun: 1.19
    pronoun: 0.46
    partitive: -0.51
    converted-noun: 0.45
    abbreviation: -0.09
    noun: 0.43
    converted-name: 0.79
    name: -0.16
    foreign-word: -0.06
    unit-sign: 0.77
    symbol: 0.06
    short-adjective: -0.11
    converted-adjective: 0.46
    adjective: 0.25
    determiner: -0.54
    numeral: -0.39
    participle: -0.49
    full-быть: -0.56
    reflexive-passive: -1.49
    imperative: -1.31
    verb: -1.11
    auxiliary: 1.87
    converted-adverb: -0.6
    adverb: 0.16
    preposition: -1.45
    converted-coordinator: -2.27
    coordinator: -1.29
    subordinator: 0.36
    particle: 1.17
    interjection: 1.51
    punctuation: 0.01
  roots:
    subordinate-root: -6.9
    full-clause-root: 3.52
    subjectless-root: 2.2
    finite-root: 4.06
    verbless-root: 2.04
    nominative-root: 0.95
    infinitive-root: -2.22
    phrase-root: -6.41
    any-root: -2.59
  rules:
    preposition-noun: 22.0
    preposition-means: 22.0
    preposition-manner: 22.0
    preposition-frame: 22.0
    preposition-cause: 0.0
    preposition-link: 22.0
    link-preposition: 2
    adverb-preposition: 22.0
    such-as: 16.0
    complex-subordinator: 22.0
    subordinator-particle: 3.75
    subordinator-opening: 2.0
    subordinator-middle: 2.0
    long-subordinator: 16.0
    more-than: 16.0
    that-is: 22.0
    complex-coordinator: 22.0
    not-only: 22.0
    but-also: 2.82
    either: 16.0
    fixed-adverb: 22.0
    как-adverb: 22.0
    hardly: 22.0
    at-least: 22.0
    all-the-more: 16.0
    for-now: 22.0
    so-too: -0.83
    preposition-adverb: 16.0
    besides: 16.0
    fixed-opening: 6.0
    fixed-phrase: 16.0
    fixed-idiom: 16.0
    time-opening: 10
    time-to-time: 20
    what-kind: 22.0
    reciprocal-preposition: 2.02
    reciprocal-group: 16.0
    reciprocal: 22.0
    adjective-counted-noun: -0.22
    small-numeral-governs: -0.76
    numeral-governs: 0.37
    animate-numeral-governs: -0.18
    large-number-governs: 1.0
    one-agrees: 1.04
    numeral-agrees: 0.49
    digits-noun: -1.5
    noun-numeral: -2.21
    sign-numeral: -2.59
    compound-numeral: -2.0
    compound-large-number: -0.86
    quantity-adjective: 0
    approximate-quantity: -0.06
    quantity-bound: 1.37
    range: 2.91
    ordinal-date: -0.95
    ordinal-noun: -2.98
    day-month: 1.45
    date-year: -1.44
    month-year: -0.6
    date-range: 0.96
    day-and-date: -0.07
    numeral-prepositional: -1.06
    first-name-surname: 0.32
    name-name: -0.68
    name-undeclined: -1.94
    name-particle: 0.82
    name-number: 1.45
    foreign-phrase: 0.7
    title-name: 0.78
    noun-quoted-name: -1.37
    noun-quoted-phrase: -1.34
    noun-foreign-name: -0.66
    place-name: 0.07
    noun-name: -1.52
    noun-agreeing-name: -1.29
    noun-number: -1.4
    hyphenated-apposition: -0.93
    name-after-comma: -2.09
    description-after-name: -1.93
    apposition-after-dash: -2.05
    isolated-apposition: -2.46
    apposition-after-colon: -1.93
    bracketed-foreign-name: -0.57
    bracketed-agreeing-apposition: -1.59
    bracketed-apposition: -1.82
    bracketed-number: -1.64
    place-region: -2.18
    adjective-noun: 0.66
    adjectives-shared-noun: -0.56
    adjective-conjuncts: -2.81
    noun-adjective: -1.2
    pronoun-adjective: -1.42
    determiner-noun: [1.13, -1.28]
    noun-determiner: -1.02
    possessor-noun: 0.25
    который-noun: 0
    noun-possessor: -1.19
    determiner-pronoun: [0.51, -1.92]
    superlative: 1.74
    determiner-adjective: -0.92
    determiner-numeral: -0.46
    noun-genitive-name: 0.12
    noun-genitive: -0.56
    name-genitive: -1.81
    second-genitive: -1.62
    numeral-genitive: -1.98
    noun-dative: -1.39
    noun-measure: -0.63
    measure-quantity: 0.36
    noun-oblique: -2.98
    noun-infinitive: -1.93
    noun-purpose: -2.89
    noun-adverb: 0.78
    part-of-group: -0.42
    noun-companion: -0.38
    noun-topic: -0.68
    noun-time: -1.16
    name-prepositional: -2.19
    noun-with: -0.39
    noun-along: -0.86
    noun-goal: -1.19
    noun-location: -1.06
    noun-place: -1.28
    noun-prepositional: -1.28
    noun-isolated-group: -2.55
    noun-as: -2.92
    compound-preposition: -1.25
    phrasal-preposition: -0.04
    preposition-из: -0.62
    preposition-о: -0.74
    preposition-между: 0.6
    preposition-для: 0.76
    preposition-у: -0.53
    preposition-с: 1.06
    preposition-genitive: -0.36
    preposition-dative: 0.76
    preposition-accusative: -0.24
    preposition-instrumental: 0.38
    preposition-locative: 1.16
    preposition-adjective: -1.0
    по-limit: -0.4
    в-rank: 0
    по-after: 0
    preposition-adverb-of-time: -1.07
    postposition: -0.13
    passive-subject: [-0.03, -1.17]
    passive-conjoined-subject: [0.01, -1.2]
    passive-counted-subject: [-0.85, -0.99]
    pronoun-subject: [3.19, -0.05]
    first-conjunct-subject: -1.04
    animate-subject: [2.54, 1.04]
    subject-intransitive: [1.9, 1.79]
    subject-after-object: [1.8, 1.8]
    subject-verb: [1.22, -0.56]
    elliptic-subject: [-0.68, -1.34]
    conjoined-subject: [-0.16, 0.07]
    counted-subject: [-0.12, -0.02]
    woman-subject: [-0.64, -0.58]
    что-subject: 0.1
    genitive-subject: [1.32, 2.52]
    infinitive-subject: [1.05, -1.46]
    verb-depictive: [-1.81, -0.57]
    floating-determiner: [0.29, 0.02]
    pronoun-object: [-0.37, -0.56]
    infinitive-object: [-0.07, -1.45]
    verb-object: [-1.22, -2.13]
    genitive-object: [-0.88, -1.53]
    negative-object: [-0.5, -0.67]
    elliptic-object: [-2.6, -2.06]
    governed-object: [-1.85, -2.05]
    dative-object: [-0.03, 0.1]
    dative-pronoun: [-1.63, -1.5]
    free-dative: [-1.62, -2.18]
    early-dative: -1.7
    predicative-complement: [-1.55, -1.78]
    short-complement: [-0.35, -1.67]
    name-complement: -1.21
    copular-complement: 1.71
    passive-agent: [-0.68, -1.15]
    instrumental-object: [-1.51, -1.73]
    reflexive-oblique: [0.26, 0.05]
    verb-time: [-0.09, -0.08]
    verb-measure: [-1.04, -1.63]
    verb-manner: [0.02, -0.33]
    verb-bare-oblique: [-1.92, -1.33]
    verb-genitive: [-2.09, -1.25]
    verb-prepositional-time: [0.35, 1.1]
    participle-prepositional: [0.58, -1.67]
    verb-prepositional-pronoun: [-0.47, -0.26]
    verb-goal: [0.32, -0.32]
    verb-location: [0.08, -0.24]
    verb-prepositional: [0.1, -0.15]
    fronted-group: -1.06
    isolated-group: -1.46
    modal-infinitive: [2.09, -0.53]
    verb-infinitive: [-1.32, -3.88]
    passive-auxiliary: [0.92, -1.34]
    future: [0.71, 1.53]
    conditional: [-0.76, -1.52]
    negation: -0.14
    auxiliary-negation: 1.0
    constituent-negation: -0.27
    question-particle: 0.39
    enclitic: -0.1
    focus-particle: -0.42
    focus-и: 0.82
    particle-predicate: [-1.12, -2.63]
    particle-phrase: -2.52
    degree-adverb: 0.76
    focus-adverb: -0.06
    question-adverb: 0.84
    adverb-verb: [-0.04, -1.18]
    comparative-verb: [-1.46, -2.55]
    adverb-predicate: [-1.19, -2.13]
    adverb-adjective: -1.86
    adverb-noun: -1.88
    fronted-adverb: -1.5
    isolated-adverb: -3.13
    copula-adjective: [0.61, 0.25]
    copula-noun: [-0.58, -0.78]
    subject-short-adjective: [1.24, 0.41]
    subject-copula: [1.76, 0.2]
    subject-copula-adjective: [2.37, -1.8]
    это-subject: [0.41, -2.03]
    conjoined-subject-predicate: [-0.3, -1.57]
    counted-subject-predicate: [-0.48, -0.08]
    subject-dash: -1.19
    infinitive-dash: -1.69
    pronoun-predicate: [-2.29, -2.91]
    subject-long-adjective: -2.24
    noun-predicate: -4.13
    quantity-predicate: -2.66
    subject-possessor: [-1.26, -2.27]
    subject-place: [-4.62, -2.88]
    subject-amount: [-0.95, -1.39]
    subject-вправе: 1.0
    subject-вот: -0.27
    subject-after-dash: -2.03
    subject-after-adjective: -1.95
    subject-какой: -1.8
    это-link: -1.65
    experiencer: [-1.46, -2.27]
    adjective-dative: [-0.9, -1.06]
    dative-of-greeting: [0.07, -0.55]
    adverb-governs: -0.9
    predicate-prepositional: [-0.74, -0.92]
    predicate-time: [-0.82, -1.49]
    adjective-prepositional: [-1.52, -2.85]
    adjective-case: [-1.76, -1.59]
    comparative-genitive: [-0.05, -1.22]
    comparison-word: -0.96
    among-them: -1.0
    comparison: [-0.57, -1.32]
    participle-attribute: 0.93
    participle-phrase-attribute: -1.14
    participle-noun: 0.49
    noun-participle: 2.39
    conjuncts-participle: -0.38
    quantity-participle: 1.69
    noun-bare-participle: -1.06
    noun-isolated-adjective: -2.59
    noun-isolated-attribute: -3.05
    bracketed-participle: -1.49
    fronted-participle: -1.9
    fronted-participle-clause: -3.69
    isolated-depictive: -3.28
    fronted-gerund: 1.51
    bare-gerund: -2.06
    verb-gerund: -0.82
    complementiser: 1.15
    purpose-subordinator: 1.01
    correlative-то: -0.86
    subordinator-clause: 0.21
    subordinator-phrase: -3.13
    speech-complement: 0.27
    complement-clause: -1.82
    direct-speech: -2.91
    bare-complement: -2.13
    subject-clause: -2.35
    fronted-clause: -1.39
    fronted-question: -2.4
    adverbial-clause: -2.19
    pronoun-clause: 0.23
    noun-clause: -2.97
    relative-clause: 1.39
    conjuncts-relative-clause: 0.01
    woman-relative-clause: -1.0
    pronoun-relative-clause: 0.76
    adverb-relative-clause: -1.51
    что-clause: 0.1
    sentence-relative: -2.0
    coordinator-clause: 0.05
    coordinator-conjunct: -0.39
    first-coordinator: -0.53
    paired-coordinator: -0.96
    adversative-clause: 1.23
    adversative-conjunct: -1.13
    paired-conjuncts: -0.5
    nested-conjuncts: -2.78
    names-conjoined: 0.52
    like-nouns-conjoined: 0.05
    nouns-conjoined: -0.51
    like-nouns-listed: -0.86
    nouns-listed: -1.36
    nominals-conjoined: -2.54
    counted-conjoined: -0.92
    like-groups-conjoined: -0.2
    groups-conjoined: -3.08
    modifiers-conjoined: 1.19
    adjective-and-noun: -3.88
    adverbs-conjoined: -1.93
    et-cetera: 0.99
    nested-verbs: 0.29
    verbs-conjoined: 2.67
    verbs-listed: 1.23
    subordinates-listed: -0.95
    subordinates-conjoined: -0.42
    clauses-opposed: 0.72
    clauses-conjoined: -0.53
    like-clauses-listed: -0.39
    clauses-listed: -1.53
    phrase-and-clause: -3.3
    clause-and-phrase: -3.36
    unlike-conjuncts: -3.66
    tags-listed: 1.05
    gapping-object: 2.0
    gapping: -3.9
    gapping-adjunct: -4.11
    gapping-without-dash: -3.67
    parenthetic-word-clause: [0.74, -1.58]
    parenthetic-word: [-0.86, -1.78]
    bare-parenthetic-word: -1.68
    parenthetic-source: [-0.35, -2.75]
    parenthetic-verb: -1.42
    parenthetic-phrase: -3.84
    parenthetic-group: -2.19
    brackets: -1.68
    author-after-speech: -0.71
    clauses-juxtaposed: -2.7
    clause-after-stop: -1.7
    clause-after-colon: -1.88
    predicate-after-dash: -1.19
    clause-after-dash: -2.63
    phrase-after-comma: -2.95
    closing-tag: -1.95
    address: [-3.36, -3.07]
    address-to-listener: [-3.1, -1.57]
    mention-clause: 1.55
    mention: 0.13
    interjection-clause: [-1.49, -2.7]
    emoticon-clause: [-0.18, -1.74]
    emoticon: [-1.49, -2.34]
    closing-quote: 1.2
    closing-bracket: 4.13
    final-sign: -2.97
    closing-comma: -0.3
    trailing-comma: -1.32
    inner-stop: -0.81
    trailing-sign: -1.06
    opening-quote: -0.25
    opening-bracket: -1.95
    leading-comma: 0.48
    hyphen: 0.13
    opening-sign: -1.48
    dash: -0.06
    colon: 0.78
    semicolon: 1.61
    leading-dots: -1.41
    other-sign: [-3.19, -2.88]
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
    any-sign: [-0.53, -0.14]
    any-preposition: -0.67
    any-genitive-preposition: [0.32, -2.51]
    any-dative-preposition: [-0.46, -2.39]
    any-accusative-preposition: -1.07
    any-instrumental-preposition: -1.25
    any-locative-preposition: -1.67
    rank-preposition: -0.63
    any-case: -1.87
    any-copula: [-1.21, -1.63]
    any-future: [-2.0, -1.82]
    any-auxiliary: [-1.77, -0.68]
    any-passive-auxiliary: [-1.92, -0.66]
    any-subordinator: -1.12
    any-coordinator: -0.72
    any-expletive: [-0.88, -1.41]
    any-fixed: 0.51
    any-adverb: [0.93, 0.81]
    any-attribute: [-0.61, -0.25]
    any-determiner: [-0.04, -0.23]
    any-numeral: [-0.86, -0.43]
    any-quantity: [-0.83, -1.58]
    any-noun-modifier: [0.86, 0.2]
    any-case-modifier: [0.63, 0.16]
    any-apposition: 0.6
    bare-apposition: 0.88
    any-label: 0.63
    any-flat: -2.31
    any-name: -2.0
    any-foreign: -2.0
    any-compound: -1.88
    any-list-item: -2.04
    any-noun-clause: [-0.36, -1.18]
    any-clause-of-noun: -0.43
    any-relative-clause: -0.45
    any-subject: [-0.32, -0.4]
    any-subject-of-noun: [-0.84, -0.39]
    any-plural-subject: [-0.78, -0.98]
    any-woman-subject: [-1.5, -1.11]
    any-impersonal-subject: [-1.37, -0.74]
    any-passive-subject: [-1.13, -1.22]
    any-clausal-subject: [-1.66, -2.6]
    any-object: [-0.75, -0.83]
    any-genitive-object: [-0.22, -1.13]
    any-quoted-object: -1.77
    any-instrumental-object: [-0.1, -0.68]
    any-indirect-object: [1.0, 0.58]
    any-agent: -2.0
    any-oblique: [1.59, 1.12]
    any-dative-oblique: [-1.0, -1.0]
    any-genitive-oblique: [0.72, 0.64]
    any-complement: [-0.16, -0.95]
    any-agreeing-complement: [-0.9, -0.55]
    any-complement-clause: [-0.53, -1.61]
    any-adverbial-clause: [-0.1, -0.93]
    any-depictive: [-0.09, -0.54]
    any-orphan: [-1.43, -2.03]
    any-conjunct: 0.12
    bare-conjunct: 1.0
    any-unlike-conjunct: 0.05
    any-conjunct-of-clause: 0.08
    any-parataxis: [0.58, -0.28]
    any-discourse: [1.14, 0.75]
    any-address: [-0.32, 0.43]
    any-bare-address: [0.2, 0.31]
    any-dislocated: -2.56
    any-broken-word: -2.47
