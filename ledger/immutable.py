"""Frozen dataclasses that are quick to declare.

`dataclass(frozen=True)` compiles six methods for each class, every time that Python starts. A command
declares a hundred classes and uses few. So these share five of the methods, and `__init__` is compiled when
it is first needed.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields, is_dataclass
from functools import cache, partial
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def immutable(cls: type[T], /, *, kw_only: bool = False) -> type[T]: ...
@overload
def immutable(
    *, kw_only: bool = False, eq: bool = True, slots: bool = True
) -> Callable[[type[T]], type[T]]: ...


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def immutable(cls: Any = None, /, *, kw_only: bool = False, eq: bool = True, slots: bool = True) -> Any:
    """Make what `dataclass(frozen=True, slots=True)` makes."""
    if cls is None:
        return partial(_immutable, kw_only=kw_only, eq=eq, slots=slots)
    return _immutable(cls, kw_only=kw_only, eq=eq, slots=slots)


def _immutable(cls: Any, *, kw_only: bool, eq: bool, slots: bool) -> Any:
    # Without a docstring, `dataclass` would write one from the signature, which is slow too.
    doc, cls.__doc__ = cls.__doc__, cls.__name__
    # A class may only inherit from a frozen dataclass if it is declared frozen.
    declare = dataclass(
        frozen=is_dataclass(cls), slots=slots, kw_only=kw_only, init=False, repr=False, eq=False
    )
    made: Any = declare(cls)
    made.__doc__, made.__dataclass_params__.frozen = doc, True
    methods = {"__init__": _DeferredInit(made), "__repr__": _repr, "__setattr__": _set, "__delattr__": _del}
    methods |= {"__eq__": _eq, "__hash__": _hash} if eq else {}
    methods |= {"__getstate__": _get_state, "__setstate__": _set_state} if slots else {}
    for name, method in methods.items():
        if vars(made).get(name) is None:
            setattr(made, name, method)
    return made


class _DeferredInit:
    """Replaces itself with the class's `__init__`."""

    def __init__(self, cls: Any) -> None:
        self._cls = cls

    def __get__(self, instance: object, owner: type) -> Any:
        self._cls.__init__ = init = _init_of(self._cls)
        return init.__get__(instance, owner)


def _init_of(cls: Any) -> Any:
    """`dataclass` cannot be asked for this method alone. Every field is an argument of this one."""
    names: dict[str, object] = {"__name__": cls.__module__, "_set": object.__setattr__, "_MADE": MISSING}
    by_name: list[str] = []
    positional, body = ["self"], []
    for each in fields(cls):
        name = parameter = value = each.name
        if each.default_factory is not MISSING:
            names[f"_make_{name}"] = each.default_factory
            parameter, value = f"{name}=_MADE", f"_make_{name}() if {name} is _MADE else {name}"
        elif each.default is not MISSING:
            names[f"_default_{name}"], parameter = each.default, f"{name}=_default_{name}"
        (by_name if each.kw_only else positional).append(parameter)
        body.append(f"_set(self, {name!r}, {value})")
    body.append("self.__post_init__()" if hasattr(cls, "__post_init__") else "pass")
    parameters = [*positional, "*", *by_name] if by_name else positional
    exec(f"def __init__({', '.join(parameters)}): {'; '.join(body)}", names)
    init: Any = names["__init__"]
    init.__qualname__ = f"{cls.__qualname__}.__init__"
    init.__annotations__ = {each.name: each.type for each in fields(cls)} | {"return": None}
    return init


@cache
def _compared(cls: Any) -> Callable[[object], object]:
    names = [each.name for each in fields(cls) if each.compare]
    return attrgetter(*names) if names else lambda _: ()


def _repr(self: Any) -> str:
    shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _eq(self: Any, other: Any) -> Any:
    """A subclass of the same name, as a later version of an event is, is equal where its values are."""
    cls = self.__class__
    if type(other) is not cls and not (isinstance(other, cls) and type(other).__name__ == cls.__name__):
        return NotImplemented
    values = _compared(cls)
    return values(self) == values(other)


def _hash(self: Any) -> int:
    return hash(_compared(self.__class__)(self))


def _set(self: object, name: str, value: object) -> None:
    if _is_frozen(self, name):
        raise FrozenInstanceError(f"cannot assign to field {name!r}")
    object.__setattr__(self, name, value)


def _del(self: object, name: str) -> None:
    if _is_frozen(self, name):
        raise FrozenInstanceError(f"cannot delete field {name!r}")
    object.__delattr__(self, name)


def _is_frozen(self: Any, name: str) -> bool:
    """A subclass that is no dataclass may have attributes of its own."""
    return "__dataclass_fields__" in vars(type(self)) or name in self.__dataclass_fields__


def _get_state(self: Any) -> list[object]:
    return [getattr(self, each.name) for each in fields(self)]


def _set_state(self: Any, state: list[object]) -> None:
    for each, value in zip(fields(self), state, strict=True):
        object.__setattr__(self, each.name, value)
