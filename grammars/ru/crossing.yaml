# Links that cross others: a word is cut off from its head by a higher one.
#
# In книгу он хотел прочитать, хотел stands between книгу and прочитать. Each rule here attaches the word to the one
# in between, and `lower` names the way down to its real head. The rule's `agree` is with that head. Only the common
# kinds are here: the dependents of an infinitive, and the two halves of a noun group with a verb between them.

categories:
  Predicate: [VP, AP, AdvP]

conditions:
  # A word that an infinitive can depend on.
  takes-infinitive: {any: [{POS: VERB}, {Variant: Short}, {Use: Predicative}, {Degree: Cmp}]}

rules:
  # ---- Before a modal word, what belongs to its infinitive; or the reverse
  - name: raised-object
    rule: Predicate -> NP Predicate
    head: right
    order: either
    relation: obj
    governor: takes-infinitive
    dependent: {is: argument, any: [{Case: [Acc, Par]}, {Case: Gen, PronType: Neg}]}
    lower: {path: [xcomp|csubj, xcomp|csubj xcomp], category: VP, when: {is: transitive, not: object}}
    pass: wh
    layer: clause
    example: [книгу хотел прочитать, "книга, которую он хотел прочитать"]
  - name: raised-genitive-object
    rule: Predicate -> NP Predicate
    head: right
    order: either
    relation: obj
    governor: {is: takes-infinitive, any: [{has: negated}, {lemma: нельзя}]}
    dependent: {is: argument, Case: Gen}
    lower: {path: xcomp|csubj, category: VP, when: {is: transitive, not: object}}
    pass: wh
    layer: clause
    example: слов не мог найти
  - name: raised-indirect-object
    rule: Predicate -> NP Predicate
    head: right
    order: either
    relation: iobj
    governor: takes-infinitive
    dependent: {is: argument, Case: [Dat, Ins]}
    lower: {path: xcomp|csubj, category: VP, when: {any: [sated, {lemma: [$dative-verbs, $instrumental-verbs]}]}}
    pass: wh
    layer: clause
    example: брату хотел помочь
  - name: raised-group
    rule: Predicate -> PP Predicate
    head: right
    order: either
    relation: obl
    governor: takes-infinitive
    dependent: tight
    lower: {path: xcomp|csubj, category: VP}
    pass: wh
    layer: clause
    example: от ответа хотел уйти
  - name: raised-adverb
    rule: Predicate -> AdvP Predicate
    head: right
    relation: advmod
    governor: takes-infinitive
    dependent: {is: tight, has: wh}
    lower: {path: xcomp|csubj, category: VP}
    pass: wh
    layer: clause
    example: куда хочешь поехать

  # ---- A noun group in two halves
  - name: split-adjective
    rule: VP -> AP|PartP VP
    head: right
    order: either
    relation: amod
    dependent: {is: tight, POS: [ADJ, VERB], Case: any}
    agree: [Case, Number, Gender]
    lower: {path: nsubj|obj|iobj|obl, category: NP, when: {POS: [NOUN, PROPN]}}
    layer: clause
    example: белая летела птица
  - name: split-determiner
    rule: VP -> AP VP
    head: right
    order: either
    relation: det
    dependent: {is: tight, POS: DET, Case: any}
    agree: [Case, Number, Gender]
    lower: {path: [nsubj|obj|iobj|obl, xcomp|csubj obj], category: NP, when: {POS: [NOUN, PROPN]}}
    pass: wh
    layer: clause
    example: [какую купил машину, какую ты хочешь купить машину]
  - name: split-genitive
    rule: VP -> NP VP
    head: right
    order: either
    relation: nmod
    dependent: {is: tight, POS: [NOUN, PROPN], Case: Gen}
    lower: {path: nsubj|obj, category: NP, when: {POS: NOUN, not: genitive}}
    layer: clause
    example: весны раздался голос
  - name: split-clause
    rule: VP -> VP Phrase
    head: left
    relation: acl:relcl
    dependent: relative
    agree: [{Number: wh.Number, Gender: wh.Gender}]
    lower: {path: nsubj|obj|obl, category: Noun}
    layer: clause
    example: человек пришёл, которого ждали
  - name: split-consequence
    rule: VP -> VP Phrase
    head: left
    relation: advcl
    dependent: {is: [whole, able], has: [comma, subordinator], not: conjunction}
    lower: {path: [advmod, advmod advmod], category: AdvP, when: {lemma: [так, настолько, столько]}}
    layer: clause
    example: так шумел, что все проснулись
