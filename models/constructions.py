"""Write training trees for constructions that the treebanks have too few of.

Each is put together from the clauses and phrases of parsed text, so its words vary as those of text do,
and its links are known from how it was made. Where a construction has a look-alike, that is made too.
"""

import argparse
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from random import Random

from inflection import Unfit, agree, can_be, can_be_subject, concord, reinflect, reinflect_group
from phrases import (
    detached,
    entries,
    hang,
    insert_after,
    looked_up,
    need,
    new,
    remove,
    signs,
    spelled_out,
    substitute,
    top,
)
from stock import Stock, is_finite, role
from trees import Tree, Word, conllu, dependents, is_projective, phrase, read

PROMOTION = ["nsubj", "obj", "iobj", "obl"]
"""The order in which UD lets a dependent stand in for a verb that is left out."""
LISTS: defaultdict[str, list[list[str]]] = defaultdict(list)
for _line in Path(__file__).with_suffix(".tsv").read_text(encoding="utf-8").splitlines():
    if _line and not _line.startswith("#"):
        LISTS[_line.split("\t")[0]].append(_line.split("\t")[1].split())


def member(tree: Tree, relation: str) -> Word | None:
    """The first dependent of the root with this relation."""
    return next(iter(dependents(tree, top(tree), relation)), None)


def is_person(word: Word) -> bool:
    return word.upos in ("NOUN", "PROPN") and word.feats.get("Animacy") == "Anim"


def is_thing(word: Word | None) -> bool:
    return word is not None and word.upos == "NOUN" and word.feats.get("Animacy") == "Inan"


def is_plain(tree: Tree, noun: Word) -> bool:
    """Whether a noun has a case, and nothing but a preposition and attributes before it."""
    others = dependents(tree, noun)
    before = all(
        word.base in ("case", "amod", "det") and tree.index(word) < tree.index(noun) for word in others
    )
    # A bare `obl` tells the time or the manner, as few nouns can.
    if dependents(tree, noun, "case"):
        return before and noun.feats.get("Case") in ("Gen", "Dat", "Acc", "Ins", "Loc")
    return before and noun.base != "obl" and noun.feats.get("Case") in ("Nom", "Gen", "Dat", "Acc", "Ins")


def is_transitive(tree: Tree) -> bool:
    direct = member(tree, "obj")
    plain = direct and direct.feats.get("Case") == "Acc" and not dependents(tree, direct, "nummod", "case")
    return bool(plain) and is_finite(top(tree)) and not member(tree, "xcomp") and not member(tree, "aux")


def boundaries(tree: Tree) -> list[int]:
    """The places between the members of a clause, where a remark can stand."""
    root = top(tree)
    parts = [word for word in dependents(tree, root) if word.upos not in ("PART", "AUX", "PUNCT")]
    ends = [tree.index(phrase(tree, word)[-1]) + 1 for word in parts if tree.index(word) < tree.index(root)]
    return [*ends, tree.index(root) + 1] if not ends and tree[-1] is not root else ends


class Maker:
    """Each public method makes one sentence with no capital and no last sign, or raises `Unfit`."""

    def __init__(self, stock: Stock, random: Random) -> None:
        self.stock, self.random = stock, random

    def _chance(self, share: float) -> bool:
        return self.random.random() < share

    def _any(self, trees: list[Tree]) -> Tree:
        need(trees)
        return detached(self.random.choice(trees))

    def _clause(self, name: str = "", test: Callable[[Tree], object] = bool) -> Tree:
        return self._any(self.stock.where(name, self.stock.clauses, test))

    def _listed(self, name: str) -> str:
        return self.random.choice(self.random.choice(LISTS[name]))

    def _host(self, name: str, test: Callable[[Word], bool]) -> tuple[Tree, Word]:
        """A clause, and a plain noun of it that passes the test."""

        def nouns(tree: Tree) -> list[Word]:
            return [word for word in tree if word.head and test(word) and is_plain(tree, word)]

        tree = self._clause(name, nouns)
        return tree, self.random.choice(nouns(tree))

    def _group(self, animacy: str, case: str, **feats: str) -> Tree:
        wanted = {"Animacy": animacy, **feats}
        groups = self.stock.where(
            str(wanted), self.stock.groups, lambda words: wanted.items() <= words[-1].feats.items()
        )
        group = self._any(groups)
        reinflect_group(group, group[-1], Case=case)
        return group

    def _rename(self, tree: Tree, noun: Word, form: str) -> Word:
        """Puts a listed noun in the place of another, so that a subject still agrees."""
        upos, kinds = ("PROPN", ["Geo", "Giv"]) if form.istitle() else ("NOUN", [None])
        kind = next((kind for kind in kinds if entries(form, upos, kind)), None)
        word = looked_up(form, upos, kind, Case=noun.feats["Case"])
        if noun.base == "nsubj" and noun.head:
            need(is_finite(noun.head) and agree(word.feats, noun.head.feats, "Number", "Gender"))
        return substitute(tree, noun, [word])

    def _impersonal(self) -> Tree:
        """`заказ отменили`"""
        tree = self._clause("thing done", lambda each: is_transitive(each) and is_thing(member(each, "obj")))
        verb = top(tree)
        need(
            verb.feats.get("Mood") == "Ind"
            and not any(word.lemma in ("свой", "себя", "сам") for word in tree)
        )
        for subject in dependents(tree, verb, "nsubj"):
            remove(tree, subject)
        reinflect(verb, Tense="Past", Number="Plur", Person=None, Gender=None)
        direct = dependents(tree, verb, "obj")[0]
        need(not can_be_subject(direct, verb))
        return [*remove(tree, direct), *tree]

    def _command(self, verb: str, noun: Word) -> Tree:
        """`купи хлеб`, or less often `купила хлеб` and `надо купить хлеб`."""
        number, chance = self.random.choice(["Sing", "Sing", "Plur"]), self.random.random()
        if chance < 0.15:
            modal, word = new("надо", "VERB"), looked_up(verb, "VERB")
            return [modal, *hang([word], modal, "csubj"), *hang([noun], word, "obj")]
        past = {"Tense": "Past", "Gender": self.random.choice(["Masc", "Fem"])}
        shape = past if chance < 0.4 else {"Mood": "Imp", "Person": "2"}
        word = looked_up(verb, "VERB", VerbForm="Fin", Number=number, **shape)
        return [word, *hang([noun], word, "obj")]

    # ---- What stands beside a clause

    def broken_speech(self) -> Tree:
        """`— Завтра, — сказал капитан, — мы выходим в море`"""
        if self._chance(0.2):
            # Two whole clauses: the first is the head.
            tree, second = self._clause(), self._clause()
            at = len(tree)
            tree += hang(second, top(tree), "parataxis")
        else:
            tree = self._any(self.stock.sentences) if self._chance(0.4) else self._clause()
            need(boundaries(tree) and len(tree) <= 12)
            at = self.random.choice(boundaries(tree))
            for comma in [word for word in tree[at - 1 : at + 1] if word.form == ","]:
                at -= tree.index(comma) < at
                remove(tree, comma)
            need(0 < at < len(tree))
        root, author = top(tree), self._any(self.stock.authors)
        verb, dash = top(author), self.random.choice("———–-")
        between = "," if self._chance(0.15) else f", {dash}"
        tree[at:at] = [*signs(between, verb), *hang(author, root, "parataxis"), *signs(between, verb)]
        if self._chance(0.25):
            return [*signs("«", root), *tree, *signs("»", root)]
        return [*signs(dash if self._chance(0.8) else "", root), *tree]

    def bare_parenthetical(self) -> Tree:
        """`автобус к сожалению уже ушёл`"""
        tree = (
            self._impersonal()
            if self._chance(0.15)
            else self._verdict()
            if self._chance(0.1)
            else self._clause()
        )
        listed = self._chance(0.45)
        aside = (
            spelled_out(self.random.choice(LISTS["asides"]))
            if listed
            else self._any(self.stock.parentheticals)
        )
        at = self.random.choice([0, *(at for at in boundaries(tree) * 2 if at <= tree.index(top(tree)))])
        tree[at:at] = hang(aside, top(tree), "parataxis")
        return tree

    def run_on(self) -> Tree:
        """`купила платье дочка довольна`"""
        tree = self._clause("short", lambda each: len(each) <= 5 and is_finite(top(each)))
        subject = member(tree, "nsubj")
        if subject and len(tree) > 2 and (subject.upos == "PRON" or self._chance(0.4)):
            need(top(tree).feats.get("Gender") != "Neut" and (is_person(subject) or subject.upos == "PRON"))
            remove(tree, subject)
        for _ in range(1 + self._chance(0.2)):
            if self._chance(0.25):
                later = self._verdict()
            elif self._chance(0.25):
                later = self._clause("state", lambda each: len(each) <= 4 and top(each).upos == "ADJ")
            else:
                later = self._clause(
                    "opens with subject", lambda each: len(each) <= 4 and each[0].base == "nsubj"
                )
            # The treebanks call such clauses either.
            top(later).relations = {"conj": 0.5, "parataxis": 0.5}
            tree += hang(later, top(tree), self.random.choice(["conj", "parataxis"]))
        return tree

    # ---- Coordination

    def _series(self) -> tuple[Tree, Word, list[Tree]]:
        """A clause, a noun of it, and the conjuncts that are yet to follow that noun."""
        forms = self.random.sample(
            self.random.choice(LISTS["series"]), self.random.choice([2, 3, 3, 3, 4, 4, 5])
        )
        if self._chance(0.45) and forms[0].islower():
            tree = self._command(self._listed("fetching"), looked_up(forms[0], "NOUN", Case="Acc"))
            first = tree[-1]
        else:
            kind = "Geo" if entries(forms[0], "PROPN", "Geo") and forms[0].istitle() else None
            animacy = "Anim" if forms[0].istitle() and not kind else "Inan"
            animacy = (
                looked_up(forms[0], "NOUN").feats.get("Animacy", "Inan") if forms[0].islower() else animacy
            )
            tree, noun = self._host(
                f"{kind} {animacy}",
                lambda word: word.feats.get("NameType") == kind and word.feats.get("Animacy") == animacy
                and word.upos in ("NOUN", "PROPN") and word.base in PROMOTION,
            )  # fmt: skip
            need(len(tree) <= 6)
            first = self._rename(tree, noun, forms[0])
        kind, case = first.feats.get("NameType"), first.feats["Case"]
        later = [looked_up(form, first.upos, kind, Case=case) for form in forms[1:]]
        return tree, first, [hang([word], first, "conj") for word in later]

    def _conjoined(self) -> tuple[Tree, Word]:
        """A sentence of the text with short conjuncts of one kind, and the first of them."""

        def firsts(tree: Tree) -> list[Word]:
            return [
                word
                for word in tree
                if (later := dependents(tree, word, "conj"))
                and tree.index(later[-1]) - tree.index(word) <= 2.5 * len(later)
                and all(each.upos == word.upos and not dependents(tree, each, "nsubj") for each in later)
            ]

        tree = self._any(self.stock.where("conjoined", self.stock.sentences, firsts))
        need(len(tree) <= 12)
        return tree, self.random.choice(firsts(tree))

    def bare_series(self) -> Tree:
        """`купи молоко хлеб сыр яйца`"""
        if self._chance(0.15):
            tree, first = self._conjoined()
            need(len(dependents(tree, first, "conj")) > 1)
            return [word for word in tree if word.form != ","]
        tree, first, later = self._series()
        # Of two nouns alone, the second had better not look like a genitive.
        need(len(later) > 1 or not can_be(later[0][0], {"Case": "Gen"}, "Case"))
        if len(later) > 1 and self._chance(0.4):
            later[-1][:0] = hang([new(self.random.choice(["и", "и", "или"]), "CCONJ")], later[-1][0], "cc")
        if first.upos == "NOUN" and self._chance(0.2):
            words = self.random.choice(later)
            noun = words[-1]
            if self._chance(0.6):
                adjective = looked_up(
                    self._listed("judgements"), "ADJ", Case=noun.feats["Case"], **concord(noun)
                )
                words[-1:-1] = hang([adjective], noun, "amod")
            else:
                words += hang(self._group("Anim", "Gen"), noun, "nmod")
        insert_after(tree, first, [word for words in later for word in words])
        return tree

    def slashes(self) -> Tree:
        """`укажите имя/фамилию/отчество`"""
        if self._chance(0.2):
            modal = new(self.random.choice(["можно", "нужно", "надо", "нельзя"]), "VERB")
            first, (later, *rest) = self._any(self.stock.infinitives)[0], self._any(self.stock.infinitives)
            rest = rest if self._chance(0.5) else []
            second = [*signs("/", later), *hang([later, *rest], first, "conj")]
            tree = [modal, *hang([first], modal, "csubj"), *second]
        elif self._chance(0.5):
            tree, first = self._conjoined()
            for later in dependents(tree, first, "conj"):
                links = dependents(tree, later, "cc", "punct")
                need(len(links) == 1 and links[0].form in (",", "и", "или"))
                tree[tree.index(links[0])] = signs("/", later)[0]
        else:
            tree, first, others = self._series()
            insert_after(tree, first, [word for (each,) in others[:3] for word in (*signs("/", each), each)])
        if self._chance(0.75):
            for before, word in zip(tree, tree[1:], strict=False):
                before.space_after &= "/" not in (before.form, word.form)
        return tree

    def gapping(self) -> Tree:
        """`Лена поехала в Казань, Олег — в Самару`"""

        def remnants(tree: Tree) -> list[Word]:
            parts = dependents(tree, top(tree), *PROMOTION)
            around = len(parts) == 2 and tree.index(parts[0]) < tree.index(top(tree)) < tree.index(parts[1])
            whole = around and parts[1].base != "nsubj" and phrase(tree, parts[1])[-1] is tree[-1]
            return (
                parts
                if whole and is_finite(top(tree)) and not member(tree, "xcomp") and len(tree) <= 7
                else []
            )

        tree = self._clause("two members", remnants)
        verb, models = top(tree), remnants(tree)
        left, right = (self._any(self.stock.fillers[verb.lemma, role(tree, word)]) for word in models)
        if models[0].base == "nsubj" and is_person(top(left)) and self._chance(0.4):
            left = [looked_up(self._listed(self.random.choice(["men", "women"])), "PROPN", "Giv")]
        need(all(top(words).lemma != word.lemma for words, word in zip((left, right), models, strict=True)))
        need(top(left).feats.get("Animacy", "Anim") == models[0].feats.get("Animacy", "Anim"))
        if self._chance(0.5) and dependents(tree, models[1], "amod"):
            # The noun is left out too: он купил красную машину, а я — синюю.
            right, noun = detached(phrase(tree, models[1])), models[1]
            case = noun.feats.get("Case")
            substitute(
                right, top(right), [looked_up(self._listed("judgements"), "ADJ", Case=case, **concord(noun))]
            )
        head, other = (
            (left, right)
            if PROMOTION.index(models[0].base) <= PROMOTION.index(models[1].base)
            else (right, left)
        )
        promoted, orphan = top(head), top(other)
        link = hang([new("а", "CCONJ")], promoted, "cc") if self._chance(0.5) else []
        dash = signs(self.random.choice("——–-") if self._chance(0.7) else "", top(right))
        # With no sign of the gap, a noun in a bare case could be anything.
        need(dash or link or role(tree, models[1])[1])
        orphan.head, orphan.relation, promoted.head, promoted.relation = promoted, "orphan", verb, "conj"
        return [*tree, *signs(",", promoted), *link, *left, *dash, *right]

    # ---- Noun groups

    def apposition(self) -> Tree:
        """`с дочерью соседа, опытной медсестрой`"""
        tree, noun = self._host("person", lambda word: is_person(word) and word.feats.get("Number") == "Sing")
        need(len(tree) <= 6 and noun.base in PROMOTION)
        if noun.upos != "NOUN" or self._chance(0.7):
            noun = self._rename(tree, noun, self._listed("kin"))
        case, gender = noun.feats["Case"], noun.feats.get("Gender", "")
        if self._chance(0.5):
            second = [looked_up(self._listed("trades"), "NOUN", Case=case)]
        else:
            second = self._group("Anim", case, Number="Sing", Gender=gender)
        head = second[-1]
        need(head.feats.get("Gender") == gender and all(head.lemma not in words for words in LISTS["kin"]))
        if len(second) == 1:
            second[:0] = hang(
                [looked_up(self._listed("epithets"), "ADJ", Case=case, **concord(head))], head, "amod"
            )
        owner = hang(self._group("Anim", "Gen", Number="Sing"), noun, "nmod") if self._chance(0.7) else []
        closing = signs("" if noun is tree[-1] else ",", head)
        insert_after(tree, noun, [*owner, *signs(",", head), *hang(second, noun, "appos"), *closing])
        return tree

    def title(self) -> Tree:
        """`нажмите кнопку «Сохранить изменения» и закройте окно`"""
        kind = self.random.choice(["controls", "works"])
        if kind == "controls" and self._chance(0.5):
            verb = self.random.choice(["нажать", "выбрать", "открыть", "найти", "использовать", "включить"])
            tree = self._command(verb, looked_up(self._listed(kind), "NOUN", Case="Acc"))
            noun = tree[-1]
        else:
            tree, noun = self._host("thing", lambda word: is_thing(word) and word.base in PROMOTION)
            need(len(tree) <= 6)
            noun = self._rename(tree, noun, self._listed(kind))
        if kind == "controls" and self._chance(0.8):
            name = self._any(self.stock.infinitives)
            name = name[:1] if self._chance(0.25) else name
        else:
            name = self._clause("title", lambda each: len(each) <= 4)
        name[0].form = name[0].form[0].upper() + name[0].form[1:]
        head, (opening, closing) = top(name), self.random.choice([("«", "»"), ('"', '"')])
        words = [*signs(opening, head), *hang(name, noun, "appos"), *signs(closing, head)]
        words[0].space_after = words[-2].space_after = False
        insert_after(tree, noun, words)
        root = top(tree)
        if is_finite(root) and self._chance(0.5):
            more = self._any(self.stock.infinitives)
            names = ("VerbForm", "Mood", "Tense", "Number", "Person", "Gender")
            reinflect(more[0], **{name: root.feats.get(name) for name in names})
            tree += [*hang([new("и", "CCONJ")], more[0], "cc"), *hang(more, root, "conj")]
        return tree

    def number_sign(self) -> Tree:
        """`заказ № 5 отменили`"""
        if self._chance(0.35):
            tree = self._impersonal()
            noun = dependents(tree, top(tree), "obj")[0]
        else:
            tree, noun = self._host("thing", lambda word: is_thing(word) and word.base in PROMOTION)
        need(len(tree) <= 7)
        noun = self._rename(tree, noun, self._listed("numbered"))
        sign = new("№", "SYM")
        number = new(str(self.random.randint(1, 10 ** self.random.randint(1, 4))), "NUM")
        sign.space_after = self._chance(0.6)
        insert_after(tree, noun, [*hang([sign], noun, "appos"), *hang([number], sign, "nummod")])
        return tree

    def counted_group(self) -> Tree:
        """`три своих последних матча`"""
        tree, noun = self._host("object", lambda word: is_thing(word) and word.feats.get("Case") == "Acc")
        group = self._group("Inan", "Gen", Number="Sing", Gender=self.random.choice(["Masc", "Masc", "Neut"]))
        head, numeral = group[-1], self.random.choice(["два", "три", "четыре", "пять", "шесть", "десять"])
        if numeral in ("пять", "шесть", "десять"):
            reinflect(head, Number="Plur")
        for adjective in group[:-1]:
            reinflect(adjective, Number="Plur", Gender=None)
        pronoun = new(
            self.random.choice(["своих", "своих", "моих", "наших", "этих", "таких", "других"]), "DET"
        )
        pronoun.feats = {"Case": "Gen", "Number": "Plur"}
        need(len(group) > 1 or self._chance(0.1))
        before = [*hang([new(numeral, "NUM", Case="Acc")], head, "nummod:gov"), *hang([pronoun], head, "det")]
        substitute(tree, noun, [*before, *group])
        return tree

    def full_name(self) -> Tree:
        """`позвони вере павловне`, which needs no capitals to be a name."""
        tree, noun = self._host("person", lambda word: is_person(word) and word.feats.get("Number") == "Sing")
        need(noun.base in PROMOTION and len(tree) <= 7)
        woman, case = self._chance(0.7), noun.feats["Case"]
        parts = [looked_up(self._listed("women" if woman else "men"), "PROPN", "Giv", Case=case)]
        kinds = self.random.choice([["Pat"], ["Pat"], ["Sur"], ["Sur"], ["Sur"], ["Pat", "Sur"]])
        for kind in kinds:
            stem = self._listed("patronymics" if kind == "Pat" else "surnames")
            ending = {"Pat": ("ич", "на"), "Sur": ("", "а")}[kind][woman]
            parts += hang([looked_up(stem + ending, "PROPN", kind, Case=case)], parts[0], "flat:name")
        if noun.base == "nsubj" and noun.head and "Gender" in noun.head.feats:
            need(not dependents(tree, noun.head, "xcomp", "aux", "cop"))
            reinflect(noun.head, Gender="Fem" if woman else "Masc")
        substitute(tree, noun, parts)
        if self._chance(0.2):
            later = self._clause(
                "opens with subject", lambda each: len(each) <= 4 and each[0].base == "nsubj"
            )
            tree += hang(later, top(tree), "parataxis")
        return tree

    def common_noun(self) -> Tree:
        """`Сковорода не пригорает`: the capital that opens a sentence makes no surname of a thing."""

        def is_also_name(words: Tree) -> bool:
            surname, given = (entries(words[0].lemma.capitalize(), "PROPN", kind) for kind in ("Sur", "Giv"))
            return is_thing(words[0]) and bool(surname) and not given

        tree = self._clause("thing first", lambda each: each[0].base == "nsubj" and is_thing(each[0]))
        need(is_plain(tree, tree[0]) and len(tree) <= 5)
        nouns = self.stock.where("also names", self.stock.nouns, is_also_name)
        self._rename(tree, tree[0], self._any(nouns)[0].lemma)
        return tree

    # ---- The clause

    def _verdict(self) -> Tree:
        if self._chance(0.5):
            noun = looked_up(
                self._listed("judged"), "NOUN", Number=self.random.choice(["Sing"] * 4 + ["Plur"])
            )
            adjective = looked_up(self._listed("judgements"), "ADJ", **concord(noun))
        else:
            pairs = self.stock.where(
                "qualities",
                self.stock.groups,
                lambda words: len(words) == 2 and words[0].lemma in self.stock.qualities,
            )
            adjective, noun = pair = self._any(pairs)
            reinflect_group(pair, noun, Case="Nom")
        adjective.head = None
        degree = self.random.choice(["очень", "довольно", "слишком", "вполне", "просто", "не"])
        before = [new(degree, "PART" if degree in ("просто", "не") else "ADV")] if self._chance(0.15) else []
        tree = [*hang([noun], adjective, "nsubj"), *(before and hang(before, adjective, "advmod")), adjective]
        if self._chance(0.15):
            second = looked_up(self._listed("judgements"), "ADJ", **concord(noun))
            link = signs(",", second) if self._chance(0.4) else hang([new("и", "CCONJ")], second, "cc")
            tree += [*link, *hang([second], adjective, "conj")]
        return tree

    def verdict(self) -> Tree:
        """`доставка быстрая`"""
        tree = self._verdict()
        for _ in range(self.random.choice([0, 0, 0, 1, 1, 2])):
            later = self._verdict()
            tree += [*signs("," if self._chance(0.8) else "", top(later)), *hang(later, top(tree), "conj")]
        return tree

    def comparative(self) -> Tree:
        """`брат зарабатывает больше отца`"""
        if self._chance(0.55):
            priced = self._chance(0.2)
            tree = self._group("Inan" if priced else "Anim", "Nom", Number="Sing")
            past = self._chance(0.4)
            shape = (
                {"Tense": "Past", "Gender": tree[-1].feats.get("Gender")}
                if past
                else {"Tense": "Pres", "Person": "3"}
            )
            verb = looked_up(
                self._listed("prices" if priced else "amounts"),
                "VERB",
                VerbForm="Fin",
                Number="Sing",
                **shape,
            )
            if not priced and self._chance(0.3) and (not past or shape["Gender"] == "Masc"):
                tree = [new("он", "PRON", Case="Nom")]
            tree, form = [*hang(tree, verb, "nsubj"), verb], self.random.choice(["больше", "меньше"])
        else:
            tree = self._clause(
                "short with subject",
                lambda each: is_finite(top(each)) and len(each) <= 4 and each[0].base == "nsubj",
            )
            verb, form, priced = top(tree), self._listed("comparatives"), is_thing(member(tree, "nsubj"))
            need(tree[-1] is verb or tree[-1].upos == "NOUN")
        adverb = new(form, "ADV", Degree="Cmp")
        # A plural after больше could be what is counted.
        number = "Sing" if form in ("больше", "меньше") else self.random.choice(["Sing", "Sing", "Plur"])
        if not priced and self._chance(0.25):
            standard = [
                new(
                    self.random.choice(["меня", "тебя", "нас", "вас", "него", "неё", "всех"]),
                    "PRON",
                    Case="Gen",
                )
            ]
        else:
            standard = self._group("Inan" if priced else "Anim", "Gen", Number=number)
        much = [new(self.random.choice(["гораздо", "намного", "чуть"]), "ADV")] if self._chance(0.15) else []
        much = much and hang(much, adverb, "advmod")
        return [*tree, *much, *hang([adverb], verb, "advmod"), *hang(standard, adverb, "obl")]

    def amount(self) -> Tree:
        """`купили больше сахара`, the look-alike of a comparison."""
        noun = looked_up(self._listed("masses"), "NOUN", Case="Gen", Number="Sing")
        tree = self._command(self._listed("consuming"), noun)
        verb = noun.head
        tree.insert(-1, *hang([new(self.random.choice(["больше", "меньше"]), "NUM")], noun, "nummod:gov"))
        if verb and verb.feats.get("Tense") == "Past":
            subject = self._group("Anim", "Nom", Number=verb.feats["Number"])
            need(can_be_subject(subject[-1], verb))
            tree[:0] = hang(subject, verb, "nsubj")
        return tree

    def negated_object(self) -> Tree:
        """`водитель знака не заметил`, and `водитель автобуса не заметил знака`."""

        def fits(tree: Tree) -> bool:
            subject = member(tree, "nsubj")
            named = subject and subject.upos in ("NOUN", "PROPN") and phrase(tree, subject)[0] is tree[0]
            return bool(named) and is_transitive(tree) and is_thing(member(tree, "obj")) and len(tree) <= 7

        tree = self._clause("subject and thing", fits)
        verb = top(tree)
        subject, direct = dependents(tree, verb, "nsubj")[0], dependents(tree, verb, "obj")[0]
        if self._chance(0.6):
            subject = substitute(tree, subject, self._group("Anim", "Nom", Number="Sing")[-1:])
            if "Gender" in verb.feats:
                reinflect(verb, Gender=subject.feats.get("Gender"))
            need(can_be_subject(subject, verb))
        reinflect_group(tree, direct, Case="Gen")
        if not any(word.lemma == "не" for word in dependents(tree, verb)):
            tree.insert(tree.index(verb), hang([new("не", "PART")], verb, "advmod")[0])
        if self._chance(0.2):
            need(subject.upos == "NOUN" and is_plain(tree, subject) and tree.index(direct) > tree.index(verb))
            insert_after(tree, subject, hang(self._group("Inan", "Gen"), subject, "nmod"))
        else:
            words = remove(tree, direct)
            insert_after(tree, phrase(tree, subject)[-1], words)
        return tree

    def lead_in(self) -> Tree:
        """`несмотря на это решение осталось в силе`, and `несмотря на это решение суд продолжил работу`."""
        words = spelled_out(self.random.choice(LISTS["lead-ins"]))
        pronoun = words[-1]
        case = {"это": "Acc", "этого": "Gen", "этом": "Loc", "этим": "Ins"}[pronoun.form]
        pronoun.feats = {"Case": case}
        if self._chance(0.25):
            tree = self._clause("opens with subject", lambda each: len(each) <= 4 and each[0].base == "nsubj")
            noun = self._group("Inan", case, Number="Sing", Gender="Neut")[-1]
            pronoun.upos = "DET"
            for word in words:
                word.head = noun if word.head is pronoun else word.head
            pronoun.head, pronoun.relation, noun.head = noun, "det", None
            words.append(noun)
        elif self._chance(0.2):
            tree = self._impersonal()
        else:

            def opens_with_neuter(tree: Tree) -> bool:
                subject = member(tree, "nsubj")
                if not subject or subject.upos != "NOUN" or phrase(tree, subject)[0] is not tree[0]:
                    return False
                return agree(subject.feats, {"Gender": "Neut", "Number": "Sing"}, "Gender", "Number")

            tree = self._clause("opens with neuter", opens_with_neuter)
        need(len(tree) <= 6)
        return [*hang(words, top(tree), "obl"), *tree]

    def question(self) -> Tree:
        """`что означает этот значок`, and `что вызвало пожар`."""
        tree = self._clause(
            "subject and object",
            lambda each: is_transitive(each) and len(each) <= 8 and top(each).feats.get("Person", "3") == "3"
            and (subject := member(each, "nsubj")) and subject.upos == "NOUN",
        )  # fmt: skip
        verb = top(tree)
        subject, direct = dependents(tree, verb, "nsubj")[0], dependents(tree, verb, "obj")[0]
        core = [word for word in tree if word is verb or word.head is verb and word.lemma == "не"]
        if is_thing(subject) and self._chance(0.25):
            if not can_be(direct, {"Case": "Nom"}, "Case") and verb.feats.get("Tense") != "Past":
                reinflect(verb, Number="Sing")
            else:
                reinflect(verb, Tense="Past", Person=None, Number="Sing", Gender="Neut")
            need(not can_be_subject(direct, verb))
            return [*hang([new("что", "PRON", Case="Nom")], verb, "nsubj"), *core, *phrase(tree, direct)]
        need(is_thing(subject) or self._chance(0.3))
        asked = new("кого" if is_person(direct) else "что", "PRON", Case="Acc")
        rest = phrase(tree, subject)
        if is_plain(tree, subject) and not dependents(tree, subject, "det") and self._chance(0.4):
            rest[:0] = hang(
                [looked_up(self.random.choice(["этот", "этот", "такой", "ваш"]), "DET", **concord(subject))],
                subject,
                "det",
            )
        return [*hang([asked], verb, "obj"), *core, *rest]

    def imperative(self) -> Tree:
        """`мой руки перед едой`"""
        verb, *objects = self.random.choice([*LISTS["commands"], *LISTS["commands"][:2] * 3])
        word = looked_up(verb, "VERB", VerbForm="Fin", Mood="Imp", Person="2", Number="Sing")
        noun = looked_up(self.random.choice(objects), "NOUN", Case="Acc")
        # Мой пол is a noun group.
        need(word.form != "мой" or noun.feats.get("Gender") != "Masc" or noun.feats.get("Number") == "Plur")
        tree = [word, *hang([noun], word, "obj")]
        if self._chance(0.8):
            model = self._clause("has adjunct", lambda each: member(each, "obl") or member(each, "advmod"))
            adjunct = self.random.choice(dependents(model, top(model), "obl", "advmod"))
            manner = (
                adjunct.upos == "ADV" and adjunct.feats.get("Degree") and not adjunct.feats.get("PronType")
            )
            need(
                (manner or role(model, adjunct)[1] or adjunct.feats.get("Case") == "Ins")
                and len(phrase(model, adjunct)) <= 3
            )
            tree += hang(detached(phrase(model, adjunct)), word, adjunct.relation)
        return tree


CONSTRUCTIONS: dict[Callable[[Maker], Tree], tuple[int, float]] = {
    # Each has its share of the sentences, and the chance that one is typed with no capitals or last sign.
    Maker.broken_speech: (7, 0.0),
    Maker.bare_parenthetical: (11, 0.35),
    Maker.run_on: (8, 0.85),
    Maker.bare_series: (11, 0.35),
    Maker.slashes: (4, 0.1),
    Maker.gapping: (8, 0.05),
    Maker.apposition: (4, 0.0),
    Maker.title: (4, 0.0),
    Maker.number_sign: (3, 0.1),
    Maker.counted_group: (1, 0.1),
    Maker.full_name: (6, 0.95),
    Maker.common_noun: (2, 0.0),
    Maker.verdict: (8, 0.3),
    Maker.comparative: (5, 0.15),
    Maker.amount: (2, 0.15),
    Maker.negated_object: (5, 0.1),
    Maker.lead_in: (4, 0.15),
    Maker.question: (4, 0.2),
    Maker.imperative: (3, 0.3),
}


def typed(tree: Tree, last_sign: str, careless: bool, random: Random) -> Tree:
    """Gives a sentence its capitals, spaces and last sign."""
    root = top(tree)
    root.head, root.relation = None, "root"
    if careless:
        shouted = random.random() < 0.2
        for word in tree:
            word.form = word.form.upper() if shouted else word.form.lower()
    else:
        first = next(word for word in tree if word.upos != "PUNCT")
        first.form = first.form[0].upper() + first.form[1:]
        tree += signs(last_sign if random.random() < 0.85 else "", root)
    for before, word in zip(tree, tree[1:], strict=False):
        before.space_after &= word.form not in ",.!?»" and before.form != "«"
    return tree


def sentences(stock: Stock, words: int, random: Random) -> Iterator[tuple[str, Tree]]:
    """Different sentences, of about that many words in all. A construction that runs out is dropped."""
    maker, seen, shares = (
        Maker(stock, random),
        set[str](),
        {make: each[0] for make, each in CONSTRUCTIONS.items()},
    )
    while words > 0 and shares:
        (make,) = random.choices(list(shares), list(shares.values()))
        for _ in range(300):
            with suppress(Unfit):
                last_sign = "?" if make is Maker.question else random.choice(".....!")
                tree = typed(make(maker), last_sign, random.random() < CONSTRUCTIONS[make][1], random)
                text = " ".join(word.form.lower() for word in tree)
                need(
                    text not in seen
                    and all(word.head in (None, *tree) for word in tree)
                    and is_projective(tree)
                )
                seen.add(text)
                words -= len(tree)
                yield make.__name__, tree
                break
        else:
            del shares[make]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="parsed CoNLL-U; half a million words are enough")
    parser.add_argument("--words", type=int, default=140_000, help="how many to write")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    stock, counts = Stock(tree for path in options.files for tree in read(path)), Counter[str]()
    for name, tree in sentences(stock, options.words, Random(options.seed)):
        counts[name] += 1
        sys.stdout.write(f"# construction = {name}\n{conllu(tree)}")
    print(", ".join(f"{name} {count}" for name, count in counts.most_common()), file=sys.stderr)


if __name__ == "__main__":
    main()
