"""Threads, time limits, Ctrl-C, forks and the command."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import EXAMPLE, document, local

import shiq

HOLES = range(16)
PIGEONS = range(17)
RIVALS = " ".join(f"DisjointClasses({' '.join(f':P{p}H{h}' for p in PIGEONS)})" for h in HOLES)
# Each pigeon has a hole of its own, with one hole too few. No search ends on it.
ENDLESS = " and ".join(f"({' or '.join(f'P{p}H{h}' for h in HOLES)})" for p in PIGEONS)


@pytest.fixture
def loft() -> shiq.Ontology:
    return shiq.load(document(f"{RIVALS} ClassAssertion(:A :a)"))


def test_a_call_that_times_out_leaves_the_ontology_usable(loft: shiq.Ontology) -> None:
    loft.timeout = 0.05
    with pytest.raises(shiq.TimeLimitError, match="timed out"):
        loft.is_satisfiable(ENDLESS)
    loft.timeout = None
    assert local(loft.instances("A")) == ["a"]


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
def test_another_thread_asks_during_a_search_and_ctrl_c_ends_it(loft: shiq.Ontology) -> None:
    answers = []

    def ask_and_interrupt() -> None:
        answers.extend(loft.instances("A"))
        os.kill(os.getpid(), signal.SIGINT)

    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    other = threading.Timer(0.2, ask_and_interrupt)
    with pytest.raises(KeyboardInterrupt):
        other.start()
        loft.is_satisfiable(ENDLESS)
    other.join()
    signal.signal(signal.SIGINT, former)
    assert local(answers) == ["a"]
    # An update waits for every search, so this one has ended.
    loft.add("b Type A")
    assert local(loft.instances("A")) == ["a", "b"]


def test_threads_get_the_answers_of_one(cafe: shiq.Ontology) -> None:
    questions = [f"contains some <{iri}>" for iri in cafe.classes()] * 4
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(cafe.instances, questions)) == list(map(cafe.instances, questions))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it forks")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_process_can_load_and_classify(cafe: shiq.Ontology) -> None:
    expected = cafe.superclasses("Sorbet")
    if (child := os.fork()) == 0:
        try:
            os._exit(shiq.load(EXAMPLE / "cafe.omn").superclasses("Sorbet") != expected)
        finally:
            os._exit(2)
    assert os.waitpid(child, 0)[1] == 0


def test_the_command_is_installed_with_its_exit_codes() -> None:
    command = str(Path(sys.executable).with_name("shiq"))
    check = [command, "check", str(EXAMPLE / "cafe.omn"), "--class"]
    for expression, code, says in [("Dish", 0, "yes\n"), ("Nut and Meat", 1, "no\n"), ("?", 2, "")]:
        done = subprocess.run([*check, expression], capture_output=True, text=True)
        assert (done.returncode, done.stdout) == (code, says)
