"""Times shiq's `sync_reasoner` beside owlready2's own, which needs Java, on one ontology."""

import argparse
import statistics
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import owlready2

import shiq.owlready2

Ancestors = dict[str, set[str]]


def run(reason: Callable[..., None], path: Path) -> tuple[float, Ancestors]:
    """The seconds that reasoning takes in a new world, and the classes above each entity."""
    world = owlready2.World()
    world.get_ontology(path.resolve().as_uri()).load(only_local=True)
    start = time.perf_counter()
    reason(world, debug=0)
    seconds = time.perf_counter() - start

    def above(entity: Any) -> set[str]:
        return {c.iri for c in entity.INDIRECT_is_a if isinstance(c, owlready2.ThingClass)}

    return seconds, {e.iri: above(e) for e in [*world.classes(), *world.individuals()]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="in RDF/XML, OWL/XML or N-Triples")
    parser.add_argument("--runs", type=int, default=5, help="report the median of this many")
    given = parser.parse_args()
    medians, answers = [], []
    for reason in (owlready2.sync_reasoner, shiq.owlready2.sync_reasoner):
        runs = [run(reason, given.file) for _ in range(given.runs)]
        medians.append(statistics.median(seconds for seconds, _ in runs))
        answers.append(runs[0][1])
    theirs, ours = medians
    print(f"owlready2 {theirs:.3f} s, shiq {ours:.3f} s, {theirs / ours:.1f} times as fast")
    if differing := [iri for iri in answers[0] if answers[0][iri] != answers[1].get(iri)]:
        raise SystemExit(f"the answers differ for {len(differing)} entities: {differing[:3]}")


if __name__ == "__main__":
    main()
