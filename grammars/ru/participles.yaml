# Participles, detached adjectives and gerunds.
#
# A participle agrees with its noun as an adjective does, however far from it it stands. Alone before the noun it is
# `amod`; with dependents, or after the noun, it is `acl`. A gerund is an `advcl` of the predicate.

rules:
  - name: participle-attribute
    rule: NP -> PartP NP
    head: right
    relation: amod
    governor: noun
    dependent: {has: word}
    agree: [Case, Number, Gender, Animacy]
    layer: attribute
    example: спящий ребёнок
  - name: participle-phrase-attribute
    rule: NP -> PartP NP
    head: right
    relation: amod
    governor: noun
    dependent: tight
    agree: [Case, Number, Gender, Animacy]
    layer: attribute
    example: крепко спящий ребёнок
  - name: participle-noun
    rule: NP -> PartP NP
    head: right
    relation: acl
    governor: noun
    dependent: tight
    agree: [Case, Number, Gender, Animacy]
    layer: attribute
    example: построенный отцом дом
  - name: noun-participle
    rule: Noun -> Noun PartP
    head: left
    relation: acl
    dependent: isolated
    agree: [Case, Number, Gender, Animacy]
    layer: clause
    example: дом, построенный отцом
  - name: conjuncts-participle
    rule: Noun -> Noun PartP|AP
    head: left
    relation: acl
    governor: {has: conjoined}
    dependent: {is: isolated, Number: Plur, Case: any}
    agree: Case
    layer: clause
    example: дом и сарай, построенные отцом
  - name: quantity-participle
    rule: Noun -> Noun PartP|AP
    head: left
    relation: acl
    governor: {has: quantity}
    dependent: {is: isolated, Number: Plur, Case: Gen}
    layer: clause
    example: пять домов, построенных отцом
  - name: noun-bare-participle
    rule: Noun -> Noun PartP
    head: left
    relation: acl
    dependent: tight
    agree: [Case, Number, Gender, Animacy]
    layer: group
    example: люди живущие здесь
  - name: noun-isolated-adjective
    rule: Noun -> Noun AP
    head: left
    relation: acl
    dependent: {is: isolated, Case: any}
    agree: [Case, Number, Gender, Animacy]
    layer: clause
    example: дом, похожий на замок
  - name: noun-isolated-attribute
    rule: Noun -> Noun AP
    head: left
    relation: amod
    dependent: {is: isolated, POS: ADJ, Case: any}
    agree: [Case, Number, Gender, Animacy]
    layer: clause
    example: дом, старый и тёмный
  - name: bracketed-participle
    rule: Noun -> Noun PartP
    head: left
    relation: acl
    dependent: {is: whole, has: bracket}
    agree: [Case, Number, Gender]
    example: дом (построенный отцом)
  - name: fronted-participle
    rule: NP -> PartP|AP NP
    head: right
    relation: acl
    dependent: {is: fronted, Case: Nom, not: [clause, subordinator]}
    governor: {Case: Nom}
    agree: [Number, Gender]
    layer: group
    example: утомлённый дорогой, он уснул
  - name: fronted-participle-clause
    rule: VP -> PartP|AP VP
    head: right
    relation: advcl
    dependent: {is: fronted, Case: Nom, not: [clause, subordinator]}
    governor: finite
    agree: [Number, Gender]
    layer: clause
    example: утомлённый дорогой, уснул
  - name: isolated-depictive
    rule: VP -> VP AP|PartP
    head: left
    relation: advcl
    governor: finite
    dependent: {is: isolated, Case: Nom}
    agree: [Number, Gender]
    layer: clause
    example: уснул, утомлённый дорогой
  - name: fronted-gerund
    rule: Phrase -> VP Phrase
    head: right
    relation: advcl
    governor: able
    dependent: {is: fronted, VerbForm: Conv}
    pass: wh
    layer: clause
    example: прочитав письмо, ушёл
  - name: bare-gerund
    rule: Verbal -> VP Verbal
    head: right
    relation: advcl
    dependent: {is: whole, VerbForm: Conv, not: conjunction}
    layer: clause
    example: не спеша ушёл
  - name: verb-gerund
    rule: Phrase -> Phrase VP
    head: left
    relation: advcl
    governor: able
    dependent: {is: whole, VerbForm: Conv, not: conjunction}
    layer: clause
    example: ушёл, хлопнув дверью
