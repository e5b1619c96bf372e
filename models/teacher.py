"""Train a large parser on a pretrained encoder, and let it label text for `hurma train --parsed`.

`train` and `label` go on where they were stopped, if they are given the same arguments again.
"""

import argparse
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import asdict
from itertools import islice
from pathlib import Path
from random import Random

import torch
from torch import Tensor
from torch.nn.functional import cross_entropy
from torch.nn.utils.rnn import pad_sequence

from encoder import MOST_PIECES, Pretrained
from teacher_network import Batch, Outline, Teacher, best_projective_tree, tag
from trees import Tree, Word, conllu, copy, read

BATCH_WORDS, LONGEST = 400, 120
ENCODER_RATE, RATE = 1.5e-4, 2e-3
SECONDS_BETWEEN_SAVES = 120
BLANK = -100
"""The class that `cross_entropy` does not learn."""


def batches(trees: list[Tree], random: Random) -> list[list[int]]:
    """The trees' numbers, in groups of like length."""
    groups: list[list[int]] = []
    words = BATCH_WORDS
    for number in sorted(range(len(trees)), key=lambda at: len(trees[at]) * (1 + random.random() / 2)):
        if words >= BATCH_WORDS:
            groups.append([])
            words = 0
        groups[-1].append(number)
        words += len(trees[number])
    random.shuffle(groups)
    return groups


def head_places(tree: Tree) -> list[int]:
    return [BLANK if word.relation == "_" else tree.index(word.head or word) for word in tree]


def padded(rows: list[list[int]]) -> Tensor:
    return pad_sequence([torch.tensor(row) for row in rows], batch_first=True, padding_value=BLANK)


def classes(outline: Outline, trees: list[Tree]) -> tuple[Tensor, Tensor, Tensor]:
    """Each word's head, relation and tag."""

    def numbered(names: list[str], name: Callable[[Word], str]) -> Tensor:
        numbers = {own: number for number, own in enumerate(names)}
        return padded([[numbers.get(name(word), BLANK) for word in tree] for tree in trees])

    heads = padded([head_places(tree) for tree in trees])
    return heads, numbered(outline.relations, lambda word: word.relation), numbered(outline.tags, tag)


def loss(teacher: Teacher, batch: Batch, trees: list[Tree]) -> Tensor:
    states, (heads, relations, tags) = teacher.states(batch), classes(teacher.outline, trees)
    pairs = [
        (teacher.heads(batch, states), heads),
        (teacher.relations(states, heads.clamp(min=0)), relations),
        (teacher.tags(states), tags),
    ]
    losses = [cross_entropy(scores.transpose(1, 2), right, reduction="sum") for scores, right in pairs]
    return torch.stack(losses).sum() / batch.lengths.sum()


def likeliest(probabilities: Tensor) -> list[list[dict[int, float]]]:
    """For each word of each sentence, its three likeliest classes."""
    shares, places = (part.tolist() for part in probabilities.topk(min(3, probabilities.shape[2])))
    return [
        [
            {place: share for place, share in zip(*word, strict=True) if share >= 0.002}
            for word in zip(*rows, strict=True)
        ]
        for rows in zip(places, shares, strict=True)
    ]


def trusting(probabilities: list[Tensor], old: Tensor, trust: float) -> Tensor:
    """The log of the teachers' mean, with a bonus for each old class."""
    mean = torch.stack(probabilities).mean(0).clamp(min=1e-12)
    return (mean.log() + trust * (old[..., None] == torch.arange(mean.shape[2]))).log_softmax(2)


@torch.inference_mode()  # type: ignore[untyped-decorator]
def annotate(teachers: list[Teacher], trees: list[Tree], like: str, trust: float = 0.0) -> None:
    """Gives the trees the teachers' links and tags. `trust` is the bonus for those that they had."""
    outline, source = teachers[0].outline, teachers[0].encoder.source
    for group in ([trees[at] for at in numbers] for numbers in batches(trees, Random(0))):
        batch = Batch(source, group, [outline.treebanks.index(like)] * len(group))
        read_by = [(teacher.eval(), teacher.states(batch)) for teacher in teachers]
        old_heads, old_relations, old_tags = classes(outline, group)
        heads = trusting([one.heads(batch, states).softmax(2) for one, states in read_by], old_heads, trust)
        # An old tree that has every word's likeliest head stays, crossing links and all.
        agreed = ((heads.argmax(2) == old_heads) | ~batch.is_word).all(1) & bool(trust)
        best = old_heads.clone()
        for at, words in enumerate(map(len, group)):
            if not agreed[at]:
                best[at, :words] = torch.tensor(best_projective_tree(heads[at, :words, :words]))
        scores = [one.relations(states, best.clamp(min=0)).softmax(2) for one, states in read_by]
        relations = trusting(scores, old_relations.masked_fill(best != old_heads, BLANK), trust)
        # The teachers tag worse than hurma does.
        tags = trusting([one.tags(states).softmax(2) for one, states in read_by], old_tags, 2 * trust)
        columns = best.tolist(), likeliest(heads.exp()), likeliest(relations.exp()), tags.argmax(2).tolist()
        for tree, *rows in zip(group, *columns, strict=True):
            for word, head, rivals, own, place in zip(tree, *rows, strict=False):
                word.head = None if tree[head] is word else tree[head]
                word.heads = {None if tree[at] is word else tree[at]: share for at, share in rivals.items()}
                word.relations = {outline.relations[at]: share for at, share in own.items()}
                word.relation = next(iter(word.relations))
                upos, case = outline.tags[place].split()
                # Whether digits and abbreviations have a case at all is a convention, and hurma's stays.
                if upos != word.upos or case != "_" and word.feats.get("Case", case) != case:
                    word.upos, word.feats = upos, {} if case == "_" else {"Case": case}


def las(teachers: list[Teacher], path: Path, like: str) -> float:
    gold = [tree for tree in read(path) if len(tree) <= MOST_PIECES]
    parsed = [copy(tree) for tree in gold]
    annotate(teachers, parsed, like)
    links = [
        [link for tree in trees for link in zip(head_places(tree), (word.base for word in tree), strict=True)]
        for trees in (gold, parsed)
    ]
    return 100 * sum(one == other for one, other in zip(*links, strict=True)) / len(links[0])


def report(teachers: list[Teacher], options: argparse.Namespace, heading: str) -> None:
    like = options.like or teachers[0].outline.treebanks[0]
    scores = (f"{path.stem} LAS {las(teachers, path, like):.1f}" for path in options.dev)
    print(heading, *scores, sep="  ", file=sys.stderr)


def load(source: Pretrained, path: Path) -> Teacher:
    saved = torch.load(path)
    teacher = Teacher(source, Outline(**saved["outline"]))
    teacher.load_state_dict(saved["weights"])
    return teacher


def train(options: argparse.Namespace) -> None:
    torch.manual_seed(options.seed)
    named = [
        (path.name.partition(".conllu")[0], tree)
        for path in options.treebanks
        for tree in read(path)
        if len(tree) <= LONGEST
    ]
    trees, source = [tree for _, tree in named], Pretrained()
    if start := options.output if options.output.exists() else options.parent:
        teacher = load(source, start)
    else:
        relations = sorted({word.relation for tree in trees for word in tree} - {"_"})
        tags = sorted({tag(word) for tree in trees for word in tree})
        names = list(dict.fromkeys(name for name, _ in named))
        teacher = Teacher(source, Outline(options.layers, relations, tags, names))
    if unknown := {name for name, _ in named} - set(teacher.outline.treebanks):
        sys.exit(
            f"{start} was not trained on {', '.join(sorted(unknown))}; give it every treebank from the start"
        )
    own = [weights for name, weights in teacher.named_parameters() if not name.startswith("encoder.")]
    tuned = [weights for weights in teacher.encoder.parameters() if weights.requires_grad]
    optimiser = torch.optim.AdamW([{"params": tuned}, {"params": own}], betas=(0.9, 0.98), fused=True)
    random, done = Random(options.seed), 0
    if start == options.output:
        saved = torch.load(start)
        optimiser.load_state_dict(saved["optimiser"])
        done = saved["steps"]
    epochs = [batches(trees, random) for _ in range(options.epochs)]
    plan = [(epoch, group) for epoch, groups in enumerate(epochs, 1) for group in groups]
    saved_at = time.monotonic()
    for step, (epoch, group) in islice(enumerate(plan, 1), done, None):
        torch.manual_seed(options.seed << 32 | step)
        for part, rate in zip(optimiser.param_groups, (ENCODER_RATE, RATE), strict=True):
            part["lr"] = rate * min(20 * step / len(plan), 1 - (step - 1) / len(plan))
        some = [trees[at] for at in group]
        batch = Batch(source, some, [teacher.outline.treebanks.index(named[at][0]) for at in group])
        optimiser.zero_grad()
        torch.autograd.backward(loss(teacher.train(), batch, some))
        torch.nn.utils.clip_grad_norm_(teacher.parameters(), 5.0)
        optimiser.step()
        ends_epoch = step == len(plan) or plan[step][0] != epoch
        if ends_epoch or time.monotonic() > saved_at + SECONDS_BETWEEN_SAVES:
            state: dict[str, object] = {"outline": asdict(teacher.outline), "weights": teacher.state_dict()}
            save(state | {"optimiser": optimiser.state_dict(), "steps": step}, options.output)
            saved_at = time.monotonic()
        if ends_epoch:
            report([teacher], options, f"epoch {epoch}")


def save(state: dict[str, object], path: Path) -> None:
    partial = path.with_name(path.name + ".partial")
    torch.save(state, partial)
    partial.replace(path)


def merge(options: argparse.Namespace) -> None:
    """Teachers that went on from one parent lie close, and their mean labels as fast as one."""
    saved = [torch.load(path) for path in options.teachers]
    if any(one["outline"] != saved[0]["outline"] for one in saved):
        sys.exit("the teachers must have gone on from the same parent")
    weights = {
        name: torch.stack([one["weights"][name] for one in saved]).mean(0) for name in saved[0]["weights"]
    }
    save({"outline": saved[0]["outline"], "weights": weights}, options.output)


def score(options: argparse.Namespace) -> None:
    source = Pretrained()
    for path in options.teachers:
        report([load(source, path)], options, path.name)


def parts(path: Path, size: int) -> Iterator[list[Tree]]:
    trees = (tree for tree in read(path) if len(tree) <= LONGEST)
    while part := list(islice(trees, size)):
        yield part


def label(options: argparse.Namespace) -> None:
    source = Pretrained()
    teachers = [load(source, path) for path in options.teacher]
    if len({(*one.outline.relations, *one.outline.tags, *one.outline.treebanks) for one in teachers}) > 1:
        sys.exit("the teachers must have learned from the same treebanks")
    if options.dev:
        report(teachers, options, "the teachers together")
    options.output.mkdir(parents=True, exist_ok=True)
    for number, trees in enumerate(parts(options.parsed, 2000)):
        if not (path := options.output / f"{number:05}.conllu").exists():
            annotate(teachers, trees, options.like or teachers[0].outline.treebanks[0], options.trust)
            # `hurma train` does not read hidden files.
            partial = options.output / ".partial"
            partial.write_text("".join(map(conllu, trees)), encoding="utf-8")
            partial.replace(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    training = commands.add_parser("train", help="train a teacher")
    training.add_argument(
        "treebanks", nargs="+", type=Path, help="CoNLL-U; a file's name names its conventions"
    )
    training.add_argument("-o", "--output", type=Path, required=True, help="the teacher's file")
    training.add_argument("--from", dest="parent", type=Path, help="a teacher to start from")
    training.add_argument("--layers", type=int, default=8, choices=range(1, 13))
    training.add_argument("--epochs", type=int, default=12)
    training.add_argument("--seed", type=int, default=1)
    training.set_defaults(run=train)
    labelling = commands.add_parser("label", help="label text with probabilities")
    labelling.add_argument("parsed", type=Path, help="the text as `hurma parse` writes it")
    labelling.add_argument("--teacher", type=Path, action="append", required=True, help="may be repeated")
    labelling.add_argument(
        "--trust", type=float, default=2.0, help="the bonus for hurma's own links and tags, in nats"
    )
    labelling.add_argument("-o", "--output", type=Path, required=True, help="a folder for the labelled text")
    labelling.set_defaults(run=label)
    merging = commands.add_parser("merge", help="average teachers that have one parent")
    merging.add_argument("teachers", nargs="+", type=Path)
    merging.add_argument("-o", "--output", type=Path, required=True)
    merging.set_defaults(run=merge)
    scoring = commands.add_parser("score", help="print each teacher's LAS")
    scoring.add_argument("teachers", nargs="+", type=Path)
    scoring.set_defaults(run=score)
    for command in (training, labelling, scoring):
        command.add_argument("--dev", type=Path, action="append", default=[], help="trees to score on")
        command.add_argument("--like", help="the treebank whose conventions to follow; the first by default")
    options = parser.parse_args()
    torch.set_flush_denormal(True)
    options.run(options)


if __name__ == "__main__":
    main()
