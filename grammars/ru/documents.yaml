# Documents: references, list numbers, footnote marks, rates, abbreviated phrases, and names from a lexicon.
#
# Most of these are told by a token's neighbours before any syntax, and come with a reading of their own
# (docs/lexicon.md). Each such reading gets a category that only the rules here take, so its link is certain.
#
#   Label    a number that names a thing and counts nothing: ст. 15 ГК. It hangs on the noun before it
#   Round    a number that stays as it is before the last word of an ordinal: в сорок шестом году
#   Marker   the number or letter of a list item, or the number of a footnote
#   Per      the second unit of a rate: км/ч. With its slash it is a Rate
#   Either   the second conjunction of и (или), with its signs
#   Tail     a later letter of т. к., т. е., т. д., т. п. and в т. ч. It hangs on the first word as `fixed`

words:
  - {name: label, category: Label, when: {POS: NUM, Use: Substantive, NumForm: Digit}}
  - {name: round-number, category: Round, when: {POS: NUM, Use: Substantive, NumForm: Word, Source: Rule}}
  - {name: marker, category: Marker, when: {POS: NUM, Use: Parenthetic, Source: Rule}}
  - {name: second-unit, category: Per, when: {POS: NOUN, Abbr: "Yes", Use: Substantive}}
  - {name: phrase-letter, category: Tail, when: {Abbr: "Yes", lemma: [как, быть, далее, подобный, тот]}}
  # A letter that its neighbours show to be a noun: в XIX в.
  - {name: noun-letter, category: NP, when: {POS: NOUN, Abbr: "Yes", Source: Rule, form: [в, к, о, с]}, set: {Person: 3}}

rules:
  # ---- References
  - name: noun-label
    rule: Noun -> Noun Label
    head: left
    relation: nummod
    dependent: {not: [comma, dash, conjunction]}
    layer: word
    example: ["по ст. 15 ГК", "в пункте 2 статьи 5"]
  - name: label-comma
    rule: Label -> Punct Label
    head: right
    relation: punct
    dependent: {form: ","}
    once: comma
    example: статьи 5, 7
  - name: label-dash
    rule: Label -> Punct Label
    head: right
    relation: punct
    dependent: {form: $dashes}
    once: dash
    example: статьи 5 — 7
  - name: label-coordinator
    rule: Label -> Conj Label
    head: right
    relation: cc
    once: conjunction
    example: статьи 5 и 7
  - name: labels-conjoined
    rule: Label -> Label Label
    head: left
    relation: conj
    governor: {not: [comma, conjunction, dash]}
    dependent: {any: [{has: comma}, {has: conjunction}]}
    example: статьи 5, 7 и 9
  - name: label-range
    rule: Label -> Label Label
    head: left
    relation: nmod
    governor: {not: [dash]}
    dependent: {has: dash}
    example: статьи 5 — 7

  # ---- Ordinals in words
  - name: round-ordinal
    rule: AP -> Round AP
    head: right
    relation: compound
    governor: {POS: ADJ}
    layer: word
    example: в тысяча девятьсот сорок шестом году

  # ---- List numbers and footnote marks
  - name: item-sign
    rule: Marker -> Marker Punct
    head: left
    relation: punct
    governor: {not: [bracket, comma]}
    dependent: {form: [".", ")"]}
    once: stop
    example: 1. Вымойте овощи
  # `final` keeps what has the first number from being a dependent, so that number hangs on the root.
  - name: first-item
    rule: Content -> Marker Content
    head: right
    relation: discourse
    dependent: {has: stop, Place: First}
    mark: final
    layer: edge
    example: 1. Вымойте овощи
  - name: later-item
    rule: Content -> Marker Content
    head: right
    relation: discourse
    dependent: {has: stop}
    layer: edge
    example: "купите: 1) хлеб; 2) соль"
  - name: footnote-opening
    rule: Marker -> Punct Marker
    head: right
    relation: punct
    dependent: {form: "["}
    once: bracket
    example: "завод[5] стоит"
  - name: footnote-comma
    rule: Marker -> Punct Marker
    head: right
    relation: punct
    governor: {has: word}
    dependent: {form: [",", $dashes]}
    mark: comma
    example: "завод[5, 6] стоит"
  - name: footnotes-conjoined
    rule: Marker -> Marker Marker
    head: left
    relation: conj
    governor: {has: bracket}
    dependent: {has: comma}
    example: "завод[5, 6] стоит"
  - name: footnote-closing
    rule: Marker -> Marker Punct
    head: left
    relation: punct
    governor: {has: bracket}
    dependent: {form: "]"}
    once: trailing
    example: "завод[5] стоит"
  - name: footnote
    rule: Content -> Content Marker
    head: left
    relation: parataxis
    dependent: {any: [{has: trailing}, {has: word, Place: [none, Last]}]}
    example: ["завод[5] стоит", "Завод закрыли.¹"]

  # ---- Rates
  - name: rate-slash
    rule: Rate -> Punct Per
    head: right
    relation: punct
    dependent: {form: /}
    example: 60 км/ч
  - name: rate
    rule: Content -> Content Rate
    head: left
    relation: nmod
    layer: word
    example: 60 км/ч

  # ---- Abbreviated phrases
  - name: abbreviated-conjunction
    rule: Sub -> Sub|NP|AdvP Tail
    head: left
    relation: fixed
    governor: {Abbr: "Yes", lemma: [так, то]}
    dependent: {lemma: [как, быть]}
    mark: fixed
    set: {Case: none, Number: none, Gender: none}
    unmark: stop
    example: ["ушёл, т. к. устал", "устал, т. е. не придёт"]
  - name: and-so-on
    rule: AdvP -> NP|AdvP Tail
    head: left
    relation: fixed
    governor: {Abbr: "Yes", lemma: [так, то]}
    dependent: {lemma: [далее, подобный]}
    mark: fixed
    set: {Case: none, Number: none, Gender: none}
    unmark: stop
    example: [столы и т. д., столы и т. п.]
  - name: including-opening
    rule: Opening -> Prep Tail
    head: left
    relation: fixed
    dependent: {lemma: тот}
    example: города, в т. ч. Тула
  # Some treebanks make a token of the full stop.
  - name: including-stop
    rule: Opening -> Opening Punct
    head: left
    relation: punct
    dependent: {form: ".", Glued: Left}
  - name: including
    rule: AdvP -> Opening NP
    head: left
    relation: fixed
    dependent: {has: word, lemma: число, Abbr: "Yes"}
    mark: fixed
    example: города, в т. ч. Тула

  # ---- и (или), и/или. The network has seldom seen them, so the weight outbids it.
  - name: or-opening
    rule: Either -> Punct Conj
    head: right
    relation: punct
    governor: {has: word, form: [или, либо]}
    dependent: {form: ["(", /], Glued: Right}
    example: орган и (или) лицо
  - name: or-closing
    rule: Either -> Either Punct
    head: left
    relation: punct
    dependent: {form: ")"}
    once: trailing
    example: орган и (или) лицо
  - name: and-or
    rule: Conj -> Conj Either
    dependent: {form: [или, либо]}
    head: left
    relation: conj
    governor: {has: word, form: и}
    example: ["орган и (или) лицо", орган и/или лицо]

  # ---- Names from a lexicon. Their words are `Glued` on the side of the one that heads the name, and
  # need not agree with it: с Яндекс Станцией Мини.
  - name: name-opening
    rule: NP -> NP NP
    head: right
    relation: compound
    dependent: {has: word, Glued: Right, Case: [Nom, none], not: Shape=Sign}
    layer: word
  - name: name-continuation
    rule: Noun -> Noun NP|AP|AdvP|NumP|VP|Particle|Interjection
    head: left
    relation: flat:name
    dependent: {has: word, Glued: Left, Case: [Nom, none], not: Shape=Sign}
