"""The verdict on a part: a list of checks. All that says whether a part will do reads this."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from typing import Literal

from .history import Record

Status = Literal["passed", "failed", "not made"]


@dataclass(frozen=True)
class Check:
    """One thing that a part must do.

    Attributes
    ----------
    name
        What is checked, such as "yield", "limit 2" or "min_size".
    status
        "passed", "failed", or "not made" if the answer is not known.
    reason
        Why it has that status, in whole sentences, with any cure.
    figure
        The number that decides it, in the problem's units, if there is one.
    place
        Where on the part that number is found, if it has a place.
    """

    name: str
    status: Status
    reason: str
    figure: float | None = None
    place: Sequence[float] | None = None


def passed_if(condition: bool) -> Status:
    """Return the status of a check that has been made."""
    return "passed" if condition else "failed"


@dataclass(frozen=True)
class Verdict:
    """A part's checks. It is `passed` only if each of them was made and passed."""

    checks: tuple[Check, ...]

    @classmethod
    def from_records(cls, records: Iterable[Record]) -> "Verdict":
        """Return the verdict that a summary's `checks` hold."""
        return cls(tuple(Check(**record) for record in records))

    def records(self) -> list[Record]:
        """Return the checks as a summary has them."""
        return [asdict(check) for check in self.checks]

    @property
    def passed(self) -> bool:
        return not self.objections

    @property
    def objections(self) -> list[str]:
        """The reason of each check that failed or was not made."""
        return [check.reason for check in self.checks if check.status != "passed"]

    def names(self, status: Status) -> list[str]:
        """Return the names of the checks that have a status."""
        return [check.name for check in self.checks if check.status == status]

    def __str__(self) -> str:
        failed, unmade = (", ".join(self.names(status)) for status in ("failed", "not made"))
        if failed:
            return f"The part FAILS: {failed}." + f" Not checked: {unmade}." * bool(unmade)
        if unmade:
            return f"The part is NOT PASSED. Not checked: {unmade}."
        if not self.checks:
            return "There is nothing to check: that takes a limit, or loads on a real material."
        return f"The part passes its checks: {', '.join(self.names('passed'))}."
