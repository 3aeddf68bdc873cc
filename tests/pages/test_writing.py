from api.pages.gate import MAX_UPLOAD_MEGABYTES
from api.service.demo import ensure_demo
from api.service.peaje import Peaje
from tests.pages.reading import HEADER, LATE_INVOICE, Reader, signed_in

MARKUP = "<b onclick='x()'>&amp;{0}<script>x()</script>"


def test_a_preview_writes_nothing_and_its_confirmation_is_signed_by_the_token(demo, transmitter):
    before = demo.view().position
    preview = transmitter.upload(LATE_INVOICE, reason="Billed short")
    assert "2011 -984,855.47 -1,130,238.55" in preview.text
    assert demo.view().position == before
    assert "Recorded." in transmitter.confirm(preview, "/upload").text
    event = demo.view().event(before + 2)
    assert (event.actor, event.reason, event.file, event.row) == (
        "transmitter-0",
        "Billed short",
        "late.csv",
        2,
    )


def test_one_worker_takes_the_session_and_the_preview_of_another(location):
    with Peaje.create(location) as one, Peaje.open(location) as other:
        ensure_demo(one)
        first, second = signed_in(one, "transmitter"), Reader(other)
        second.cookies = first.cookies
        assert "Recorded." in second.confirm(first.upload(LATE_INVOICE), "/upload").text
        assert "-1,130,238.55" in first.page("/?year=2011").text


def test_a_preview_that_the_ledger_has_overtaken_is_shown_again(demo, transmitter):
    preview = transmitter.upload(LATE_INVOICE)
    transmitter.confirm(transmitter.upload(HEADER + "X-2,power,2011-12,GC-150,100.00\n"), "/upload")
    position = demo.view().position
    again = transmitter.confirm(preview, "/upload")
    assert (again.status, demo.view().position) == (409, position)
    assert "2011 -984,955.47 -1,130,338.55" in again.text
    assert "Recorded." in transmitter.confirm(again, "/upload").text


def test_confirming_twice_records_once(transmitter):
    preview = transmitter.upload(LATE_INVOICE)
    transmitter.confirm(preview, "/upload")
    assert "There is nothing new to record." in transmitter.confirm(preview, "/upload").text


def test_a_refusal_lists_its_rows_in_the_readers_language(transmitter):
    transmitter.get("/upload?lang=es")
    page = transmitter.upload(HEADER + "X-1,power,2011-05,GC-15,1.50\nX-2,powr,2011-05,DIST,1.50\n")
    assert page.status == 422
    assert "late.csv 2 agent GC-15 : no está en la tabla agentes ¿Quiso decir GC-150?" in page.text
    assert "¿Quiso decir potencia?" in page.text


def test_a_refused_file_is_tried_again_with_other_options_without_choosing_it_again(transmitter):
    refused = transmitter.upload(LATE_INVOICE.replace("2011", "2010"))
    assert refused.status == 409
    preview = transmitter.submit("/upload", held=refused.form("/upload")["held"], restate="on", reason="Late")
    assert "This restates 2010." in preview.text
    assert "Recorded." in transmitter.confirm(preview, "/upload").text


def test_a_file_of_several_megabytes_survives_its_preview(transmitter):
    preview = transmitter.upload(LATE_INVOICE + (" " * 20_000 + "\n") * 100)
    assert "Recorded." in transmitter.confirm(preview, "/upload").text


def test_an_upload_past_the_limit_is_refused(transmitter):
    for megabytes in (MAX_UPLOAD_MEGABYTES + 1, MAX_UPLOAD_MEGABYTES * 2):
        assert "files of up to 20 MB" in transmitter.upload("x" * megabytes * 2**20).text


def test_a_mangled_form_is_refused(transmitter):
    pages = [
        transmitter.submit("/upload"),
        transmitter.submit("/upload", held="not base64"),
        transmitter.upload(LATE_INVOICE, decimal="colon"),
        transmitter.upload(LATE_INVOICE, seen="soon"),
        transmitter.submit("/void", position="9" * 30, reason="Wrong"),
    ]
    assert [page.status for page in pages] == [400] * 5


def test_a_fact_is_voided_from_its_page(demo, transmitter):
    [position] = transmitter.page("/events/431").form("/void")["position"]
    transmitter.confirm(transmitter.submit("/void", position=position, reason="Wrong"), "/void")
    assert "Voids #431" in transmitter.page(f"/events/{demo.view().position - 1}").text


def test_the_regulator_carries_and_closes_after_a_preview(demo):
    regulator = signed_in(demo, "regulator")
    regulator.confirm(regulator.submit("/carry", year=2010, into=2011, reason="Resolution 1"), "/carry")
    assert "Carried from closed years" in regulator.page("/?year=2011").text
    preview = regulator.submit("/close", year=2011)
    assert not demo.view().report(2011).closed
    regulator.confirm(preview, "/close")
    assert demo.view().report(2011).closed
    assert "Not reported in" in regulator.submit("/close", year=2012).text


def test_a_read_only_ledger_refuses_the_confirmation_without_saying_where_it_is(demo, tmp_path):
    token = demo.tokens.create("ana", "transmitter")
    with Peaje.open(tmp_path / "demo.db", read_only=True) as peaje:
        reader = Reader(peaje, token)
        page = reader.confirm(reader.upload(LATE_INVOICE), "/upload")
    assert page.status == 403
    assert "demo.db" not in page.text


def test_markup_in_a_name_a_reason_or_a_file_name_shows_as_text(demo):
    reader = Reader(demo, demo.tokens.create(MARKUP, "transmitter"))
    reader.confirm(reader.upload(f"agent,name\n{MARKUP},{MARKUP}\n"), "/upload")
    name = MARKUP.replace("/", "") + ".csv"
    preview = reader.upload(LATE_INVOICE.replace("GC-150", MARKUP), name=name, reason=MARKUP)
    pages = [preview, reader.confirm(preview, "/upload"), agents := reader.page("/agents?year=2011")]
    statement = reader.page(next(link.href for link in agents.links if link.text == MARKUP))
    event = reader.page(f"/events/{demo.view().position - 1}")
    pages += [statement, event, reader.page(statement.numbers[0].href), reader.page("/history/CORRDEM/2011")]
    pages += [
        reader.page(f"/log?lang=es&{field}={MARKUP.replace('&', '%26')}") for field in ("actor", "as_of")
    ]
    assert name in event.text
    for page in pages:
        # The masthead of every page holds it once, as the token's name.
        assert page.text.count(MARKUP) > 1, page.url
        assert "script" not in page.tags
