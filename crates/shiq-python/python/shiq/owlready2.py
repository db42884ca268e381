"""A `sync_reasoner` for owlready2 that needs no Java.

The results go through the functions with which owlready2 applies HermiT's, so the quadstore and
the Python objects change in the same way.
"""

from __future__ import annotations

import io
from collections.abc import Callable
from typing import Any

import owlready2
from owlready2 import reasoning

from ._ontology import _BOTTOMS, _OWL, Ontology, load

__all__ = ["sync_reasoner"]

_INFERENCES = "http://inferrences/"
_RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"


def sync_reasoner(
    x: Any = None,
    infer_property_values: bool = False,
    debug: int = 0,
    keep_tmp_file: bool = False,
    ignore_unsupported_datatypes: bool = False,
    *,
    infer_data_property_values: bool = False,
    approximate: bool = False,
    timeout: float | None = None,
) -> None:
    """Classifies and realizes a world, the world of an ontology, or a list of ontologies.

    The arguments are those of `owlready2.sync_reasoner`, and the last two those of `shiq.load`.
    There is no temporary file to keep, and an unknown datatype is never an error. An
    inconsistency raises `owlready2.OwlReadyInconsistentOntologyError`.
    """
    world, target = _world_and_target(x)
    is_locked = world.graph.has_write_lock()
    if is_locked:
        world.graph.release_write_lock()
    try:
        ontology = load(_n_triples(x, world), approximate=approximate, timeout=timeout)
        if not ontology.is_consistent():
            raise owlready2.OwlReadyInconsistentOntologyError()
        results = _Results(ontology)
        wants_values = infer_property_values or infer_data_property_values
        values = ontology._native.inferences(["property-assertions"], True) if wants_values else []
    finally:
        if is_locked:
            world.graph.acquire_write_lock()
    results.apply(world, target, debug)
    assertions = [(s, p, o) for s, p, o in values if p != _RDF_TYPE]
    if infer_property_values:
        _apply_links(world, target, debug, [a for a in assertions if isinstance(a[2], str)])
    if infer_data_property_values:
        _apply_values(world, target, debug, [a for a in assertions if not isinstance(a[2], str)])


def _world_and_target(x: Any) -> tuple[Any, Any]:
    """The world to reason over, and the ontology that gets the inferences."""
    if isinstance(x, owlready2.Ontology):
        return x.world, x
    if isinstance(x, list) and x:
        world = x[0].world
    elif x is None or isinstance(x, owlready2.World):
        world = owlready2.default_world if x is None else x
    else:
        raise TypeError("sync_reasoner takes a world, an ontology or a list of ontologies")
    namespaces = owlready2.CURRENT_NAMESPACES.get()
    return world, namespaces[-1].ontology if namespaces else world.get_ontology(_INFERENCES)


def _n_triples(x: Any, world: Any) -> bytes:
    def is_no_import(graph: Any, s: int, p: int, o: Any, d: Any) -> bool:
        return bool(p != owlready2.owl_imports)

    out = io.BytesIO()
    for part in x if isinstance(x, list) else [world]:
        part.graph.save(out, "ntriples", filter=is_no_import)
    # owlready2 does not escape a carriage return in a literal.
    return out.getvalue().replace(b"\r", b"\\r")


class _Results:
    """The direct parents and the equivalents of each entity, by IRI."""

    def __init__(self, ontology: Ontology) -> None:
        self.kinds: dict[str, str] = {}
        self.parents: dict[str, list[str]] = {}
        self.equivalents: dict[str, list[str]] = {}
        # owlready2 has one Python object for an IRI, so these get only their triples.
        self.punned_types: list[tuple[str, str]] = []
        for iri in ontology.classes():
            self._place(iri, "class", ontology.equivalent_classes, ontology.superclasses)
        for iri in ontology.object_properties() + ontology.data_properties():
            self._place(iri, "property", ontology.equivalent_properties, ontology.superproperties)
        for iri in ontology.individuals():
            types = ontology.types(iri, direct=True)
            if iri in self.kinds:
                self.punned_types += [(iri, own) for own in types if not own.startswith(_OWL)]
            else:
                self.kinds[iri], self.parents[iri] = "individual", types

    def _place(
        self,
        iri: str,
        kind: str,
        equal_to: Callable[[str], list[str]],
        above: Callable[[str, bool], list[str]],
    ) -> None:
        if self.kinds.setdefault(iri, kind) != kind or iri.startswith(_OWL):
            return
        equivalents = [other for other in equal_to(iri) if other != iri]
        if bottom := _BOTTOMS.intersection(equivalents):
            equivalents = list(bottom) if kind == "class" else []
        elif parents := [parent for parent in above(iri, True) if not parent.startswith(_OWL)]:
            self.parents[iri] = parents
        self.equivalents[iri] = equivalents

    def apply(self, world: Any, target: Any, debug: int) -> None:
        def numbered(lists: dict[str, list[str]]) -> dict[int, list[int]]:
            return {number(iri): list(map(number, others)) for iri, others in lists.items()}

        number = target._abbreviate
        kinds = {number(iri): kind for iri, kind in self.kinds.items()}
        parents, equivalents = numbered(self.parents), numbered(self.equivalents)
        reasoning._apply_reasoning_results(world, target, debug, parents, equivalents, kinds)
        for individual, own in self.punned_types:
            triple = number(individual), owlready2.rdf_type, number(own)
            if not world._has_obj_triple_spo(*triple):
                target._add_obj_triple_spo(*triple)


def _apply_links(world: Any, target: Any, debug: int, triples: list[tuple[Any, Any, Any]]) -> None:
    links, seen = [], set()
    for subject, iri, value in triples:
        a, prop, b = target._abbreviate(subject), world[iri], target._abbreviate(value)
        if not isinstance(prop, owlready2.ObjectPropertyClass):
            target._add_obj_triple_spo(a, target._abbreviate(iri), b)
            continue
        # owlready2 reads a link from both ends, and would list one that is stored both ways twice.
        back = (b, prop._inverse_storid, a)
        if not (prop._inverse_property and (back in seen or world._has_obj_triple_spo(*back))):
            seen.add((a, prop.storid, b))
            links.append((a, prop, b))
    reasoning._apply_inferred_obj_relations(world, target, debug, links)


def _apply_values(world: Any, target: Any, debug: int, triples: list[tuple[Any, Any, Any]]) -> None:
    values = []
    for subject, iri, (text, datatype, language) in triples:
        a, prop = target._abbreviate(subject), world[iri]
        tag = f"@{language}" if language else target._abbreviate(datatype)
        # The quadstore keeps numbers as numbers, and all else as text.
        kind = owlready2.base._universal_abbrev_2_datatype.get(tag)
        value = kind(text) if kind in (int, float) else text
        if isinstance(prop, owlready2.DataPropertyClass):
            values.append((a, prop, value, tag))
        else:
            target._add_data_triple_spod(a, target._abbreviate(iri), value, tag)
    reasoning._apply_inferred_data_relations(world, target, debug, values)
