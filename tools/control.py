"""Measure how far the grammar governs the parse.

usage: control.py HURMA GOLD.conllu... [-- OPTION...]
Prints the share of links that the criteria other than `context` decide, the share of relaxed links, the
calibration of `confidence`, what each grammar in grammars/examples changes, and what sizes of weight do.
Options go to `hurma parse`.
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

Token = dict[str, Any]
Sentence = list[Token]
# Whether a grammar is written for the link from a head to a token, as the built-in grammar makes it.
Target = Callable[[Token, Token], bool]

EXAMPLES = Path(__file__).parent.parent / "grammars" / "examples"
TARGETS: dict[str, tuple[str, Target]] = {
    "possessors": (
        "nmod",
        lambda own, head: (
            own["form"].lower().replace("ё", "е") in ("его", "ее", "их")
            and own["deprel"] == "det"
            and own["id"] < head["id"]
        ),
    ),
    "datives": (
        "obl",
        lambda own, head: own["deprel"] == "iobj" and "Case=Dat" in own["feats"] and is_verb(head),
    ),
    "negation": (
        "neg",
        lambda own, head: (
            own["deprel"] == "advmod"
            and own["form"].lower() == "не"
            and is_verb(head)
            and own["id"] < head["id"]
        ),
    ),
    "years": (
        "nummod",
        lambda own, head: (
            own["deprel"] == "amod"
            and head["lemma"] == "год"
            and "NumForm=Digit" in own["feats"]
            and own["id"] < head["id"]
        ),
    ),
}
BINS = 10
# Draws a prepositional group to the noun before it.
PULL = """extends: ru
rules: [{rule: Noun -> Noun PP, head: left, relation: nmod, dependent: tight, weight: %g}]"""
WEIGHTS = (0.3, 1, 3, 10)


def is_verb(token: Token) -> bool:
    return bool(token["upos"] == "VERB")


def follows_a_noun(token: Token, sentence: Sentence) -> bool:
    """Whether it is a verb's prepositional group that starts right after a noun."""
    starts = [other["id"] for other in sentence if other["head"] == token["id"] and other["deprel"] == "case"]
    if token["deprel"] != "obl" or not starts or starts[0] == 1 or not is_verb(sentence[token["head"] - 1]):
        return False
    return sentence[starts[0] - 2]["upos"] in ("NOUN", "PROPN")


def link(token: Token) -> tuple[int, str]:
    return token["head"], token["deprel"].split(":")[0]


def conllu_tokens(text: str) -> list[Token]:
    rows = [line.split("\t") for line in text.splitlines()]
    return [{"head": int(row[6]), "deprel": row[7]} for row in rows if row[0].isdigit()]


def percent(flags: list[bool]) -> str:
    return f"{100 * sum(flags) / max(len(flags), 1):.2f}% ({sum(flags)} of {len(flags)})"


def calibration_error(tokens: list[Token], gold: list[Token]) -> float:
    """The expected calibration error over bins of equal width, in points."""
    gaps = [0.0] * BINS
    for own, true in zip(tokens, gold, strict=True):
        confidence = own["confidence"] or 0.0
        gaps[min(int(confidence * BINS), BINS - 1)] += confidence - (link(own) == link(true))
    return 100 * sum(map(abs, gaps)) / len(tokens)


def main(hurma: str, files: list[str], options: list[str]) -> None:
    def parse(*more: str) -> str:
        command = [hurma, "parse", *files, *options, *more]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    gold = conllu_tokens("".join(Path(file).read_text(encoding="utf-8") for file in files))
    sentences: list[Sentence] = [
        json.loads(line)["tokens"] for line in parse("--format", "json").splitlines()
    ]
    tokens = [token for sentence in sentences for token in sentence]
    alone = conllu_tokens(parse("--k", "distance=0,type=0,lexical=0,preposition=0,reading=0"))
    print(
        "decided by the five other criteria:",
        percent([link(a) != link(b) for a, b in zip(tokens, alone, strict=True)]),
    )
    print("relaxed links:", percent([token["relaxed"] for token in tokens]))
    print("faults:", percent([token["fault"] is not None for token in tokens]))
    print("sentences with no relaxed link:", percent([not any(t["relaxed"] for t in s) for s in sentences]))
    print(f"expected calibration error: {calibration_error(tokens, gold):.2f} points")
    for name, (relation, is_target) in TARGETS.items():
        meant = [own["head"] > 0 and is_target(own, s[own["head"] - 1]) for s in sentences for own in s]
        changed = conllu_tokens(parse("--grammar", str(EXAMPLES / f"{name}.yaml")))
        pairs = list(zip(meant, tokens, changed, strict=True))
        hits = [link(new) == (old["head"], relation) for is_meant, old, new in pairs if is_meant]
        others = [link(new) != link(old) for is_meant, old, new in pairs if not is_meant]
        print(f"{name}: changes {percent(hits)} of its links, and {percent(others)} of the rest")
    groups = [follows_a_noun(token, sentence) for sentence in sentences for token in sentence]
    for weight in WEIGHTS:
        with tempfile.NamedTemporaryFile("w", suffix=".yaml", encoding="utf-8") as grammar:
            grammar.write(PULL % weight)
            grammar.flush()
            changed = conllu_tokens(parse("--grammar", grammar.name))
        moved = [new["deprel"] == "nmod" for is_group, new in zip(groups, changed, strict=True) if is_group]
        print(f"a weight of {weight} draws {percent(moved)} of the groups that follow a noun to it")


if __name__ == "__main__":
    end = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    if end < 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2:end], sys.argv[end + 1 :])
