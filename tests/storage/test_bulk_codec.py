"""Many events are encoded and decoded just as each would be alone."""

from dataclasses import fields, replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from api import Peaje
from api.service.demo import ensure_demo
from ledger.batches import Entry
from ledger.bulk_codec import bulk_codec
from ledger.codec import BULK_ROWS, decode, decode_all, encode, encode_all
from ledger.errors import Damaged
from ledger.facts import AgentRegistered, TollInvoiced

LINE = TollInvoiced(invoice="A-1", concept="power", month="2025-01", agent="ACERO", amount="10.50")
STATE = encode(Entry(1, LINE, 0, 2))[2]
INVOICES = bulk_codec(TollInvoiced.topic)

numbers = st.none() | st.integers(0, 2**62)
codes = st.text(st.characters(categories=("L", "N", "P", "S")), min_size=1, max_size=8).filter(
    str.isprintable
)
lines = st.builds(
    TollInvoiced,
    invoice=codes,
    concept=st.sampled_from(["power", "export"]),
    line=st.none() | codes,
    month=st.sampled_from(["1900-01", "2025-12"]),
    agent=codes,
    amount=st.decimals(-(10**17), 10**17, places=9) | st.sampled_from(["1E+3", "-0", "1E-30"]),
    currency=st.sampled_from([None, "UYU"]),
    refers_to=st.none() | codes,
)
agents = st.builds(
    AgentRegistered, agent=codes, name=st.text(st.characters(codec="utf-8"), max_size=20).map("a{}z".format)
)


def exactly(entries):
    """Equality alone would take a month for a string, and 1.50 for 1.5."""
    return [
        (at, [(type(value := getattr(at.event, each.name)), str(value)) for each in fields(at.event)])
        for at in entries
    ]


def assert_alike(entries):
    bulk, rows = bulk_codec(entries[0].event.topic), list(map(encode, entries))
    assert bulk.encode(entries) == rows
    assert exactly(bulk.decode(rows)) == exactly(map(decode, rows))


@pytest.mark.parametrize("events", [lines, agents], ids=["invoices", "agents"])
@given(st.data())
def test_the_bytes_and_the_events_are_those_of_one_by_one(events, data):
    entries = st.builds(Entry, st.integers(1, 99), events, numbers, numbers, numbers)
    assert_alike(data.draw(st.lists(entries, min_size=1, max_size=4)))


def test_every_control_character_is_written_as_it_is_alone():
    name = "".join(["a", *map(chr, range(0xA1)), "\u2028\U0001f600"])
    assert_alike([Entry(1, AgentRegistered(agent="A", name=name))])


def test_so_are_all_the_demos_kinds_that_it_serves():
    with Peaje.in_memory() as peaje:
        ensure_demo(peaje)
        entries = list(map(decode, peaje.store.log.between()))
    served = set(filter(bulk_codec, (entry.event.topic for entry in entries)))
    assert len(served) > 5
    for topic in served:
        assert_alike([entry for entry in entries if entry.event.topic == topic])


def changed(old, new):
    assert old in STATE
    return STATE.replace(old, new, 1)


ODD = [
    *(changed(b'"10.5"', b'"%s"' % text) for text in (b"NaN", b"Infinity", b"", b" 1", b"1_0", b"1e2", b"x")),
    *(changed(b'"10.5"', value) for value in (b"10.5", b"0.10000000000000000001", b"null", b"true", b"[]")),
    *(changed(b"2025-01", month) for month in (b"2025-13", b"2025-1", b"1800-01", b"2025-01\\n")),
    *(changed(b"ACERO", text) for text in (b"", b"\xff", b"\\ud800", b"\\u00d1", b"\n", b"\xed\xa0\x80")),
    *(
        changed(b'"row":2', b'"row":%s' % value)
        for value in (b'"2"', b"2.0", b"2.5", b"true", b"02", b"9" * 30)
    ),
    changed(b'"power"', b'"Power"'),
    changed(b'"agent":"ACERO",', b""),
    changed(b'"agent"', b'"colour":"red","agent"'),
    changed(b'"agent"', b'"amount":"1","agent"'),
    changed(b'"agent"', b'"amount":"x","agent"'),
    changed(b'"agent"', b'"line":null,"currency":"EUR","agent"'),
    changed(b'"10.5"', b'"10.5","\\u0061mount":"1"'),
    changed(b'"source"', b'"other":1,"source"'),
    changed(b'"source"', b'"row":7,"source"'),
    changed(b'"source"', b'"event":{"amount":"1"},"source"'),
    STATE[:-1] + b"," + encode(Entry(1, replace(LINE, amount=1)))[2][1:],
    STATE + STATE,
    STATE + b" ",
    STATE[:-1],
    b"",
]


@pytest.mark.parametrize("state", ODD)
def test_an_odd_row_among_many_is_read_or_refused_as_it_is_alone(state):
    rows = [(position, LINE.topic, state if position == 7 else STATE) for position in range(1, BULK_ROWS + 1)]
    try:
        alone = decode(rows[6])
    except Damaged:
        with pytest.raises(Damaged, match="Event 7 is damaged"):
            decode_all(rows)
    else:
        assert exactly(decode_all(rows)[6:7]) == exactly([alone])


def test_no_change_of_one_byte_is_read_otherwise_than_alone():
    read = 0
    for index in range(len(STATE)):
        for new in (b"", *(bytes([byte]) for byte in range(256))):
            row = 1, LINE.topic, STATE[:index] + new + STATE[index + 1 :]
            if entries := INVOICES.decode([row]):
                assert exactly(entries) == exactly([decode(row)])
                read += 1
    assert read > len(STATE)


def test_long_and_short_runs_of_several_kinds_keep_their_order():
    events = [
        LINE,
        AgentRegistered(agent="A", name="A"),
        *[LINE] * BULK_ROWS,
        AgentRegistered(agent="B", name="B"),
    ]
    entries = [Entry(position, event, 0, position) for position, event in enumerate(events, 1)]
    assert encode_all(entries) == list(map(encode, entries))
    assert decode_all(encode_all(entries)) == entries
