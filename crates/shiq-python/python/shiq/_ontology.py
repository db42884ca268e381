"""Loading an ontology, and the questions that it answers."""

from __future__ import annotations

import os
import sys
import typing
import warnings
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from . import _native
from ._answers import Explanation, Literal, Omission, Premise
from ._errors import IncompleteWarning

if TYPE_CHECKING:
    import rdflib

    from ._native import _Source

_T = TypeVar("_T")
_OWL = "http://www.w3.org/2002/07/owl#"
_BOTTOMS = {f"{_OWL}{name}" for name in ("Nothing", "bottomObjectProperty", "bottomDataProperty")}

_Inference: TypeAlias = typing.Literal[
    "subclasses",
    "equivalences",
    "types",
    "property-hierarchy",
    "property-assertions",
    "same-individuals",
]


def load(
    *sources: str | os.PathLike[str] | bytes | rdflib.Graph,
    logic: typing.Literal["dl", "shiq"] = "dl",
    approximate: bool = False,
    timeout: float | None = None,
    catalog: str | os.PathLike[str] | None = None,
) -> Ontology:
    """Merges paths, documents in bytes and rdflib graphs, with all that they import.

    `approximate` sets aside what is outside the logic, where loading would otherwise fail.
    `timeout` is the seconds allowed for loading, and then for each call.
    `catalog` is an XML catalog to look for imports in. Nothing is ever downloaded.
    """
    opened = [part for at, source in enumerate(sources, 1) for part in _open(source, at)]
    path = None if catalog is None else os.fspath(catalog)
    ontology = Ontology(_native.load(opened, logic, approximate, path, timeout), approximate)
    return ontology._watched(ontology)


def _open(source: object, position: int) -> list[_Source]:
    if isinstance(source, str | os.PathLike):
        return [os.fsdecode(source)]
    if isinstance(source, bytes | bytearray | memoryview):
        return [(f"source {position}", bytes(source))]
    if "rdflib" in sys.modules and isinstance(source, sys.modules["rdflib"].Graph):
        from . import _graphs

        return _graphs.sources(f"source {position}", source)
    raise TypeError(f"a source is a path, bytes or an rdflib graph, not {type(source).__name__}")


def _names(groups: list[list[str]]) -> list[str]:
    """The members of the groups, but for the bottom one."""
    return sorted(iri for group in groups if _BOTTOMS.isdisjoint(group) for iri in group)


class Ontology:
    """A loaded ontology, as `load` returns it. Any number of threads may use it at once.

    A name is an IRI, `prefix:local`, a local name or a `'quoted label'`. A class may be an
    expression in Manchester syntax, and an object property may be `inverse p`. Entities come back
    as sorted IRIs, and `direct` keeps only the nearest.
    """

    __module__ = "shiq"

    def __init__(self, native: _native.Ontology, approximate: bool) -> None:
        self._native = native
        self._may_warn = approximate

    def _watched(self, answer: _T, depth: int = 3) -> _T:
        """Warns the first time that something has been set aside, which a question can cause."""
        if self._may_warn and (omissions := self.omissions(0)):
            self._may_warn = False
            reasons = "; ".join(f"{o.reason} ({o.count})" for o in omissions)
            message = f"answers may be incomplete, because these were set aside: {reasons}"
            warnings.warn(message, IncompleteWarning, stacklevel=depth)
        return answer

    @property
    def timeout(self) -> float | None:
        """The seconds allowed for each call."""
        return self._native.timeout

    @timeout.setter
    def timeout(self, seconds: float | None) -> None:
        self._native.timeout = seconds

    def omissions(self, examples: int = 3) -> list[Omission]:
        """What `approximate=True` has set aside. The answers so far are complete if it is empty."""
        return [Omission(*omission) for omission in self._native.omissions(examples)]

    def classes(self) -> list[str]:
        """The named classes, but for `owl:Thing` and `owl:Nothing`."""
        return self._native.classes()

    def individuals(self) -> list[str]:
        """The named individuals."""
        return self._native.individuals()

    def object_properties(self) -> list[str]:
        """The object properties, but for the top and the bottom one."""
        return self._native.object_properties()

    def data_properties(self) -> list[str]:
        """The data properties, but for the top and the bottom one."""
        return self._native.data_properties()

    def is_consistent(self) -> bool:
        """Whether the ontology has a model."""
        return self._native.is_consistent()

    def is_satisfiable(self, expression: str) -> bool:
        """Whether the class can have an instance."""
        return self._watched(self._native.is_satisfiable(expression))

    def unsatisfiable(self) -> list[str]:
        """The named classes that can have no instance, but for `owl:Nothing`."""
        empty = self._native.equivalent_classes(f"{_OWL}Nothing")
        return [iri for iri in empty if iri not in _BOTTOMS]

    def superclasses(self, expression: str, direct: bool = False) -> list[str]:
        """The classes strictly above the class, `owl:Thing` included."""
        return self._watched(_names(self._native.superclasses(expression, direct)))

    def subclasses(self, expression: str, direct: bool = False) -> list[str]:
        """The satisfiable classes strictly below the class."""
        return self._watched(_names(self._native.subclasses(expression, direct)))

    def equivalent_classes(self, expression: str) -> list[str]:
        """The named classes that are equivalent to the class, itself included."""
        return self._watched(self._native.equivalent_classes(expression))

    def disjoint_classes(self, expression: str) -> list[str]:
        """The satisfiable classes that can share no instance with the class."""
        return self._watched(_names(self._native.disjoint_classes(expression)))

    def instances(self, expression: str, direct: bool = False) -> list[str]:
        """The named individuals that are certainly in the class."""
        return self._watched(self._native.instances(expression, direct))

    def types(self, individual: str, direct: bool = False) -> list[str]:
        """The classes that the individual is certainly in, `owl:Thing` included."""
        return _names(self._native.types(individual, direct))

    def same_individuals(self, individual: str) -> list[str]:
        """The individuals that are certainly the same as this one, itself included."""
        return self._native.same_individuals(individual)

    def different_individuals(self, individual: str) -> list[str]:
        """The individuals that certainly differ from this one."""
        return self._native.different_individuals(individual)

    def object_values(self, individual: str, property: str) -> list[str]:
        """The named individuals that the property certainly relates this one to."""
        return self._native.object_values(individual, property)

    def data_values(self, individual: str, property: str) -> list[Literal]:
        """A literal for each value that the individual certainly has for the property."""
        values = self._native.data_values(individual, property)
        return self._watched([Literal(*value) for value in values])

    def superproperties(self, property: str, direct: bool = False) -> list[str]:
        """The named properties strictly above the property, the top one included."""
        return self._relatives(self._native.superproperties, property, direct)

    def subproperties(self, property: str, direct: bool = False) -> list[str]:
        """The named properties strictly below the property, but for those that relate nothing."""
        return self._relatives(self._native.subproperties, property, direct)

    def _relatives(
        self, beyond: Callable[[str, bool], list[list[str]]], property: str, direct: bool
    ) -> list[str]:
        groups = beyond(property, direct)
        if direct and not all(groups):
            # A group of inverses alone has no name, so the nearest names may lie past it.
            groups = [group for group in beyond(property, False) if group]
            further = [far for group in groups for far in beyond(group[0], False)]
            groups = [group for group in groups if group not in further]
        return self._watched(_names(groups), depth=4)

    def equivalent_properties(self, property: str) -> list[str]:
        """The named properties that are equivalent to the property, itself included."""
        return self._watched(self._native.equivalent_properties(property))

    def inverse_properties(self, property: str) -> list[str]:
        """The named inverses of the object property."""
        return self._native.inverse_properties(property)

    def disjoint_properties(self, property: str) -> list[str]:
        """The named properties that can relate something, but no pair that this one relates."""
        return self._watched(_names(self._native.disjoint_properties(property)))

    def domains(self, property: str, direct: bool = False) -> list[str]:
        """The classes that hold everything that has a value for the property."""
        groups = self._native.domains(property, direct)
        return self._watched(sorted(iri for group in groups for iri in group))

    def ranges(self, property: str, direct: bool = False) -> list[str]:
        """The classes, or the built-in datatypes, that hold every value of the property."""
        groups = self._native.ranges(property, direct)
        return self._watched(sorted(iri for group in groups for iri in group))

    def entails(self, axioms: str) -> bool:
        """Whether one axiom in Manchester syntax, or any number in functional syntax, follow."""
        return self._watched(self._native.entails(axioms))

    def explain(self, axiom: str, limit: int = 1) -> Explanation:
        """Up to `limit` minimal sets of axioms from which the axiom follows."""
        if limit < 1:
            raise ValueError("the limit must be at least 1")
        justifications = [
            [Premise(text, whole, file, list(map(dict, uses))) for text, whole, file, uses in why]
            for why in self._native.explain(axiom, limit)
        ]
        return self._watched(Explanation(axiom, justifications, not self.omissions(0)))

    def add(self, axioms: str) -> None:
        """Adds axioms, written as for `entails`. If it fails, nothing is added."""
        self._native.add(axioms)
        self._watched(None)

    def remove(self, axioms: str) -> None:
        """Removes axioms, written as for `entails`. If one is not stated, nothing is removed."""
        self._native.remove(axioms)

    def query(self, sparql: str) -> bool | list[dict[str, str | Literal]]:
        """The answer to `ASK`, or the certain answers to `SELECT`, with their bound variables."""
        verdict, variables, rows = self._watched(self._native.query(sparql))
        if verdict is not None:
            return verdict
        return [
            {
                variable: term if isinstance(term, str) else Literal(*term)
                for variable, term in zip(variables, row, strict=True)
                if term is not None
            }
            for row in rows
        ]

    def inferences(
        self, kinds: Iterable[_Inference] | None = None, direct: bool = False
    ) -> rdflib.Graph:
        """The axioms between names that follow and are not stated. It needs rdflib.

        `kinds` are those of `shiq materialize`, and all of them by default.
        """
        from . import _graphs

        chosen: list[str] = list(typing.get_args(_Inference) if kinds is None else kinds)
        return self._watched(_graphs.graph(self._native.inferences(chosen, direct)))
