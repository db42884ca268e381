#!/usr/bin/env python3
"""Prints the rows of `shiq classify` or `shiq realize` from the package's answers.

The corpus's runner takes it in place of the binary.
"""

import argparse
from collections.abc import Iterator

import shiq

THING = "http://www.w3.org/2002/07/owl#Thing"


def classify(onto: shiq.Ontology) -> Iterator[tuple[str, ...]]:
    unsatisfiable = set(onto.unsatisfiable())
    yield from (("unsatisfiable", iri) for iri in unsatisfiable)
    for iri in {THING, *onto.classes()} - unsatisfiable:
        yield from (
            ("equivalent", iri, same) for same in onto.equivalent_classes(iri) if iri < same
        )
        yield from (("subclass", iri, parent) for parent in onto.superclasses(iri, direct=True))


def realize(onto: shiq.Ontology, direct: bool) -> Iterator[tuple[str, ...]]:
    for iri in onto.individuals():
        yield from (("type", iri, own) for own in onto.types(iri, direct))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", choices=["classify", "realize"])
    parser.add_argument("file")
    parser.add_argument("--all", action="store_true")
    parser.add_argument("--format", choices=["tsv"])
    parser.add_argument("--logic", choices=["dl"])
    given = parser.parse_args()
    onto = shiq.load(given.file)
    rows = classify(onto) if given.command == "classify" else realize(onto, not given.all)
    print(*sorted("\t".join(row) + "\n" for row in rows), sep="", end="")


if __name__ == "__main__":
    main()
