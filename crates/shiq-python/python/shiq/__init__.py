"""A reasoner for OWL 2 DL and SWRL rules. `load` reads an ontology, which then answers by name."""

from . import _native
from ._answers import Explanation, Literal, Omission, Premise
from ._errors import (
    Error,
    IncompleteWarning,
    InconsistentError,
    InputError,
    LimitError,
    TimeLimitError,
    UnsupportedError,
)
from ._ontology import Ontology, load

__all__ = [
    "Error",
    "Explanation",
    "IncompleteWarning",
    "InconsistentError",
    "InputError",
    "LimitError",
    "Literal",
    "Omission",
    "Ontology",
    "Premise",
    "TimeLimitError",
    "UnsupportedError",
    "load",
]
__version__: str = _native.version()
