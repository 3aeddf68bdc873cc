"""Chooses a command's language, before typer has anything to say."""

import locale
import os
import sys
from collections.abc import Sequence
from typing import Any

from typer.core import TyperGroup

from api.cli.options import refuse_stray_url
from api.language.current import language, speak
from ledger.errors import BadUsage
from ledger.options import CHOICES
from ledger.phrases import phrase

_LOCALE_VARIABLES = ("LC_ALL", "LC_MESSAGES", "LANG")
_CHOICES = {
    **{f"--{option}": choices for option, choices in CHOICES.items()},
    "--role": ("transmitter", "regulator", "auditor", "agent"),
}


class InEitherLanguage(TyperGroup):
    """Takes `--lang` before or after any command, and a choice by its Spanish name."""

    def main(self, args: Sequence[str] | None = None, *more: Any, **named: Any) -> Any:
        arguments = _with_our_choices(choose_language(sys.argv[1:] if args is None else args))
        refuse_stray_url(arguments)
        if language().code == "en":
            return super().main(arguments, *more, **named)
        from api.cli.helping import translated

        with translated(self):
            return super().main(arguments, *more, **named)


def choose_language(arguments: Sequence[str]) -> list[str]:
    """Speak the language that is wanted from now on, and return the arguments without `--lang`."""
    # Until it is known, as in saying that there is no such language.
    speak(_of_the_terminal())
    others, given, wanted = [], iter(arguments), os.environ.get("PEAJE_LANG", "").strip() or None
    for argument in given:
        option, sign, value = argument.partition("=")
        if option == "--lang":
            wanted = value if sign else next(given, "")
            if not wanted:
                raise BadUsage(phrase("--lang takes es or en."))
        else:
            others += [argument, *given] if argument == "--" else [argument]
    if wanted:
        refuse_stray_url([wanted])
        speak(wanted)
    return others


def _of_the_terminal() -> str:
    """A pipe stays in English, since a script may be reading it."""
    is_terminal = sys.stdout is not None and sys.stdout.isatty()
    return "es" if is_terminal and _locale().lower().startswith(("es", "spanish")) else "en"


def _locale() -> str:
    name = next(filter(None, map(os.environ.get, _LOCALE_VARIABLES)), "")
    if not name and sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    if not name or name.partition(".")[0] in ("C", "POSIX"):
        return ""
    # As gettext has it, a list of languages goes before the locale's own.
    return os.environ.get("LANGUAGE") or name


def _with_our_choices(arguments: list[str]) -> list[str]:
    for index, argument in enumerate(arguments):
        option, sign, value = argument.partition("=")
        at, value = (index, value) if sign else (index + 1, "".join(arguments[index + 1 : index + 2]))
        if value and option in _CHOICES and value not in _CHOICES[option]:
            from api.language.typed import typed_choice

            arguments[at] = (option + sign if sign else "") + typed_choice(value, _CHOICES[option])
    return arguments
