"""A tour of the package on the pizza ontology, whose path is the argument."""

import sys

import rdflib

import shiq


def local(iris: list[str]) -> set[str]:
    return {iri.rpartition("#")[2] for iri in iris}


onto = shiq.load(sys.argv[1], rdflib.Graph())
assert onto.is_consistent()
assert local(onto.unsatisfiable()) == {"CheeseyVegetableTopping", "IceCream"}
assert "NamedPizza" in local(onto.superclasses("Margherita", direct=True))
assert onto.instances("hasTopping some FishTopping") == []
assert onto.entails("Margherita SubClassOf VegetarianPizza")
assert "IceCream" in repr(onto.explain("IceCream SubClassOf Nothing").justifications[0])
onto.add("p1 Type Margherita")
assert "CheeseyPizza" in local(onto.types("p1"))
(p1,) = onto.instances("Margherita")
(pizza,) = onto.equivalent_classes("Pizza")
assert onto.query(f"SELECT ?x {{ ?x a <{pizza}> }}") == [{"x": p1}]
assert (rdflib.URIRef(p1), rdflib.RDF.type, rdflib.URIRef(pizza)) in onto.inferences()
onto.remove("p1 Type Margherita")
assert onto.instances("Margherita") == []
