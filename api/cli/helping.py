"""The help and the usage errors in the current language. typer's own words are in our catalogue."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from copy import copy
from functools import partial
from inspect import cleandoc
from typing import Any

from api.language.current import language
from ledger.phrases import phrase

_USAGE = (phrase("Usage"), phrase("OPTIONS"), phrase("COMMAND"), phrase("ARGS"))
_HELP = phrase("Show this message and exit.")
_TITLES = {
    "ARGUMENTS_PANEL_TITLE": "Arguments",
    "OPTIONS_PANEL_TITLE": "Options",
    "COMMANDS_PANEL_TITLE": "Commands",
    "ERRORS_PANEL_TITLE": "Error",
    "ABORTED_TEXT": "Aborted.",
    "DEFAULT_STRING": "[default: {}]",
    "ENVVAR_STRING": "[env var: {}]",
    "REQUIRED_LONG_STRING": "[required]",
    "RICH_HELP": "Try [blue]'{command_path} {help_option}'[/] for help.",
}
"""What `typer.rich_utils` prints, by the name of its constant."""
_ERRORS = (
    "Invalid value for {name}: {detail}",
    "Missing argument {name}.",
    "Missing option {name}. Choose from: {names}",
    "Missing option {name}.",
    "Missing command.",
    "No such command {name}. Did you mean {names}?",
    "No such command {name}.",
    "No such option: {name} (Possible options: {names})",
    "No such option: {name} Did you mean {names}?",
    "No such option: {name}",
    "Option {name} requires an argument.",
    "Option {name} does not take a value.",
    "Got unexpected extra argument(s) ({names})",
    "Got unexpected extra argument ({names})",
    "Got unexpected extra arguments ({names})",
    "Input should be a valid integer{rest}",
    "Input should be greater than or equal to {limit}",
    "Input should be less than or equal to {limit}",
    "Value error, {name} is not one of {names}.",
    "{name} is not one of {names}.",
    "{name} is not a valid integer{rest}",
    "{name} is not in the range {limit}.",
    "Path {name} is not readable.",
)
"""As typer words them, from the oldest release that peaje runs on. `rest` is not worth saying."""
_TYPES = {
    **dict.fromkeys(("str", "text"), phrase("text")),
    **dict.fromkeys(("int", "integer"), phrase("integer")),
    "path": phrase("file path"),
}
"""The types of values, by the names that the releases of typer give them."""
_METAVAR_WORD = re.compile(r"\b[A-Z]{3,}\b")


def help_messages(root: Any) -> Iterator[str]:
    """All that the help and the usage errors can say, for the catalogue."""
    yield from (*_TITLES.values(), *(each.removesuffix("{rest}") for each in _ERRORS))
    for _, attribute, text in _texts(root):
        yield from _METAVAR_WORD.findall(text) if attribute == "metavar" else [text]


@contextmanager
def translated(root: Any) -> Iterator[None]:
    """Translates these commands, which typer builds anew for each run, and meanwhile typer's own words."""
    words = language().translated
    for holder, attribute, text in _texts(root):
        is_metavar = attribute == "metavar"
        setattr(
            holder, attribute, _METAVAR_WORD.sub(lambda at: words(at[0]), text) if is_metavar else words(text)
        )
    with ExitStack() as undo:
        for command in _commands(root):
            command.get_usage = partial(_usage, command.get_usage)
            command.get_help_option = partial(_help_option, command.get_help_option)
            command.format_help = partial(_help, command.format_help, undo)
        root.make_context = partial(_with_errors, root.make_context, undo)
        root.invoke = partial(_with_errors, root.invoke, undo)
        yield


def _commands(command: Any) -> Iterator[Any]:
    yield command
    for each in getattr(command, "commands", {}).values():
        yield from _commands(each)


def _texts(root: Any) -> Iterator[tuple[object, str, str]]:
    for holder in (each for command in _commands(root) for each in (command, *command.params)):
        for attribute in ("help", "rich_help_panel", "metavar"):
            if isinstance(text := getattr(holder, attribute, None), str) and text:
                yield holder, attribute, cleandoc(text)


def _usage(original: Callable[[Any], str], context: Any) -> str:
    return re.sub(
        rf"\b({'|'.join(_USAGE)})\b", lambda word: language().translated(word[0]), original(context)
    )


def _help_option(original: Callable[[Any], Any], context: Any) -> Any:
    if option := original(context):
        option.help = language().say(_HELP)
    return option


def _translate_types(parameters: Iterable[Any]) -> None:
    for each in parameters:
        name = getattr(getattr(each, "type", None), "name", "").removesuffix(" range")
        if name in _TYPES:
            # Every command shares typer's own.
            each.type = copy(each.type)
            each.type.name = language().say(_TYPES[name])


def _help(original: Callable[[Any, Any], None], undo: ExitStack, context: Any, formatter: Any) -> None:
    _translate_titles(undo)
    _translate_types(context.command.params)
    original(context, formatter)


def _with_errors(original: Callable[..., Any], undo: ExitStack, *arguments: Any, **named: Any) -> Any:
    try:
        return original(*arguments, **named)
    except Exception as error:
        # Its class is click's in some releases of typer, and typer's own in others.
        if message := hasattr(error, "format_message") and error.format_message():
            _translate_titles(undo)
            vars(error)["format_message"] = partial(_error, message)
        raise


def _translate_titles(undo: ExitStack) -> None:
    """Only when they are about to be printed, since rich is slow to import."""
    from typer import rich_utils

    for name, english in _TITLES.items():
        undo.callback(setattr, rich_utils, name, getattr(rich_utils, name, english))
        setattr(rich_utils, name, language().translated(english))


def _error(message: str) -> str:
    message = re.sub(r"(?<=is not a valid )int\b", "integer", message)
    for template in _ERRORS:
        pattern = re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.*?)", re.escape(template))
        if match := re.fullmatch(pattern, " ".join(message.split())):
            values = {
                name: _error(text) if name == "detail" else text for name, text in match.groupdict().items()
            }
            return language().translated(template.removesuffix("{rest}")).format_map(values)
    return message
