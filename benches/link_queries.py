"""The queries of `links.py`: each in hurma's notation, and for spaCy or as a plain script."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

Test = dict[str, Any]


def one_of(attribute: str, *values: str) -> Test:
    return {attribute: values[0] if len(values) == 1 else {"IN": list(values)}}


def dep(*relations: str) -> Test:
    return one_of("DEP", *relations)


def pos(*tags: str) -> Test:
    return one_of("POS", *tags)


def lemma(*lemmas: str) -> Test:
    return one_of("LEMMA", *lemmas)


def has(*features: str) -> Test:
    return {"MORPH": {"IS_SUPERSET": list(features)}}


def query(first: Test, *others: tuple[int, str, Test]) -> list[dict[str, Any]]:
    """Each further node is the number of the one that it starts from, an operator and a test."""
    return [{"RIGHT_ID": "0", "RIGHT_ATTRS": first}] + [
        {"LEFT_ID": str(start), "REL_OP": operator, "RIGHT_ID": str(number), "RIGHT_ATTRS": test}
        for number, (start, operator, test) in enumerate(others, 1)
    ]


NOUN, FINITE = pos("NOUN", "PROPN"), pos("VERB", "AUX") | has("VerbForm=Fin")

# The first three are timed too: a usual query, a narrow one and a wide one.
SPACY = {
    "[;verb;verbform=fin] >nsubj [] >obj [;noun;]": query(
        FINITE, (0, ">", dep("nsubj")), (0, ">", dep("obj") | NOUN)
    ),
    "[принять|иметь] >obj []": query(lemma("принять", "иметь"), (0, ">", dep("obj"))),
    "[;noun;] >amod [;adj;]": query(NOUN, (0, ">", dep("amod") | pos("ADJ"))),
    "[] > []": query({}, (0, ">", {})),
    "[;pron;] <nsubj []": query(pos("PRON") | dep("nsubj"), (0, "<", {})),
    "[] >nsubj:pass []": query({}, (0, ">", dep("nsubj:pass"))),
    "[] >nsubj:* [;propn;]": query({}, (0, ">", {"DEP": {"REGEX": "^nsubj(:|$)"}} | pos("PROPN"))),
    "[] >obj|iobj [;pron;]": query({}, (0, ">", dep("obj", "iobj") | pos("PRON"))),
    "[] >obl ([;noun;case=loc] >case [в|на])": query(
        {}, (0, ">", dep("obl") | NOUN | has("Case=Loc")), (1, ">", dep("case") | lemma("в", "во", "на"))
    ),
    "[;noun;] >nmod ([] >nmod ([] >nmod []))": query(
        NOUN, (0, ">", dep("nmod")), (1, ">", dep("nmod")), (2, ">", dep("nmod"))
    ),
    "[;noun;] >amod [] >amod []": query(NOUN, (0, ">", dep("amod")), (0, ">", dep("amod"))),
    "[;verb;verbform=fin] >> [не]": query(FINITE, (0, ">>", lemma("не"))),
    "[;noun;] >>nummod [;num;]": query(NOUN, (0, ">>", dep("nummod") | pos("NUM"))),
    "[который] << [;common_noun;]": query(lemma("который"), (0, "<<", pos("NOUN"))),
    "[] >++nsubj []": query({}, (0, ">++", dep("nsubj"))),
    "[] >--obj [;noun;]": query({}, (0, ">--", dep("obj") | NOUN)),
    "[;noun;] >+ [;noun;case=gen]": query(NOUN, (0, ">+", NOUN | has("Case=Gen"))),
    "[] >-advmod [не]": query({}, (0, ">-", dep("advmod") | lemma("не"))),
    "[;adj;] <--amod []": query(pos("ADJ") | dep("amod"), (0, "<--", {})),
    "[;adp;] <+ []": query(pos("ADP"), (0, "<+", {})),
    "[;cconj;] . ([] <conj [])": query(pos("CCONJ"), (0, ".", dep("conj")), (1, "<", {})),
    "[если] .. [то]": query(lemma("если"), (0, ".*", lemma("то"))),
    "[;propn;] - [;adp;] -- [;verb;verbform=fin]": query(
        pos("PROPN"), (0, ";", pos("ADP")), (0, ";*", FINITE)
    ),
    "[;inf;] <xcomp ([] >nsubj [;;number=plur]) >obj []": query(
        pos("VERB", "AUX") | has("VerbForm=Inf") | dep("xcomp"),
        (0, "<", {}),
        (1, ">", dep("nsubj") | has("Number=Plur")),
        (0, ">", dep("obj")),
    ),
}


@dataclass(eq=False)
class Word:
    place: int
    upos: str
    feats: dict[str, str]
    relation: str
    head: "Word | None" = None
    dependents: list["Word"] = field(default_factory=list)

    @staticmethod
    def of_rows(rows: list[list[str]]) -> list["Word"]:
        words = [
            Word(place, row[3], dict(pair.split("=") for pair in row[5].split("|") if "=" in pair), row[7])
            for place, row in enumerate(rows)
        ]
        for word, row in zip(words, rows, strict=True):
            if row[6] != "0":
                word.head = words[int(row[6]) - 1]
                word.head.dependents.append(word)
        return words

    def by(self, *relations: str) -> list["Word"]:
        return [word for word in self.dependents if word.relation in relations]

    def below(self) -> Iterator["Word"]:
        for word in self.dependents:
            yield word
            yield from word.below()

    def upward(self) -> Iterator[tuple[str, "Word"]]:
        """Each link from this word to the root, with its head."""
        if self.head:
            yield self.relation, self.head
            yield from self.head.upward()

    def agrees(self, other: "Word", *features: str) -> bool:
        both = [name for name in features if name in self.feats and name in other.feats]
        minor = {"Par": "Gen", "Voc": "Nom"}
        values = ([minor.get(word.feats[name], word.feats[name]) for name in both] for word in (self, other))
        return next(values) == next(values)


def alone(holds: Callable[[Word], object]) -> Callable[[Word], list[tuple[Word]]]:
    return lambda word: [(word,)] if holds(word) else []


# spaCy has no negation, no agreement, no relation on the way up, and no second mention of a node.
PLAIN: dict[str, Callable[[Word], Iterable[tuple[Word, ...]]]] = {
    "[] !< []": alone(lambda word: not word.head),
    "[;common_noun;] !> []": alone(lambda word: word.upos == "NOUN" and not word.dependents),
    "[] >obj [] !>nsubj:* []": lambda word: (
        (word, other)
        for other in word.by("obj")
        if not any(one.relation.split(":")[0] == "nsubj" for one in word.dependents)
    ),
    "[;propn;] !>> [;punct;]": alone(
        lambda word: word.upos == "PROPN" and all(other.upos != "PUNCT" for other in word.below())
    ),
    "[;inf;] !>obl ([] !>case [])": alone(
        lambda word: (
            word.upos in ("VERB", "AUX")
            and word.feats.get("VerbForm") == "Inf"
            and all(other.by("case") for other in word.by("obl"))
        )
    ),
    "[;;case+,number+,gender+] >amod [;;case+,number+,gender+]": lambda word: (
        (word, other) for other in word.by("amod") if word.agrees(other, "Case", "Number", "Gender")
    ),
    "[;;number+] >nsubj [;;number-]": lambda word: (
        (word, other)
        for other in word.by("nsubj")
        if "Number" in other.feats and other.feats["Number"] != word.feats.get("Number")
    ),
    "[;;case+] >conj [] !>conj [;;case+]": lambda word: (
        (word, other)
        for other in word.by("conj")
        if not any(word.agrees(one, "Case") for one in word.by("conj"))
    ),
    "[;adv;] <<acl:relcl []": lambda word: (
        (word, head) for relation, head in word.upward() if word.upos == "ADV" and relation == "acl:relcl"
    ),
    "[] >nsubj [1:] >obj ([] .. [1:])": lambda word: (
        (word, subject, other)
        for subject in word.by("nsubj")
        for other in word.by("obj")
        if other.place < subject.place
    ),
}
