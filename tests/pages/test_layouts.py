"""Layouts, mended keys and the names of options on the pages."""

from tests.pages.reading import HEADER

ROW = HEADER + "X-9,power,2011-12,GC-150,1200.50\n"


def test_a_layouts_file_outlives_the_preview_and_is_kept(demo, transmitter):
    files = [
        ("files", ("f.csv", ROW.encode())),
        ("layout_file", ("e.toml", 'table="invoices"'.encode("utf-16"))),
    ]
    preview = transmitter.submit("/upload", files, keep_layout="erp")
    assert "Dec 2011 USD 1 1,200.50" in preview.text
    assert "Recorded." in transmitter.confirm(preview, "/upload").text
    assert 'table = "invoices"' in transmitter.page("/layouts").text
    assert "erp" in transmitter.page(f"/events/{demo.layout('erp').position}").text
    preview = transmitter.submit("/layouts", name="erp", layout='table = "meters"', reason="other")
    transmitter.confirm(preview, "/layouts")
    assert demo.layout("erp").text == 'table = "meters"\n'
    transmitter.confirm(
        transmitter.submit("/layouts", name="erp", withdraw="yes", reason="unused"), "/layouts"
    )
    assert demo.layouts() == []


def test_a_refusal_names_a_control_by_its_label_and_the_preview_shows_the_voided_row(transmitter):
    transmitter.confirm(transmitter.upload(ROW), "/upload")
    mended = ROW.replace("X-9", "X-90")
    assert "use “Void the rows that have gone from a file” with “Reason”" in transmitter.upload(mended).text
    preview = transmitter.upload(mended, void_missing="on", reason="mended")
    assert "X-9 power" in preview.text and "to be voided" in preview.text
    transmitter.get("/upload?lang=es")
    refused = transmitter.upload(mended).text
    assert "use “Anular las filas que ya no están en el archivo” con “Motivo”" in refused
    assert "--" not in refused
