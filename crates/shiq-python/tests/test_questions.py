"""The answers, and the exceptions."""

import logging

import pytest
from conftest import EXAMPLE, document, local

import shiq

XSD = "http://www.w3.org/2001/XMLSchema#"


def test_classes_and_individuals_are_sorted_iris(cafe: shiq.Ontology) -> None:
    assert cafe.superclasses("Sorbet", direct=True) == ["http://example.org/cafe#VeganDish"]
    assert local(cafe.subclasses("VegetarianDish")) == ["PestoPasta", "Sorbet", "VeganDish"]
    assert local(cafe.equivalent_classes("Dish and contains some Nut")) == ["NuttyDish"]
    assert local(cafe.disjoint_classes("Food")) == ["Guest", "NutEater", "Regular"]
    assert local(cafe.instances("ordered some VegetarianDish")) == ["ada", "ben"]
    assert local(cafe.types("ada", direct=True)) == ["NutEater", "Regular"]
    assert local(cafe.object_values("almond", "inverse contains")) == ["cake", "marzipan"]
    assert local(cafe.same_individuals("ada")) == ["ada"]
    assert "trofie" in local(cafe.different_individuals("lemonIce"))
    assert not cafe.is_satisfiable("Sorbet and contains some Meat")


def test_properties_leave_out_inverses_that_have_no_name() -> None:
    onto = shiq.load(
        document("""SubObjectPropertyOf(:p ObjectInverseOf(:q)) InverseObjectProperties(:r :s)
        SubObjectPropertyOf(:q :s) ObjectPropertyRange(:r :A) DisjointObjectProperties(:p :t)
        DataPropertyRange(:d xsd:byte) DataPropertyAssertion(:d :a "7"^^xsd:int)""")
    )
    assert local(onto.superproperties("p", direct=True)) == ["r"]
    assert local(onto.subproperties("r", direct=True)) == ["p"]
    assert local(onto.inverse_properties("r")) == local(onto.equivalent_properties("s")) == ["s"]
    assert local(onto.disjoint_properties("p")) == ["t"]
    assert local(onto.ranges("p", direct=True)) == local(onto.domains("q", direct=True)) == ["A"]
    assert onto.ranges("d", direct=True) == [f"{XSD}byte"]
    assert onto.data_values("a", "d") == [shiq.Literal("7", f"{XSD}int")]


def test_a_premise_of_an_explanation_can_be_removed(cafe: shiq.Ontology) -> None:
    cafe.add("Sorbet SubClassOf contains some Meat")
    assert not cafe.is_consistent()
    why = cafe.explain("Thing SubClassOf Nothing")
    added = [premise for premise in why.justifications[0] if premise.file == "the added axioms"]
    cafe.remove(added[0].functional)
    assert cafe.is_consistent()
    assert not cafe.explain("Thing SubClassOf Nothing")


def test_an_explanation_shows_as_text_and_as_html() -> None:
    onto = shiq.load(
        document("""SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:A :C)
        AnnotationAssertion(rdfs:label :A "A") AnnotationAssertion(rdfs:label :C "C")
        AnnotationAssertion(rdfs:label :B "<b>")""")
    )
    why = onto.explain("A SubClassOf C", limit=5)
    assert sorted(map(len, why.justifications)) == [1, 2]
    assert "  A SubClassOf '<b>'\n" in repr(why)
    assert "&lt;b&gt;" in why._repr_html_() and "<b>" not in why._repr_html_()
    assert repr(onto.explain("C SubClassOf A")) == "C SubClassOf A does not follow"


def test_a_query_gives_rows_or_a_verdict(cafe: shiq.Ontology) -> None:
    prefix = "PREFIX : <http://example.org/cafe#> "
    assert cafe.query(prefix + "ASK { :ada :ordered [ :contains [ a :Nut ] ] }") is True
    rows = cafe.query(prefix + "SELECT (COUNT(*) AS ?n) ?none { ?x a :Guest } GROUP BY ?none")
    assert rows == [{"n": shiq.Literal("3", f"{XSD}integer")}]


def test_each_failure_has_its_exception(cafe: shiq.Ontology) -> None:
    with pytest.raises(shiq.InputError, match="did you mean :Sorbet"):
        cafe.superclasses("Sorbit")
    with pytest.raises(shiq.InputError, match=r"absent\.owl"):
        shiq.load("absent.owl")
    with pytest.raises(shiq.InputError, match="Pass its file to `load`"):
        shiq.load(b"Ontology(Import(<urn:absent>))")
    with pytest.raises(shiq.UnsupportedError, match='pass logic="dl"'):
        shiq.load(EXAMPLE / "club.omn", logic="shiq")
    with pytest.raises(shiq.UnsupportedError, match="approximate=True"):
        cafe.add("Functional: contains")
    with pytest.raises(TypeError, match="not int"):
        shiq.load(7)  # type: ignore[arg-type]
    with pytest.raises(ValueError, match="timeout"):
        shiq.load(timeout=-1)
    with pytest.raises(shiq.LimitError):
        cafe.instances("(" * 100_000)
    cafe.add("ada Type Food")
    with pytest.raises(shiq.InconsistentError, match="explain"):
        cafe.types("ada")


def test_approximation_warns_and_lists_what_it_sets_aside() -> None:
    with pytest.warns(shiq.IncompleteWarning, match="a reflexive property") as caught:
        onto = shiq.load(document("ReflexiveObjectProperty(:p)"), logic="shiq", approximate=True)
    assert caught[0].filename == __file__
    assert [(o.code, o.count) for o in onto.omissions()] == [("reflexive-property", 1)]
    assert "that were kept" in repr(onto.explain("Thing SubClassOf p some Thing"))


def test_warnings_go_to_the_log(caplog: pytest.LogCaptureFixture) -> None:
    with caplog.at_level(logging.WARNING, "shiq"):
        shiq.load(document("ClassAssertion(owl:TransitveProperty :p)"))
    assert "did you mean" in caplog.text
