"""A MATPOWER case, read as text and never run."""

import re
from collections.abc import Iterator, Mapping
from math import copysign, hypot, isfinite, pi, sqrt

from api.files.intake import Upload
from api.files.study.grid_rows import RawRow, make_grid
from ledger.errors import Problem, Refusal
from ledger.phrases import cause_of, phrase
from projections.network.grid import F_HZ, UNRATED, Grid

PQ, ISOLATED = 1, 4
_COLUMNS = {
    "baseMVA": "mva",
    "bus": "id type pd qd gs bs area vm va kv",
    "gen": "bus pg qg qmax qmin vg mbase status",
    "branch": "start end r x b rate_a rate_b rate_c ratio angle status",
}
_COMMENT = re.compile(r"^[ \t]*%\{[ \t]*$.*?(?:^[ \t]*%\}[ \t]*$|\Z)|%[^\n]*", re.MULTILINE | re.DOTALL)
_MENTION = re.compile(r"\bmpc\.(baseMVA|bus|gen|branch|dcline)\b")
_LITERAL = re.compile(r"\s*=\s*(?:\[([^\[\]]*)\]|([-+.\deE]+))[ \t]*(?:;|$)", re.MULTILINE)

Numbers = Mapping[str, float]


def read_matpower_grid(upload: Upload) -> Grid:
    """A branch is named `line N`, or `trafo N` if it transforms, where N is its row, from 1."""
    try:
        matrices = _matrices(_text(upload.content))
        rows = [
            RawRow(table, index, cells, Problem("", f"{upload.name}, {table} {index:.0f}"))
            for table, index, cells in _rows(matrices)
        ]
    except (ValueError, OverflowError) as error:
        problem = Problem(cause_of(error), upload.name)
        raise Refusal(phrase("The grid is not a MATPOWER case of version 2."), [problem]) from None
    return make_grid(rows)


def _text(content: bytes) -> str:
    """Everything but the comments is ASCII, so any code page will do."""
    utf16 = content[:2] in (b"\xff\xfe", b"\xfe\xff")
    text = "\n".join(re.split(r"\r\n?", content.decode("utf-16" if utf16 else "utf-8-sig", "replace")))
    return re.sub(r"\.\.\.[^\n]*\n?", " ", _COMMENT.sub("", text))


def _matrices(text: str) -> dict[str, list[Numbers]]:
    found: dict[str, list[Numbers]] = {}
    for mention in _MENTION.finditer(text):
        name, literal = mention[1], _LITERAL.match(text, mention.end())
        if name not in _COLUMNS:
            raise ValueError(phrase("the study does not model mpc.{name}", name=name))
        if literal is None or name in found:
            raise ValueError(
                phrase("mpc.{name} is computed by code, which is never run; save it with savecase", name=name)
            )
        lines = re.split(r"[;\n]", (literal[2] or literal[1]).replace(",", " "))
        rows = [cells for line in lines if (cells := line.split())]
        found[name] = [_numbers(name, number, row, len(rows[0])) for number, row in enumerate(rows, 1)]
    for name in _COLUMNS:
        if not found.get(name):
            raise ValueError(phrase("mpc.{name} is missing", name=name))
    return found


def _numbers(matrix: str, number: int, cells: list[str], width: int) -> Numbers:
    names = _COLUMNS[matrix].split()
    if len(cells) < len(names) or len(cells) != width:
        raise ValueError(
            phrase(
                "row {number} of mpc.{matrix} has {cells} numbers, not {names}",
                number=number,
                matrix=matrix,
                cells=len(cells),
                names=max(len(names), width),
            )
        )
    try:
        row = dict(zip(names, map(float, cells), strict=False))
    except ValueError:
        raise ValueError(
            phrase(
                "row {number} of mpc.{matrix} holds something other than numbers",
                number=number,
                matrix=matrix,
            )
        ) from None
    if not all(isfinite(value) for name, value in row.items() if not name.startswith(("qm", "rate"))):
        raise ValueError(
            phrase(
                "row {number} of mpc.{matrix} holds a number that is not finite", number=number, matrix=matrix
            )
        )
    return row


def _rows(matrices: Mapping[str, list[Numbers]]) -> Iterator[tuple[str, float, Mapping[str, object]]]:
    base_mva = matrices["baseMVA"][0]["mva"]
    if base_mva <= 0:
        raise ValueError(phrase("mpc.baseMVA is not above zero"))
    # Some cases leave the base voltage at zero. All is in per unit, so any voltage gives the same flow.
    kv = {bus["id"]: bus["kv"] or 100.0 for bus in matrices["bus"]}
    kind = {bus["id"]: bus["type"] for bus in matrices["bus"]}
    for number, bus in enumerate(matrices["bus"], 1):
        yield "bus", bus["id"], {"vn_kv": kv[bus["id"]], "in_service": bus["type"] != ISOLATED}
        yield "load", number, {"bus": bus["id"], "p_mw": bus["pd"], "q_mvar": bus["qd"]}
        yield "shunt", number, {"bus": bus["id"], "p_mw": bus["gs"], "q_mvar": -bus["bs"]}
    for number, gen in enumerate(matrices["gen"], 1):
        cells = {"bus": gen["bus"], "vm_pu": gen["vg"], "q_mvar": gen["qg"], "in_service": gen["status"] > 0}
        yield "sgen" if kind.get(gen["bus"]) == PQ else "gen", number, cells
    for number, branch in enumerate(matrices["branch"], 1):
        for end in (branch["start"], branch["end"]):
            if end not in kv:
                raise ValueError(
                    phrase(
                        "row {number} of mpc.branch is on an unknown bus, {end:.0f}", number=number, end=end
                    )
                )
        start_kv, end_kv, on = kv[branch["start"]], kv[branch["end"]], {"in_service": branch["status"] > 0}
        if start_kv == end_kv and not branch["ratio"] and not branch["angle"]:
            yield "line", number, {**_line(branch, end_kv, base_mva), **on}
            continue
        yield "trafo", number, {**_trafo(branch, start_kv, end_kv, base_mva), **on}
        for side, (at, ratio) in enumerate([(branch["start"], branch["ratio"] or 1), (branch["end"], 1)]):
            charging = {"bus": at, "q_mvar": -branch["b"] / 2 * base_mva / ratio**2, **on}
            yield "shunt", len(matrices["bus"]) + 2 * number + side, charging


def _rating_mva(branch: Numbers) -> float:
    """In MATPOWER, zero means no limit."""
    return branch["rate_a"] if 0 < branch["rate_a"] < UNRATED else UNRATED


def _line(branch: Numbers, kv: float, base_mva: float) -> Numbers:
    base_ohm, rating_mva = kv**2 / base_mva, _rating_mva(branch)
    return {
        "from_bus": branch["start"],
        "to_bus": branch["end"],
        "length_km": 1,
        "r_ohm_per_km": branch["r"] * base_ohm,
        "x_ohm_per_km": branch["x"] * base_ohm,
        "c_nf_per_km": branch["b"] / base_ohm / (2 * pi * F_HZ) * 1e9,
        "max_i_ka": UNRATED if rating_mva == UNRATED else rating_mva / kv / sqrt(3),
    }


def _trafo(branch: Numbers, start_kv: float, end_kv: float, base_mva: float) -> Numbers:
    """The tap is at the start, whichever voltage is the higher, so the start stands as the hv side."""
    rating_mva = _rating_mva(branch)
    percent = 100 * rating_mva / base_mva
    return {
        "hv_bus": branch["start"],
        "lv_bus": branch["end"],
        "sn_mva": rating_mva,
        "vn_hv_kv": start_kv * (branch["ratio"] or 1),
        "vn_lv_kv": end_kv,
        "vk_percent": copysign(hypot(branch["r"], branch["x"]), branch["x"]) * percent,
        "vkr_percent": branch["r"] * percent,
        "shift_degree": branch["angle"],
    }
