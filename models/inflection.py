"""What a word form can be, and other forms of it."""

from collections import defaultdict
from functools import cache

import rumorph

from trees import Tree, Word, dependents

_DICTIONARY = rumorph.Analyzer()
NOUNS = ("NOUN", "PROPN", "PRON")


class Unfit(Exception):
    """This sentence cannot be changed in this way."""


@cache
def _analyses(form: str) -> list[rumorph.Analysis]:
    return list(_DICTIONARY.analyze(form))


@cache
def readings(form: str) -> list[dict[str, str]]:
    """The features of each reading. A form that shows no case can be in any."""
    return [
        analysis.feats
        for analysis in _analyses(form)
        if "VerbForm" not in analysis.feats or "Case" in analysis.feats
    ]


def grammemes(form: str) -> dict[str, float]:
    """Each grammeme that a form can have, with its probability."""
    shares: defaultdict[str, float] = defaultdict(float)
    for analysis in _analyses(form):
        for name, value in {"POS": analysis.pos, **analysis.feats}.items():
            shares[f"{name}={value}"] += analysis.prob
    return shares


def agree(one: dict[str, str], other: dict[str, str], *names: str) -> bool:
    """Whether two sets of features are the same in those of `names` that both have."""
    plural = "Plur" in (one.get("Number"), other.get("Number"))
    compared = (name for name in names if name in one and name in other and not (plural and name == "Gender"))
    return all(one[name] == other[name] for name in compared)


def can_be(word: Word, feats: dict[str, str], *names: str) -> bool:
    return any(agree(reading, feats, *names) for reading in readings(word.form))


def can_be_subject(word: Word, verb: Word) -> bool:
    wanted = verb.feats | {"Case": "Nom"}
    options = ({"Person": "3"} | reading for reading in readings(word.form))
    return any(agree(option, wanted, "Case", "Number", "Gender", "Person") for option in options)


def _fold(text: str) -> str:
    return text.lower().replace("ё", "е")


def reinflect(word: Word, **changes: str | None) -> None:
    """Puts a word into the form with these features. `None` takes a feature away."""
    feats = {name: value for name, value in (word.feats | changes).items() if value is not None}
    if feats.get("Number") == "Plur" and word.upos not in NOUNS:
        feats.pop("Gender", None)
    names = ("Case", "Number", "Gender", "Person", "Tense", "VerbForm", "Mood", "Degree", "Aspect")
    for own in _analyses(word.form):
        if (
            own.source != "dictionary"
            or _fold(own.lemma) != _fold(word.lemma)
            or not agree(own.feats, word.feats, *names)
        ):
            continue
        for other in own.forms():
            found = other.feats
            same_kind = all(
                found.get(name) == own.feats.get(name) for name in ("Variant", "Voice", "Abbr", "Degree")
            )
            shown = all(name in found for name in ("Case", "Number", "Tense") if name in feats)
            if same_kind and shown and agree(found, feats, "Animacy", *names):
                form = other.word if "ё" in word.form else other.word.replace("ё", "е")
                word.form = form.capitalize() if word.form[0].isupper() else form
                word.feats = found
                return
    raise Unfit


def concord(noun: Word) -> dict[str, str | None]:
    """What a word that agrees with a noun takes from it, but for the case."""
    if "Number" not in noun.feats or noun.feats["Number"] == "Sing" and "Gender" not in noun.feats:
        raise Unfit
    return {name: noun.feats.get(name) for name in ("Number", "Gender", "Animacy")}


def reinflect_group(tree: Tree, noun: Word, **changes: str) -> None:
    """Reinflects a common noun with its attributes."""
    if noun.upos != "NOUN" or dependents(tree, noun, "nummod", "appos", "flat", "acl", "conj", "compound"):
        raise Unfit
    reinflect(noun, **changes)
    for attribute in dependents(tree, noun, "amod", "det"):
        if dependents(tree, attribute, "conj"):
            raise Unfit
        if "Case" in attribute.feats:
            reinflect(attribute, Case=noun.feats["Case"], **concord(noun))


def reinflect_predicate(tree: Tree, verb: Word, subject: Word, past: bool = False) -> None:
    """Makes a lone finite verb agree with a subject in the third person."""
    complements = dependents(tree, verb, "xcomp")
    if (
        verb.feats.get("Mood") != "Ind"
        or dependents(tree, verb, "conj", "aux", "cop")
        or any("Case" in word.feats for word in complements)
        or subject.feats.get("Person", "3") != "3"
    ):
        raise Unfit
    wanted = concord(subject)
    if past or verb.feats.get("Tense") == "Past":
        reinflect(verb, Tense="Past", Person=None, Number=wanted["Number"], Gender=wanted["Gender"])
    else:
        reinflect(verb, Person="3", Number=wanted["Number"])
