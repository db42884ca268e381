"""Graphs in and out."""

import pytest
import rdflib
from conftest import EXAMPLE, local
from rdflib.namespace import OWL, RDF

import shiq

CAFE = rdflib.Namespace("http://example.org/cafe#")


def test_a_graph_answers_as_its_file_does(cafe: shiq.Ontology) -> None:
    onto = shiq.load(EXAMPLE / "cafe.omn", rdflib.Graph().parse(EXAMPLE / "orders.ttl"))
    assert set(onto.inferences()) == set(cafe.inferences())


def test_inferences_are_what_is_not_stated(cafe: shiq.Ontology) -> None:
    inferred = cafe.inferences()
    assert (CAFE.ada, RDF.type, CAFE.Guest) in inferred
    assert (CAFE.cake, CAFE.contains, CAFE.almond) in inferred
    assert (CAFE.almond, RDF.type, CAFE.Nut) not in inferred
    assert (None, RDF.type, OWL.Ontology) not in inferred
    direct = cafe.inferences(["types"], direct=True)
    assert set(direct.objects(CAFE.ada, RDF.type)) - {OWL.NamedIndividual} == {
        CAFE.NutEater,
        CAFE.Regular,
    }
    with pytest.raises(ValueError, match="typos"):
        cafe.inferences(["typos"])  # type: ignore[list-item]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_every_graph_of_a_dataset_counts_with_its_blank_nodes_literals_and_prefixes() -> None:
    trig = """@prefix t: <urn:t#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        t:nick rdfs:subPropertyOf t:name .
        t:g { t:A owl:equivalentClass [ owl:onProperty t:name ; owl:hasValue "Zoë\\n"@fr ] .
              t:a t:nick "Zoë\\n"@fr, 7, "plain" }"""
    onto = shiq.load(rdflib.Dataset().parse(data=trig, format="trig"))
    assert local(onto.instances("t:A")) == ["a"]
    names = set(onto.inferences().objects(None, rdflib.URIRef("urn:t#name")))
    assert names == {rdflib.Literal("Zoë\n", lang="fr"), rdflib.Literal(7), rdflib.Literal("plain")}
