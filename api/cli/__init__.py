"""The command line. A command imports what it needs when it runs, so that each starts fast."""

import os
import sys


def main() -> None:
    from api.cli.app import app
    from api.cli.output import complain
    from ledger.errors import BadUsage, PeajeError

    try:
        app(prog_name="peaje")
    except PeajeError as error:
        complain(error)
        sys.exit(2 if isinstance(error, BadUsage) else 1)
    except BrokenPipeError:
        # The reader has gone, as with `| head`. Python would complain again while flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        complain(PeajeError(f"{error.filename or 'Input or output failed'}: {error.strerror or error}."))
        sys.exit(1)
