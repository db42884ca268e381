from pathlib import Path

import pytest

import shiq

ROOT = Path(__file__).parents[3]
EXAMPLE = ROOT / "fixtures" / "example"


def local(iris: list[str]) -> list[str]:
    return sorted(iri.rpartition("#")[2] for iri in iris)


def document(axioms: str) -> bytes:
    return f"Prefix(:=<urn:t#>) Ontology({axioms})".encode()


@pytest.fixture
def cafe() -> shiq.Ontology:
    return shiq.load(EXAMPLE / "cafe.omn", str(EXAMPLE / "orders.ttl"))
