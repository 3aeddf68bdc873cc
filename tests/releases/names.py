"""The Python names that programs may rely on, and the arguments that each takes."""

import dataclasses
import dis
import enum
import importlib
import inspect
import re
import sys
import typing
from functools import cached_property

PACKAGES = ("api", "ledger", "projections")
REEXPORTING = ("api", "api.files.reading", "ledger.facts", "projections.kernel")
"""A class that one of these offers is known by that name, wherever it is defined."""
NOT_CONSTRUCTED = {"Peaje", "View", "Evidence", "Tokens", "Snapshot", "Figure", "Table", "LedgerApplication"}
"""A program is given these, and does not make them."""


def listed_in(manual):
    """The names in the manual's table, each with its module."""
    rows = re.findall(r"^\| `([\w.]+)` \| (`.*`) \|$", manual.partition("## Public names")[2], re.MULTILINE)
    return {f"{module}.{name}" for module, names in rows for name in re.findall(r"`(\w+)`", names)}


def resolve(name):
    module, _, attribute = name.rpartition(".")
    return getattr(importlib.import_module(module), attribute)


def reachable(names):
    """These names, and the classes that they take, return or raise, however far that leads."""
    found, waiting = set(), list(names)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += [_name_of(kind) for hint in _hints(resolve(name)) for kind in _classes(hint)]
    return found


def describe(name):
    """The arguments of a function, or of a class and each of its members. What is not called has None."""
    value = resolve(name)
    if not inspect.isclass(value):
        return {name: _arguments(value) if inspect.isfunction(value) else None}
    is_made = value.__name__ not in NOT_CONSTRUCTED and not issubclass(value, enum.Enum)
    members = {
        f"{name}.{member}": _arguments(function) if inspect.isfunction(function) else None
        for member, function in _members(value).items()
    }
    bases = {f"{name} is a {base.__name__}": None for base in value.__mro__[1:] if _is_error(base)}
    return {name: _arguments(value) if is_made else None, **members, **bases}


def broken_calls(old, new):
    """How a call with the old arguments would fail. `*` begins the keywords; `=` marks an optional one."""
    if old is None:
        return []
    if new is None:
        return ["is no longer called"]
    before, after = _by_name(old), _by_name(new)
    places = [name for name in before if before[name].by_place]
    faults = [f"lost {name}" for name in before if name not in after]
    faults += [
        f"now needs {name}"
        for name in after
        if not after[name].optional and (name not in before or before[name].optional)
    ]
    if not faults and [name for name in after if after[name].by_place][: len(places)] != places:
        faults.append("takes its arguments in another order")
    return faults


class _Argument(typing.NamedTuple):
    by_place: bool
    optional: bool


def _by_name(arguments):
    placed, _, keywords = arguments.partition("* ")
    return {
        name.rstrip("="): _Argument(names is placed, name.endswith("="))
        for names in (placed, keywords)
        for name in names.split()
    }


def _arguments(function):
    if dataclasses.is_dataclass(function):
        # An event has no signature until pydantic first uses it.
        return _fields(function)
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return None
    placed, keywords = [], []
    for each in parameters:
        if typing.get_origin(each.annotation) is typing.Unpack:
            keywords += [f"{name}=" for name in typing.get_args(each.annotation)[0].__annotations__]
        elif each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL) and each.name not in ("self", "cls"):
            written = each.name if each.default is each.empty else f"{each.name}="
            (keywords if each.kind is each.KEYWORD_ONLY else placed).append(written)
    return _written(placed, keywords)


def _fields(kind):
    placed, keywords = [], []
    for each in dataclasses.fields(kind):
        is_needed = each.default is each.default_factory is dataclasses.MISSING
        if each.init:
            (keywords if each.kw_only else placed).append(each.name if is_needed else f"{each.name}=")
    return _written(placed, keywords)


def _written(placed, keywords):
    return " ".join([*placed, *(["*", *keywords] if keywords else [])])


def _is_ours(kind):
    return kind.__module__.partition(".")[0] in PACKAGES


def _is_error(kind):
    return issubclass(kind, Exception) and _is_ours(kind)


def _members(kind):
    members = {}
    for base in filter(_is_ours, reversed(kind.__mro__)):
        members |= dict.fromkeys([*inspect.get_annotations(base), *_attributes(base)]) | vars(base)
    if issubclass(kind, enum.Enum):
        members |= kind.__members__
    return {
        name: getattr(member, "__func__", member)
        for name, member in members.items()
        if not name.startswith("_")
    }


def _attributes(kind):
    """Those that its `__init__` sets."""
    code = getattr(vars(kind).get("__init__"), "__code__", None)
    return [step.argval for step in dis.get_instructions(code) if step.opname == "STORE_ATTR"] if code else []


def _hints(value):
    """Every annotation of a function, or of a class's fields and methods."""
    if isinstance(value, (property, cached_property)):
        value = value.fget if isinstance(value, property) else value.func
    if inspect.isfunction(value):
        return list(inspect.get_annotations(value).values())
    if not inspect.isclass(value):
        return []
    hints = [field.type for field in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
    hints += inspect.get_annotations(value).values() if issubclass(value, tuple) else []
    if value.__name__ not in NOT_CONSTRUCTED:
        hints += _hints(value.__init__)
    methods = [member for member in _members(value).values() if not inspect.isclass(member)]
    return hints + [hint for method in methods for hint in _hints(method)]


def _classes(hint):
    origin = typing.get_origin(hint)
    if isinstance(hint, (str, typing.ForwardRef)):
        for word in re.findall(r"\w+", getattr(hint, "__forward_arg__", hint)):
            yield from _classes_named(word)
    elif isinstance(hint, list):
        for part in hint:
            yield from _classes(part)
    elif origin is typing.Annotated:
        yield from _classes(hint.__origin__)
    elif origin not in (None, typing.Literal, typing.Unpack):
        yield from _classes([origin, *typing.get_args(hint)])
    elif inspect.isclass(hint) and _is_ours(hint) and not hint.__name__.startswith("_"):
        yield hint


def _classes_named(word):
    """What a quoted annotation means, which its module may import for the type checker alone."""
    modules = [module for name, module in sys.modules.items() if name.partition(".")[0] in PACKAGES]
    kinds = {kind for module in modules if inspect.isclass(kind := vars(module).get(word)) and _is_ours(kind)}
    return kinds if len(kinds) == 1 else ()


def _name_of(kind):
    for module in REEXPORTING:
        if getattr(importlib.import_module(module), kind.__name__, None) is kind:
            return f"{module}.{kind.__name__}"
    return f"{kind.__module__}.{kind.__name__}"
