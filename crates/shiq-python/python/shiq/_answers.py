"""The answers that are more than names."""

from dataclasses import dataclass
from html import escape
from typing import NamedTuple


class Literal(NamedTuple):
    """A data value, as RDF writes it."""

    text: str
    datatype: str
    language: str | None = None

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Omission:
    """The axioms that `approximate=True` set aside for one reason."""

    code: str
    """A stable name for the reason, such as `nominal`."""
    reason: str
    count: int
    examples: list[tuple[str, str]]
    """The file and the text of the first few."""


@dataclass(frozen=True)
class Premise:
    """One axiom of a justification."""

    manchester: str
    """In Manchester syntax, with labels."""
    functional: str
    """In the functional syntax, with whole IRIs. `Ontology.remove` takes it."""
    file: str
    bindings: list[dict[str, str]]
    """For a rule: what its variables stand for, each time that it is needed."""

    def __str__(self) -> str:
        uses = (", ".join(f"{name} = {to}" for name, to in use.items()) for use in self.bindings)
        return self.manchester + "".join(f"  [{use}]" for use in uses)


@dataclass(frozen=True, repr=False)
class Explanation:
    """Why an axiom follows. It is false if the axiom was not found to follow."""

    axiom: str
    justifications: list[list[Premise]]
    """Each is a minimal set of axioms that gives it."""
    is_complete: bool
    """Whether nothing was set aside. If not, an axiom with no justification may still follow."""

    def __bool__(self) -> bool:
        return bool(self.justifications)

    def __repr__(self) -> str:
        lists = ("\n".join(f"  {premise}" for premise in why) for why in self.justifications)
        return (f"{self.axiom} {self._verdict()}\n" + "\nand from\n".join(lists)).rstrip()

    def _repr_html_(self) -> str:
        def table(premises: list[Premise]) -> str:
            rows = "".join(
                f'<tr><td style="text-align: left"><code>{escape(str(premise))}</code></td>'
                f'<td style="text-align: left; opacity: 0.7">{escape(premise.file)}</td></tr>'
                for premise in premises
            )
            return f"<table>{rows}</table>"

        tables = "<p>and from</p>".join(map(table, self.justifications))
        return f"<p><code>{escape(self.axiom)}</code> {self._verdict()}</p>{tables}"

    def _verdict(self) -> str:
        if not self.justifications:
            return "does not follow" + (
                "" if self.is_complete else " from the axioms that were kept"
            )
        return "follows from" if self.justifications[0] else "holds by logic alone"
