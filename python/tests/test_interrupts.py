"""Ctrl-C and fork, each in a process of its own."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

GOLD = Path(__file__).parents[2] / "testset" / "noun-groups.conllu"


def printed(script, *arguments):
    command = [sys.executable, "-c", textwrap.dedent(script), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout


def test_a_forked_child_can_do_what_its_parent_did(tmp_path):
    (table := tmp_path / "counts.tsv").write_text("пить\tobj\t_\tчай\t3\nпить\tobj\t_\tквас\t3\n", "utf-8")
    script = """
        import hurma, os, signal, sys

        def work():
            hurma.explain("Ёж спит."), hurma.evaluate(sys.argv[1]), hurma.Parser(lexcomb=sys.argv[2])
            return len(list(hurma.Parser().parse_batch(["Ёж спит."] * 2000)))

        work()
        if os.fork() == 0:
            signal.alarm(60)
            print(work())
        else:
            os.wait()
    """
    assert printed(script, GOLD, table) == "2000\n"


FORKING = """
        import collections, hurma, logging, os, random, signal, sys, threading, time

        def forks_well(work):
            if (child := os.fork()) == 0:
                signal.alarm(60)
                try:
                    os._exit(0 if work() else 1)
                finally:
                    os._exit(2)
            return os.waitpid(child, 0)[1] == 0

        def in_background(work):
            threading.Thread(target=work, daemon=True).start()
"""


def test_a_child_that_is_forked_during_the_first_call_can_parse():
    script = """
        def from_a_cold_start(delay):
            in_background(lambda: hurma.find("[;noun;]", "Ёж спит."))
            time.sleep(delay)
            return forks_well(lambda: hurma.parse("Ёж спит."))

        print(all(forks_well(lambda: from_a_cold_start(delay / 1000)) for delay in (1, 2, 4, 8, 16)))
    """
    assert printed(FORKING + script) == "True\n"


def test_a_child_can_parse_whatever_other_threads_were_doing():
    script = """
        rng, parser = random.Random(1), hurma.Parser()

        def new_words():
            return "".join(rng.choices("бвгдклмнаеиоу", k=7)) + " спит. "

        def for_ever(call):
            in_background(lambda: collections.deque(iter(call, None), maxlen=0))

        for_ever(lambda: parser.parse(new_words())[0].tokens)
        for_ever(lambda: hurma.chunk([new_words() for _ in range(99)], threads=2))
        for_ever(lambda: parser.evaluate(sys.argv[1]))
        # This one warns, and `logging` has a lock of its own that a fork takes.
        logging.getLogger("hurma").addHandler(logging.NullHandler())
        for_ever(lambda: parser.parse("# a comment", input="conllu"))
        print(all(forks_well(lambda: parser.parse(new_words())[0].tokens) for _ in range(25)), flush=True)
        os._exit(0)
    """
    assert printed(FORKING + script, GOLD) == "True\n"


def test_no_other_thread_can_fork_within_the_first_conversion_of_a_token():
    script = """
        token, turns = hurma.Parser(enhanced=True).parse("Ёж спит.")[0][0], []

        def count_turns():
            while True:
                turns.append(time.sleep(0))

        # The other thread now runs only where this one gives up the GIL of its own accord.
        sys.setswitchinterval(1000)
        in_background(count_turns)
        sum(range(1_000_000))
        before = len(turns)
        hurma.Token(token.to_dict() | {"fault": {"rule": "", "reason": ""}}).to_dict()
        print(len(turns) - before, flush=True)
        os._exit(0)
    """
    assert printed(FORKING + script) == "0\n"


@pytest.mark.parametrize("sent", [[], [""], ["Ёж спит"]], ids=["unopened", "open", "begun"])
def test_a_fork_does_not_wait_for_a_silent_pipe(sent, tmp_path):
    script = """
        os.mkfifo(sys.argv[1])
        in_background(lambda: list(hurma.Parser().parse_file(sys.argv[1])))
        for text in sys.argv[2:]:
            os.write(os.open(sys.argv[1], os.O_WRONLY), text.encode())
        time.sleep(0.3)
        print(forks_well(lambda: hurma.parse("Ёж спит.")), flush=True)
        os._exit(0)
    """
    assert printed(FORKING + script, tmp_path / "pipe", *sent) == "True\n"


@pytest.mark.parametrize(
    "call",
    [
        "parser.parse(hard)",
        "hurma.find('[] > []', hard, parser=parser)",
        "parser.evaluate(gold)",
        "next(parser.parse_file(pipe))",
    ],
)
def test_ctrl_c_ends_a_long_call_and_its_work(call, tmp_path):
    # Each call would take far longer than the process is given, and the last would never end.
    script = f"""
        import hurma, os, signal, sys, threading, time

        parser, hard = hurma.Parser(k={{"context": 0}}), ("Стали мыла печь три " * 10 + "раз.\\n") * 20_000
        gold, pipe = sys.argv[1] + "/gold.conllu", sys.argv[1] + "/pipe"
        words = enumerate("стали мыла печь три".split() * 50, 1)
        rows = "".join(f"{{id}} {{form}} _ X _ _ {{id - 1}} dep _ _\\n" for id, form in words)
        open(gold, "w", encoding="utf-8").write((rows.replace(" ", "\\t") + "\\n") * 1000)
        os.mkfifo(pipe)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {call}
        except KeyboardInterrupt:
            busy = True
            while busy:
                before = time.process_time()
                time.sleep(0.2)
                busy = time.process_time() - before > 0.01
            print(parser.parse("Ёж спит")[0][0].deprel)
    """
    assert printed(script, tmp_path) == "nsubj\n"


def test_ctrl_c_does_not_wait_for_a_lexicon(tmp_path):
    # The table is a pipe that nobody writes to.
    os.mkfifo(tmp_path / "words.tsv")
    (tmp_path / "my.yaml").write_text("extends: ru\nlexicon: [words.tsv]\n", "utf-8")
    script = """
        import hurma, os, signal, sys, threading

        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            hurma.Parser(sys.argv[1])
        except KeyboardInterrupt:
            print("stopped")
    """
    assert printed(script, tmp_path / "my.yaml") == "stopped\n"
