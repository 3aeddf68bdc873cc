"""The typed JSON events that a client may post: one for each table that can be imported."""

from dataclasses import MISSING, fields
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, TypeAlias, get_args, get_type_hints

from pydantic import BaseModel, ConfigDict, Field, create_model

from ledger.facts import TABLES, Column, Fact

KINDS = {table.kind.__name__: table.kind for table in TABLES.values() if table.importable}


class PostedEvent(BaseModel):
    model_config = ConfigDict(extra="forbid")
    _kind: ClassVar[type[Fact]]

    def fact(self) -> Fact:
        return self._kind(**{column: getattr(self, column) for column in self._kind.table.columns})


def _model(kind: type[Fact]) -> type[PostedEvent]:
    hints = get_type_hints(kind, include_extras=True)
    columns: dict[str, Any] = {"type": Literal[kind.__name__]}
    for field in fields(kind):  # type: ignore[arg-type]
        hint, default = hints[field.name], ... if field.default is MISSING else field.default
        note = next((each.note for each in get_args(hint) if isinstance(each, Column)), None)
        columns[field.name] = (hint, Field(default, description=note))
    model = create_model(f"{kind.__name__}Event", __base__=PostedEvent, __doc__=kind.__doc__, **columns)
    model._kind = kind
    return model


if TYPE_CHECKING:
    AnyEvent: TypeAlias = PostedEvent
else:
    _MODELS = [_model(kind) for kind in KINDS.values()]
    AnyEvent = Annotated[reduce(or_, _MODELS), Field(discriminator="type")]
