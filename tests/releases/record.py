"""Records what a release offers: `python -m tests.releases.record VERSION`, in that release's checkout.

The folder that it writes is never edited afterwards.
"""

import json
import re
import shutil
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import api
from tests.releases import commands, names
from tests.releases.routes import routes

RELEASES = Path(__file__).resolve().parent
MANUAL = RELEASES.parents[1] / "docs" / "engineer" / "python.md"


def record(checkout, folder):
    listed = names.listed_in(MANUAL.read_text("utf-8"))
    if unlisted := names.reachable(listed) - listed:
        sys.exit(f"Public names lead to these, so list them in {MANUAL.name}: {', '.join(sorted(unlisted))}")
    with TemporaryDirectory() as scratch, chdir(scratch):
        shutil.copytree(checkout / "examples", "examples")
        fields, columns = commands.outputs()
    interface = {
        "python": {name: names.describe(name) for name in sorted(listed)},
        "flags": sorted(commands.flags()),
        "fields": fields,
        "columns": columns,
        "routes": sorted(set(routes())),
    }
    (folder / "manual").mkdir(parents=True)
    (folder / "interface.json").write_text(json.dumps(interface, indent=1) + "\n")
    shutil.copytree(checkout / "examples", folder / "examples")
    for page in (checkout / "README.md", *checkout.glob("docs/**/*.md")):
        for language in ("sh", "python"):
            if blocks := re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text("utf-8")):
                name = "-".join(page.relative_to(checkout).with_suffix("").parts).removeprefix("docs-")
                (folder / "manual" / f"{name}.{language}").write_text("".join(blocks), "utf-8")


if __name__ == "__main__":
    record(Path(api.__file__).resolve().parents[1], RELEASES / sys.argv[1])
