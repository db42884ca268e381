"""Why a call gave no answer. None of these means "no"."""


class Error(Exception):
    """The base of the package's exceptions."""

    __module__ = "shiq"


class InputError(Error, ValueError):
    """A file, a name, an axiom or a query cannot be read, or an import cannot be found."""

    __module__ = "shiq"


class UnsupportedError(Error):
    """The input or the question is outside the chosen logic, so no exact answer can be given."""

    __module__ = "shiq"


class InconsistentError(Error):
    """The ontology has no model, so everything follows from it."""

    __module__ = "shiq"


class LimitError(Error):
    """The work passed one of the stated limits."""

    __module__ = "shiq"


class TimeLimitError(LimitError, TimeoutError):
    """The call took longer than the timeout. The ontology can still be asked."""

    __module__ = "shiq"


class IncompleteWarning(UserWarning):
    """Axioms were set aside: all that is reported follows, and something may be missing."""

    __module__ = "shiq"
