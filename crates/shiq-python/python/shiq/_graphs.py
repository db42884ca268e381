"""From rdflib's graphs to the native module's triples, and back. It imports rdflib."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import rdflib
from rdflib.namespace import OWL, RDF, XSD

from ._errors import InputError

if TYPE_CHECKING:
    from ._native import _Source, _Term, _Triple


def sources(name: str, graph: rdflib.Graph) -> list[_Source]:
    """The graph's triples, those of all the graphs of a dataset, and a document of its prefixes."""
    if isinstance(graph, rdflib.ConjunctiveGraph):
        triples = [_triple(s, p, o) for s, p, o, _ in graph.quads()]
    else:
        triples = [_triple(s, p, o) for s, p, o in graph]
    # rdflib binds many prefixes unasked, which could clash with those of the files.
    names = {term for triple in triples for term in triple if isinstance(term, str)}
    used = {name[: max(name.rfind("#"), name.rfind("/")) + 1] for name in names}
    unasked = set(rdflib.Graph().namespaces())
    prefixes = "".join(
        f"Prefix({prefix}:=<{iri}>)\n"
        for prefix, iri in graph.namespaces()
        if re.fullmatch(r"([A-Za-z][\w-]*)?", prefix, re.ASCII)
        and re.fullmatch(r"\w+:[^\s<>\"{}|^`\\]*", iri)
        and ((prefix, iri) not in unasked or str(iri) in used)
    )
    return [(name, triples), (name, f"{prefixes}Ontology()".encode())]


def _triple(s: rdflib.Node, p: rdflib.Node, o: rdflib.Node) -> _Triple:
    return _term(s), _term(p), _term(o)


def _term(node: rdflib.Node) -> _Term:
    if isinstance(node, rdflib.URIRef):
        return str(node)
    if isinstance(node, rdflib.BNode):
        return f"_:{node}"
    if isinstance(node, rdflib.Literal):
        return str(node), str(node.datatype or XSD.string), node.language
    raise InputError(f"the graph holds {node!r}, which is not an RDF term")


def graph(triples: list[_Triple]) -> rdflib.Graph:
    """A graph of the triples, without the header of the document that they came as."""
    blanks: dict[str, rdflib.BNode] = {}

    def node(term: _Term) -> rdflib.URIRef | rdflib.BNode | rdflib.Literal:
        if isinstance(term, str):
            is_blank = term.startswith("_:")
            return blanks.setdefault(term, rdflib.BNode()) if is_blank else rdflib.URIRef(term)
        text, datatype, language = term
        if language or datatype == str(XSD.string):
            return rdflib.Literal(text, lang=language)
        return rdflib.Literal(text, datatype=datatype)

    result = rdflib.Graph()
    for s, p, o in triples:
        result.add((node(s), node(p), node(o)))
    result.remove((None, RDF.type, OWL.Ontology))
    return result
