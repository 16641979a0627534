"""A list of results that can be handed on as a table."""

from copy import copy
from typing import Any, ClassVar, TypeVar

T = TypeVar("T")


class Rows(list[T]):
    """A subclass names its `COLUMNS`, and gives each item's values in that order."""

    COLUMNS: ClassVar[tuple[str, ...]]

    def _values(self, item: T) -> tuple[Any, ...]:
        raise NotImplementedError

    def __getitem__(self, place: Any) -> Any:
        """A slice is a table too."""
        if not isinstance(place, slice):
            return super().__getitem__(place)
        part = copy(self)
        part[:] = super().__getitem__(place)
        return part

    def to_dicts(self) -> list[dict[str, Any]]:
        """One flat dictionary for each row, as `csv.DictWriter` or `json.dump` takes it."""
        return [dict(zip(self.COLUMNS, self._values(item), strict=True)) for item in self]

    def to_pandas(self) -> Any:
        """The same as a pandas DataFrame. Only this needs pandas."""
        try:
            import pandas
        except ImportError:
            raise ImportError(
                "to_pandas needs pandas. Install it with `%pip install pandas`, or use to_dicts()."
            ) from None
        return pandas.DataFrame(self.to_dicts(), columns=self.COLUMNS)
