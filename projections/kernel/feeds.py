"""How a subject asks something of another that it does not import, and that may not be there."""

from collections.abc import Callable
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from ledger.immutable import immutable
from projections.kernel.books import Books
from projections.kernel.regulation import Declaration, Regulation

P = ParamSpec("P")
T = TypeVar("T")


class Feed(Generic[P, T]):
    """Decorates the function that answers when no subject of the regulation supplies another.

    It is for what is not one number. A number passes between subjects as a figure, found by its name.
    """

    def __init__(self, default: Callable[Concatenate[Books, P], T]) -> None:
        self._default = default

    def __call__(self, books: Books, /, *args: P.args, **kwargs: P.kwargs) -> T:
        answer: Callable[Concatenate[Books, P], T] = books.regulation.feeds.get(self, self._default)
        return answer(books, *args, **kwargs)

    def supplied_by(self, function: Callable[Concatenate[Books, P], T]) -> "Supply":
        return Supply(self, function)


@immutable(slots=False)
class Supply(Declaration):
    feed: Feed[..., Any]
    function: Callable[..., Any]

    def add_to(self, regulation: Regulation) -> None:
        regulation.feeds[self.feed] = self.function
