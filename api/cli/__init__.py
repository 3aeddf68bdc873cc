"""The command line. A command imports what it needs when it runs, so that each starts fast."""

import gc
import os
import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec


def main() -> None:
    # CPython maps a new block for its stack whenever a call passes the end of the last, and unmaps it on
    # return. Formulas pass it a thousand times. A frame just over 512 kB gets a block with as much to spare.
    _run.__code__ = _run.__code__.replace(co_stacksize=2**16)
    try:
        _run()
    except KeyboardInterrupt:
        # typer does the same, but only once it is loaded.
        sys.exit(130)


def _run() -> None:
    # Facts form no cycles, and the default of 700 has the collector walk a large batch again and again.
    gc.set_threshold(2_000_000, 20, 20)
    # Looking for plugins reads the metadata of every installed package, and none is wanted.
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "1"
    _load_alone("pydantic_core", "_pydantic_core")

    from api.cli.commands import app_for
    from api.cli.output import complain, complain_of_the_system
    from ledger.errors import BadUsage, PeajeError

    try:
        app_for(sys.argv[1:])(prog_name="peaje")
    except PeajeError as error:
        complain(error)
        sys.exit(2 if isinstance(error, BadUsage) else 1)
    except BrokenPipeError:
        # The reader has gone, as with `| head`. Python would complain again while flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        complain_of_the_system(error)
        sys.exit(1)
    finally:
        # Spares the last collection, which would walk every module just before the process ends.
        gc.freeze()


def _load_alone(package: str, extension: str) -> None:
    """Load a package's compiled part, and leave the rest until something imports it.

    The rest of pydantic-core declares types for type checkers, which takes longer than a year's formulas.
    """
    name, parent = f"{package}.{extension}", find_spec(package)
    spec = parent and PathFinder.find_spec(name, parent.submodule_search_locations)
    if spec and spec.loader and name not in sys.modules:
        sys.modules[name] = module = module_from_spec(spec)
        spec.loader.exec_module(module)
