# The fitted numbers, as `hurma tune` writes them. docs/russian.md gives the commands.
k:
  distance: 0.2
  type: 0.4
  lexical: 0.14
  preposition: 0.13
  reading: 0.2
  context: 1.0
penalty: 4.0
fault: 75.0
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
weights:
  words:
    stray-letter: 1.34
    relative-который: -0.1
    relative-pronoun: 0.05
    relative-adjective: -0.07
    relative-adverb: -0.01
    relative-numeral: 0.0
    personal-pronoun: 0.6
    determiner-as-pronoun: 0.0
    pronoun: 0.62
    partitive: 0.0
    converted-noun: 0.0
    abbreviation: 0.0
    noun: 0.1
    converted-name: -0.2
    name: -0.17
    foreign-word: 0.45
    unit-sign: 0.46
    symbol: 0.01
    short-adjective: 0.0
    converted-adjective: 0.0
    adjective: -0.01
    determiner: -0.71
    numeral: -0.04
    participle: -0.01
    full-быть: -0.62
    reflexive-passive: -1.0
    imperative: -1.0
    verb: -0.99
    auxiliary: 1.32
    converted-adverb: 0.25
    adverb: 0.25
    preposition: -0.68
    converted-coordinator: -1.3
    coordinator: -1.28
    subordinator: 0.72
    particle: 1.08
    interjection: 0.95
    punctuation: -0.02
  roots:
    subordinate-root: -4.71
    full-clause-root: 3.8
    finite-root: 3.79
    verbless-root: 2.04
    nominative-root: -0.08
    infinitive-root: -3.0
    phrase-root: -5.8
    any-root: -2.0
  rules:
    preposition-noun: 4
    preposition-means: 4
    preposition-manner: 2
    preposition-frame: 1
    preposition-link: 2
    link-preposition: 3
    such-as: 1
    complex-subordinator: 4
    subordinator-particle: 1
    that-is: 4
    complex-coordinator: 4
    not-only: 3
    but-also: 1
    either: 1
    fixed-adverb: 3
    как-adverb: 2
    hardly: 4
    at-least: 3
    all-the-more: 2
    so-too: 0
    preposition-adverb: 1
    besides: 0
    fixed-opening: 1
    fixed-phrase: 4
    fixed-idiom: -1
    what-kind: 3
    reciprocal-preposition: 2
    reciprocal-group: 4
    reciprocal: 4
    adjective-counted-noun: -0.48
    small-numeral-governs: -0.1
    numeral-governs: -0.13
    large-number-governs: 0.88
    one-agrees: 0.9
    numeral-agrees: 0.91
    digits-noun: -1.5
    noun-numeral: -2
    sign-numeral: -2.45
    compound-numeral: -1.28
    compound-large-number: -1
    quantity-adjective: 0
    approximate-quantity: 0.41
    quantity-bound: 0.58
    range: 1.67
    ordinal-date: -0.41
    ordinal-noun: -2.23
    day-month: 2.3
    date-year: -0.96
    month-year: -0.62
    date-range: 0
    first-name-surname: 0.3
    name-name: -0.3
    name-undeclined: -1.5
    name-particle: 1
    name-number: 1
    foreign-phrase: 0.48
    title-name: 1.14
    noun-quoted-name: -0.93
    noun-quoted-phrase: -1
    noun-foreign-name: -0.5
    place-name: 0
    noun-name: -0.98
    noun-agreeing-name: -1.14
    noun-number: -2
    hyphenated-apposition: -0.63
    name-after-comma: -1.5
    description-after-name: -1
    apposition-after-dash: -1.5
    isolated-apposition: -1.71
    apposition-after-colon: -2
    bracketed-foreign-name: -1
    bracketed-apposition: -1.28
    bracketed-number: -2
    place-region: -2
    adjective-noun: 1.05
    adjectives-shared-noun: 0
    adjective-conjuncts: -2
    noun-adjective: -1.24
    pronoun-adjective: 0
    determiner-noun: [1.43, -0.74]
    noun-determiner: -0.49
    possessor-noun: 0.36
    который-noun: 0
    noun-possessor: -1.09
    determiner-pronoun: [0.54, -1.24]
    superlative: 1.55
    determiner-adjective: -0.51
    noun-genitive-name: 0.13
    noun-genitive: -0.18
    name-genitive: -1.86
    second-genitive: -1.5
    numeral-genitive: -2
    noun-dative: -0.5
    noun-measure: 0
    measure-quantity: 0
    noun-oblique: -2.61
    noun-infinitive: -1.48
    noun-purpose: -2.28
    noun-adverb: 0.54
    part-of-group: -0.19
    noun-companion: -1
    noun-topic: -0.37
    noun-time: -1.5
    name-prepositional: -1.5
    noun-with: -0.6
    noun-along: -0.6
    noun-goal: -0.8
    noun-location: -0.8
    noun-place: -0.77
    noun-prepositional: -1.46
    noun-isolated-group: -2.18
    noun-as: -1.5
    compound-preposition: 0.47
    phrasal-preposition: 0.71
    preposition-из: -0.68
    preposition-о: 0.03
    preposition-между: 0.26
    preposition-для: -0.1
    preposition-у: -0.1
    preposition-с: 0.5
    preposition-genitive: -0.14
    preposition-dative: 1.15
    preposition-accusative: -0.32
    preposition-instrumental: 0.49
    preposition-locative: 0.1
    по-limit: -0.5
    по-after: 0
    preposition-adverb-of-time: -1
    postposition: 0
    passive-subject: [-0.23, -0.63]
    passive-conjoined-subject: [0, -0.5]
    passive-counted-subject: [-0.5, 0]
    pronoun-subject: [2.63, 0.2]
    first-conjunct-subject: -1.5
    animate-subject: [1.6, 1]
    subject-intransitive: [1.35, 1.6]
    subject-verb: [0.93, -0.23]
    elliptic-subject: [-1.11, -0.93]
    conjoined-subject: [1.3, 1]
    counted-subject: [0.5, 1]
    woman-subject: 0
    что-subject: 0
    genitive-subject: [1.16, 2.05]
    infinitive-subject: [1.33, -0.82]
    verb-depictive: [-1.22, 0.17]
    floating-determiner: -1
    pronoun-object: [-0.28, 0.13]
    infinitive-object: [0, -1.4]
    verb-object: [-0.44, -1.4]
    genitive-object: [-0.48, -1.37]
    negative-object: -0.5
    elliptic-object: -2.06
    governed-object: [-1.13, -0.82]
    dative-object: [-0.68, -0.87]
    dative-pronoun: -0.8
    free-dative: -1.5
    predicative-complement: [-1.0, -1.44]
    short-complement: -1
    name-complement: -1
    copular-complement: 0.5
    passive-agent: [-0.31, -1.06]
    instrumental-object: [-1.0, -1.52]
    reflexive-oblique: 0.5
    verb-time: [0.21, 0.21]
    verb-measure: -1.5
    verb-manner: 0
    verb-bare-oblique: [-1.74, -1.64]
    verb-genitive: -1.7
    verb-prepositional-time: [0.77, 0.88]
    participle-prepositional: [0.62, -1.49]
    verb-prepositional-pronoun: 0.5
    verb-goal: [0.3, -0.1]
    verb-location: [0.3, -0.1]
    verb-prepositional: [0.3, -0.08]
    fronted-group: -0.98
    isolated-group: -1.34
    modal-infinitive: [1, -1.5]
    verb-infinitive: [-0.02, -2.3]
    passive-auxiliary: [1.21, -0.63]
    future: [1.02, 1.1]
    conditional: [-0.61, -1.28]
    negation: 0.29
    auxiliary-negation: 0.3
    constituent-negation: 0.09
    question-particle: 0.2
    enclitic: 0.21
    focus-particle: 0.13
    focus-и: -0.5
    particle-predicate: [-0.63, -2.6]
    particle-phrase: -1.5
    degree-adverb: 0.75
    focus-adverb: 0.26
    question-adverb: 0.2
    adverb-verb: [0.19, -0.94]
    comparative-verb: -2
    adverb-predicate: [-0.36, -1.79]
    adverb-adjective: -1.55
    adverb-noun: -1.61
    fronted-adverb: -2
    isolated-adverb: -2.5
    copula-adjective: [0.56, 0.08]
    copula-noun: [-0.5, -0.34]
    subject-short-adjective: [1.18, 0.5]
    subject-copula: [1.85, -0.27]
    subject-copula-adjective: [1.85, -0.3]
    это-subject: [0.5, -2]
    conjoined-subject-predicate: [0.5, 0]
    counted-subject-predicate: 0
    subject-dash: -0.99
    infinitive-dash: -1
    pronoun-predicate: [-0.7, -2.24]
    subject-long-adjective: -2.07
    noun-predicate: -2.87
    quantity-predicate: -2.5
    subject-possessor: [-1.5, -2.5]
    subject-place: [-3.21, -2.38]
    subject-amount: -1.5
    subject-вот: -1
    subject-after-dash: -2
    subject-after-adjective: -2
    subject-какой: -2
    это-link: -1.24
    experiencer: [-0.93, -1.38]
    adjective-dative: -0.5
    dative-of-greeting: -1
    adverb-governs: -0.83
    predicate-prepositional: [-0.68, -0.61]
    predicate-time: -0.5
    adjective-prepositional: -1.29
    adjective-case: [-1.21, -1.3]
    comparative-genitive: -0.14
    comparison-word: -0.83
    comparison: [-0.52, -1.27]
    participle-attribute: 0.71
    participle-phrase-attribute: -1
    participle-noun: 0.39
    noun-participle: 1.88
    conjuncts-participle: 1
    quantity-participle: 1.5
    noun-bare-participle: -0.82
    noun-isolated-adjective: -2.89
    noun-isolated-attribute: -2.5
    bracketed-participle: -1
    fronted-participle: -1.99
    fronted-participle-clause: -2
    isolated-depictive: -2.5
    fronted-gerund: 1.41
    bare-gerund: -1.5
    verb-gerund: -0.66
    complementiser: 0.91
    purpose-subordinator: 0.5
    correlative-то: -0.78
    subordinator-clause: -0.08
    subordinator-phrase: -2.5
    speech-complement: 0.41
    complement-clause: -1.1
    direct-speech: -2.68
    bare-complement: -2
    subject-clause: -1.68
    fronted-clause: -1.21
    fronted-question: -2.5
    adverbial-clause: -1.8
    pronoun-clause: 0.76
    noun-clause: -2.05
    relative-clause: 1
    conjuncts-relative-clause: 0.5
    woman-relative-clause: -1
    pronoun-relative-clause: 0.5
    adverb-relative-clause: 0
    что-clause: 0
    sentence-relative: -2.5
    coordinator-conjunct: 0.14
    first-coordinator: 0
    paired-coordinator: 0
    adversative-conjunct: 0.09
    names-conjoined: 0.12
    like-nouns-conjoined: 0.3
    nouns-conjoined: -0.01
    like-nouns-listed: -0.6
    nouns-listed: -0.88
    nominals-conjoined: -2.08
    counted-conjoined: -1
    like-groups-conjoined: -0.5
    groups-conjoined: -0.92
    modifiers-conjoined: 1.33
    adverbs-conjoined: -1.58
    et-cetera: 0
    verbs-conjoined: 2.69
    verbs-listed: 1.16
    subordinates-conjoined: -0.3
    clauses-opposed: 0.3
    clauses-conjoined: 0.32
    like-clauses-listed: -0.5
    clauses-listed: -0.76
    phrase-and-clause: -2
    clause-and-phrase: -2.5
    unlike-conjuncts: -2.95
    tags-listed: 0.4
    gapping-object: 0
    gapping: -3
    gapping-adjunct: -3
    gapping-without-dash: -3
    parenthetic-word: [-0.13, -1.73]
    bare-parenthetic-word: -1.5
    parenthetic-source: [-0.5, -2]
    parenthetic-phrase: -2.54
    parenthetic-group: -1.67
    brackets: -1.28
    author-after-speech: -0.12
    clauses-juxtaposed: -2.17
    clause-after-stop: -2
    clause-after-colon: -1.43
    predicate-after-dash: -1
    clause-after-dash: -2.07
    phrase-after-comma: -3
    closing-tag: -2.5
    address: [-2.99, -2.75]
    address-to-listener: -2
    mention: 1.76
    interjection-clause: [-0.21, -1.99]
    emoticon: [-0.95, -2.08]
    closing-quote: 0.14
    closing-bracket: 3.28
    final-sign: -2.4
    closing-comma: -1
    trailing-comma: -0.97
    inner-stop: -0.32
    trailing-sign: -1.26
    opening-quote: 0.55
    opening-bracket: -1.64
    leading-comma: 0.52
    hyphen: 0.22
    opening-sign: -1.14
    dash: -0.15
    colon: 0.66
    semicolon: 1.25
    leading-dots: -3
    other-sign: -3
    any-sign: -1
    any-preposition: -1
    any-genitive-preposition: [-1, -3]
    any-dative-preposition: [-1, -3]
    any-accusative-preposition: -1
    any-instrumental-preposition: -1
    any-locative-preposition: -1
    rank-preposition: -1
    any-case: -2
    any-copula: -2
    any-future: -2
    any-auxiliary: -2
    any-passive-auxiliary: -2
    any-subordinator: -2
    any-coordinator: -2
    any-expletive: -2
    any-fixed: -2
    any-adverb: -0.5
    any-attribute: -2
    any-determiner: -2
    any-numeral: -2
    any-quantity: -2
    any-noun-modifier: -0.5
    any-case-modifier: -0.5
    any-apposition: -0.5
    bare-apposition: -1
    any-label: -1
    any-flat: -2.5
    any-name: -2
    any-foreign: -2
    any-compound: -2.5
    any-list-item: -2.5
    any-noun-clause: -1.5
    any-clause-of-noun: -1.5
    any-relative-clause: -1.5
    any-subject: -1.5
    any-subject-of-noun: -1.5
    any-plural-subject: -1.5
    any-woman-subject: -1.5
    any-impersonal-subject: -2.5
    any-passive-subject: -2
    any-clausal-subject: -2.5
    any-object: -1.5
    any-genitive-object: -2
    any-quoted-object: -2
    any-instrumental-object: -2.5
    any-indirect-object: 0
    any-agent: -2
    any-oblique: 0
    any-genitive-oblique: -2
    any-complement: -1.5
    any-agreeing-complement: -2
    any-complement-clause: -1.5
    any-adverbial-clause: -1.5
    any-depictive: -2.5
    any-orphan: -2.5
    any-conjunct: -0.5
    bare-conjunct: -1
    any-unlike-conjunct: -1
    any-conjunct-of-clause: -1
    any-parataxis: -0.5
    any-discourse: -1
    any-address: -1
    any-bare-address: -1
    any-dislocated: -3
    any-broken-word: -3
