"""Ctrl-C and fork, each in a process of its own."""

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
