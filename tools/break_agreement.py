#!/usr/bin/env python3
"""Measure whether the strict rules notice bad Russian.

It takes sentences from raw text, breaks one agreement or one governed case in each, and reports how many
still parse with no relaxed rule. Links to break are found in the parser's own trees. The new form is one that
no reading makes right: `книги` is never offered as a wrong case of `книгу`, nor `приняли` for a verb whose
subject could become its object. Even so, a few sentences stay grammatical with another meaning.

usage: break_agreement.py [--count N] [--seed N] [--show] TEXT... -- hurma parse [OPTIONS]
It needs `pip install pymorphy3`.
"""

import argparse
import gzip
import json
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from pymorphy3 import MorphAnalyzer

CASES = {"Nom": "nomn", "Gen": "gent", "Dat": "datv", "Acc": "accs", "Ins": "ablt", "Loc": "loct"}
NUMBERS = {"Sing": "sing", "Plur": "plur"}
GENDERS = {"Masc": "masc", "Fem": "femn", "Neut": "neut"}
PERSONS = {"1": "1per", "2": "2per", "3": "3per"}
# The second genitive and locative count as the first.
ALIASES = {"gen2": "gent", "loc2": "loct", "acc2": "accs"}
# The prepositions that are broken, each with every case that it can take.
PREPOSITIONS = {
    **dict.fromkeys(["без", "для", "до", "из", "около", "от", "после", "у"], {"gent"}),
    **dict.fromkeys(["над", "перед"], {"ablt"}),
    **dict.fromkeys(["на", "о"], {"accs", "loct"}),
    **dict.fromkeys(["за", "под"], {"accs", "ablt"}),
    **dict.fromkeys(["про", "через"], {"accs"}),
    "в": {"accs", "loct"},
    "к": {"datv"},
    "по": {"datv", "accs", "loct"},
    "при": {"loct"},
    "с": {"gent", "accs", "ablt"},
}
SHORTEST, LONGEST = 5, 25
MORPH = MorphAnalyzer()


@dataclass
class Token:
    id: int
    form: str
    lemma: str
    upos: str
    feats: dict[str, str]
    head: int
    relation: str
    relaxed: bool


Sentence = list[Token]
# The token to replace, and the forms that would be wrong in its place.
Breach = tuple[Token, list[str]]


def parse(command: list[str], text: str, form: str) -> list[Sentence]:
    run = subprocess.run(
        [*command, "--input", form, "--format", "json"],
        input=text,
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    return [
        [
            Token(
                row["id"],
                row["form"],
                row["lemma"],
                row["upos"],
                dict(pair.split("=") for pair in (row["feats"] or "").split("|") if "=" in pair),
                row["head"],
                row["deprel"],
                bool(row["relaxed"]) or row["deprel"] == "dep",
            )
            for row in json.loads(line)["tokens"]
        ]
        for line in run.stdout.splitlines()
    ]


def grammemes(token: Token) -> set[str]:
    """Its case, number and person, and its gender if it is singular, in pymorphy's names."""
    feats = token.feats
    gender = GENDERS.get(feats.get("Gender", "")) if feats.get("Number") == "Sing" else None
    person = PERSONS.get(feats.get("Person", ""))
    names = [CASES.get(feats.get("Case", "")), NUMBERS.get(feats.get("Number", "")), gender, person]
    return {name for name in names if name}


def readings(form: str) -> list[set[str]]:
    return [{ALIASES.get(name, str(name)) for name in found.tag.grammemes} for found in MORPH.parse(form)]


def reinflect(token: Token, changes: list[set[str]], is_right: Callable[[set[str]], bool]) -> list[str]:
    """The forms that these changes give, but for those with a reading that would be right."""
    known = [found for found in MORPH.parse(token.form) if found.is_known]
    own = [found for found in known if grammemes(token) <= found.tag.grammemes]
    forms = {new.word for change in changes if own and (new := own[0].inflect(change))}
    return sorted(form for form in forms if not any(map(is_right, readings(form))))


def disagreeing(token: Token, features: list[dict[str, str]]) -> list[str]:
    right = grammemes(token)
    changes = [{value} for feature in features for value in feature.values()]
    return reinflect(token, changes, lambda reading: right <= reading)


def in_other_case(token: Token, allowed: set[str]) -> list[str]:
    return reinflect(token, [{case} for case in CASES.values()], lambda reading: bool(allowed & reading))


def breaches(sentence: Sentence) -> Iterator[tuple[str, Breach]]:
    def below(head: Token) -> set[str]:
        return {token.relation.split(":")[0] for token in sentence if token.head == head.id}

    for token in sentence:
        if token.head == 0:
            continue
        head, relation, case = sentence[token.head - 1], token.relation, token.feats.get("Case")
        # A numeral or a conjunct lets a noun agree in more than one way.
        if {"nummod", "conj"} & (below(token) | below(head) if head.upos == "NOUN" else below(token)):
            continue
        if relation in ("amod", "det") and head.upos == "NOUN" and case:
            yield "attribute", (token, disagreeing(token, [CASES, NUMBERS, GENDERS]))
        elif relation == "acl" and token.feats.get("VerbForm") == "Part" and head.upos == "NOUN" and case:
            yield "participle", (token, disagreeing(token, [CASES, NUMBERS, GENDERS]))
        elif relation.startswith("nsubj") and case == "Nom" and head.upos in ("VERB", "ADJ"):
            accusative = any("accs" in reading for reading in readings(token.form))
            transitive = any("tran" in reading for reading in readings(head.form))
            if "Case" not in head.feats and not (accusative and transitive and "obj" not in below(head)):
                # Я, ты, many names and masculine nouns like врач can be of either gender.
                person = token.upos == "NOUN" and token.feats.get("Animacy") == "Anim"
                either = token.upos == "PROPN" or person and token.feats.get("Gender") == "Masc"
                gendered = "Gender" in token.feats and not either
                others = PERSONS if "Person" in head.feats else GENDERS if gendered else {}
                yield "subject", (head, disagreeing(head, [NUMBERS, others]))
        elif relation == "case" and token.lemma in PREPOSITIONS and head.upos == "NOUN":
            yield "preposition", (head, in_other_case(head, PREPOSITIONS[token.lemma]))
        elif relation == "obj" and case == "Acc" and token.upos == "NOUN":
            # An object may be genitive, and a nominative could be the subject.
            allowed = {"accs", "gent"} if "nsubj" in below(head) else {"accs", "gent", "nomn"}
            yield "object", (token, in_other_case(token, allowed))


def broken(sentence: Sentence, chance: random.Random) -> tuple[str, list[str], int] | None:
    """A kind of breach, chosen evenly among those possible; the sentence's forms with it; its place."""
    found = [(kind, breach) for kind, breach in breaches(sentence) if breach[1]]
    if not found or not SHORTEST <= len(sentence) <= LONGEST:
        return None
    kind = chance.choice(sorted({kind for kind, _ in found}))
    token, forms = chance.choice([breach for other, breach in found if other == kind])
    form = chance.choice(forms)
    form = form.capitalize() if token.form[0].isupper() else form
    return kind, [form if other is token else other.form for other in sentence], token.id - 1


def sample(path: Path, count: int, chance: random.Random) -> list[str]:
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8") as file:
        lines = [line.strip() for line in file if 30 < len(line) < 400]
    return chance.sample(lines, min(count, len(lines)))


def main() -> None:
    options = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    options.add_argument("texts", nargs="+", type=Path, help="raw text, a paragraph or a sentence a line")
    options.add_argument("--count", type=int, default=1000, help="sentences to break")
    options.add_argument("--seed", type=int, default=1)
    options.add_argument("--show", action="store_true", help="list the broken sentences that went unnoticed")
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    arguments, command = options.parse_args(sys.argv[1:split]), sys.argv[split + 1 :] or ["hurma", "parse"]

    chance = random.Random(arguments.seed)
    share = 2 * arguments.count // len(arguments.texts) + 1
    lines = [line for path in arguments.texts for line in sample(path, share, chance)]
    sentences = parse(command, "\n\n".join(lines), "text")
    chance.shuffle(sentences)
    pairs = [(sentence, made) for sentence in sentences if (made := broken(sentence, chance))]
    del pairs[arguments.count :]
    if not pairs:
        sys.exit("the texts have no sentence that could be broken")
    after = parse(command, "".join(" ".join(forms) + "\n" for _, (_, forms, _) in pairs), "tokens")

    tried, strict_before, strict_after = Counter[str](), Counter[str](), Counter[str]()
    for (sentence, (kind, forms, place)), parsed in zip(pairs, after, strict=True):
        unnoticed = not any(token.relaxed for token in parsed)
        for name in (kind, "all"):
            tried[name] += 1
            strict_before[name] += not any(token.relaxed for token in sentence)
            strict_after[name] += unnoticed
        if unnoticed and arguments.show:
            marked = [f"*{form}" if at == place else form for at, form in enumerate(forms)]
            print(kind, parsed[place].relation, " ".join(marked), sep="\t")
    print(f"{'broken':12}{'sentences':>10}{'strict before, %':>18}{'strict after, %':>17}")
    for name in sorted(tried, key=lambda name: (name == "all", name)):
        before, still = (100 * counts[name] / tried[name] for counts in (strict_before, strict_after))
        print(f"{name:12}{tried[name]:10}{before:18.1f}{still:17.1f}")


if __name__ == "__main__":
    main()
