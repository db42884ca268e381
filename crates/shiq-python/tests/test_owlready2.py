"""`sync_reasoner` on owlready2's objects."""

import io
import shutil
from typing import Any

import owlready2
import pytest
import rdflib

from shiq.owlready2 import sync_reasoner

FAMILY = """
@prefix : <http://example.org/family#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<http://example.org/family> a owl:Ontology .
:Person a owl:Class . :Human a owl:Class ; owl:equivalentClass :Person .
:Man a owl:Class ; rdfs:subClassOf :Person .
:Woman a owl:Class ; rdfs:subClassOf :Person ; owl:disjointWith :Man .
:Both a owl:Class ; rdfs:subClassOf :Man, :Woman .
:Parent a owl:Class ; owl:equivalentClass
    [ a owl:Restriction ; owl:onProperty :child ; owl:someValuesFrom owl:Thing ] .
:Mother a owl:Class ; owl:equivalentClass [ a owl:Class ; owl:intersectionOf (:Woman :Parent) ] .
:child a owl:ObjectProperty . :parent a owl:ObjectProperty ; owl:inverseOf :child .
:son a owl:ObjectProperty ; rdfs:subPropertyOf :child ; rdfs:range :Man .
:number a owl:DatatypeProperty . :age a owl:DatatypeProperty ; rdfs:subPropertyOf :number .
:ann a owl:NamedIndividual, :Woman ; :son :bob ; rdfs:comment "one\\rtwo" .
:bob a owl:NamedIndividual, :Person ; :age 7 .
"""


def family() -> Any:
    triples = rdflib.Graph().parse(data=FAMILY).serialize(format="nt", encoding="utf-8")
    return (
        owlready2.World()
        .get_ontology("http://example.org/family")
        .load(fileobj=io.BytesIO(triples), format="ntriples")
    )


def test_loaded_objects_are_reclassified() -> None:
    onto = family()
    ann, bob, mother = onto.ann, onto.bob, onto.Mother
    sync_reasoner(onto.world)
    assert ann.is_a == [mother] and bob.is_a == [onto.Man]
    assert {onto.Woman, onto.Parent} <= set(mother.is_a)
    assert set(onto.world.inconsistent_classes()) == {owlready2.Nothing, onto.Both}
    assert ann.child == []


def test_values_are_inferred_once_into_the_current_ontology() -> None:
    onto = family()
    target, ann, bob = onto.world.get_ontology("http://example.org/new"), onto.ann, onto.bob
    assert ann.child == bob.number == []
    for _ in range(2):
        with target:
            sync_reasoner([onto, target], True, infer_data_property_values=True)
    assert (ann.child, bob.parent, bob.number) == ([bob], [ann], [7])
    target.destroy()
    assert not onto.world._has_data_triple_spod(bob.storid, onto.number.storid)


def test_an_inconsistency_is_owlready2s_error() -> None:
    onto = family()
    onto.ann.is_a.append(onto.Man)
    with pytest.raises(owlready2.OwlReadyInconsistentOntologyError):
        sync_reasoner(onto)


@pytest.mark.skipif(not shutil.which("java"), reason="HermiT needs Java")
def test_the_objects_end_up_as_hermit_leaves_them() -> None:
    def ancestors(reason: Any) -> dict[str, set[str]]:
        onto = family()
        onto.ann.comment = []
        entities = [*onto.classes(), *onto.individuals(), *onto.properties()]
        reason(onto.world, debug=0)
        return {e.name: {str(a) for own in e.is_a for a in own.ancestors()} for e in entities}

    assert ancestors(sync_reasoner) == ancestors(owlready2.sync_reasoner)
