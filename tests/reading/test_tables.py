from datetime import date
from decimal import Decimal
from typing import Annotated

import pytest

from api.files.reading import ReadOptions, Upload, gather, read, read_rows
from api.files.reading.formats import open_sheets
from api.files.reading.recognition import recognise
from api.files.reading.report import Report
from api.files.reading.tables.shapes import Kind, importable_shapes
from api.files.reading.values.words import chooser
from ledger.errors import Refusal
from ledger.events import value_object
from ledger.facts import Column, GeneratorEnrolled, PerformanceCorrected
from ledger.values import Code, Number
from tests.reading.files import INVOICES, facts, intake, refusal

ROW = "A,2025-01,DIST,power,5"


@pytest.mark.parametrize("shape", importable_shapes(), ids=lambda shape: shape.name)
@pytest.mark.parametrize("language", [0, -1], ids=["english", "spanish"])
def test_every_table_is_known_by_its_header_alone(shape, language):
    header = ";".join(field.headings[language].upper() for field in shape.fields)
    [sheet] = open_sheets(Upload("file.csv", header.encode()), bool)
    assert recognise(sheet, importable_shapes(), Report(), optional=False).shape.kind is shape.kind


@pytest.mark.parametrize("shape", importable_shapes(), ids=lambda shape: shape.name)
def test_every_closed_list_can_be_written_in_its_own_words(shape):
    for field in shape.fields:
        if field.kind is Kind.CHOICE:
            assert [chooser(field.choices)(str(choice).lower()) for choice in field.choices] == list(
                field.choices
            )


def test_a_name_settles_a_header_that_says_too_little():
    assert facts("year,agent\n2025,G\n", "generadores 2025.csv") == [GeneratorEnrolled(year=2025, agent="G")]
    only_keys = "month,substage\n2025-01,CC\n"
    assert isinstance(facts(only_keys, "performance.csv")[0], PerformanceCorrected)
    assert "not clearly" in refusal(only_keys)


def test_the_header_wins_over_a_misleading_name():
    assert facts(INVOICES + ROW, "agents.csv")[0].amount == 5


def test_an_extra_column_is_passed_over():
    found = intake(f"{INVOICES.strip()},Observaciones,Fecha,nombre\n{ROW},ok,3/2/2025,UTE")
    assert (found.drafts[0].fact.month, found.problems) == ("2025-01", [])
    assert found.notices == []


@pytest.mark.parametrize(
    ("header", "meant"),
    [
        ("invoice,month,agent,concept,amount,curency", "currency"),
        ("invoice,month,agent,concept,amuont", "amount"),
        ("invoice,month,agent,concept,Importe (miles)", "amount"),
        ("year,agent,annual_toll,wekes", "weeks"),
        ("month,agent,use,kv,max_kw,peak", "peak_kw"),
        ("month,agent,use,kv,max_mw", "max_kw"),
        ("month,substage,avnr,canon,other,reliability,Gastos OyM\n2025-01,CC,1,1,1,1,7", "caoym"),
        ("month,agent,peak_demand_kw,withdrawn_mwh,Entrega MWh\n2025-01,A,1,1,7", "injected_mwh"),
        ("month,agent,use,kv,Potencia máxima (MW)", "max_kw"),
    ],
)
def test_a_misspelt_column_is_refused_even_if_optional(header, meant):
    assert f"did you mean {meant}?" in refusal(header)


def test_a_missing_or_repeated_column_is_refused():
    assert "also needs the columns: amount" in refusal("invoice,month,agent,concept\n")
    assert "repeats the column amount" in refusal(INVOICES.strip() + ",importe\n")


def test_a_blank_takes_the_default_of_its_column():
    [generator] = facts("year,agent,annual_toll,weeks,tardío\n2025,G,,,Sí\n")
    assert (generator.annual_toll, generator.weeks, generator.late) == (None, 52, True)


@value_object
class Line:
    name: Annotated[Code, Column("Its name.", "nombre")]
    km: Annotated[Number, Column("Its length.")]
    circuits: Annotated[int, Column("How many.", "circuitos")] = 1
    built: Annotated[date | None, Column("When.")] = None


def test_any_value_object_can_be_read():
    upload = Upload("lines.csv", b"Nombre;km;circuitos;built\nL1;12,5;2,0;3/4/2020\n\nL2;3;;\n")
    assert read_rows(upload, Line, ReadOptions(dates="dmy")) == [
        (2, Line(name="L1", km=Decimal("12.5"), circuits=2, built=date(2020, 4, 3))),
        (4, Line(name="L2", km=Decimal(3))),
    ]


def test_bad_rows_of_a_value_object_raise_one_refusal():
    with pytest.raises(Refusal) as refused:
        read_rows(Upload("lines.csv", b"name,km,circuits,built\nL1,2,1.5,\nL2,3,1,2020-04\n"), Line)
    assert [(problem.row, problem.column) for problem in refused.value.problems] == [
        (2, "circuits"),
        (3, "built"),
    ]


def test_a_folder_gives_its_tables_and_names_what_it_skips(tmp_path):
    (tmp_path / "2025").mkdir()
    for name in ("2025/invoices.CSV", "~$invoices.xlsx", ".~lock.invoices.csv#", "Thumbs.db", "scan.pdf"):
        (tmp_path / name).write_text(INVOICES + ROW)
    (tmp_path / "README.txt").write_text("The invoices of 2025, by month.")
    (tmp_path / "expected.csv").write_text("figure,period,key,value,tolerance\nCORRDD,2025,,1,0.01\n")
    found = read(gather([tmp_path, tmp_path / "2025"]))
    assert ([source.file for source in found.sources], found.problems) == (["2025/invoices.CSV"], [])
    assert [notice.partition(":")[0] for notice in found.notices] == [
        "README.txt",
        "expected.csv",
        "scan.pdf",
    ]


def test_an_unknown_csv_in_a_folder_is_refused(tmp_path):
    (tmp_path / "ventas.csv").write_text("doc,fec,cliente,imp\n1,2,3,4\n")
    assert "no header" in read(gather([tmp_path])).problems[0].message


def test_a_missing_file_is_a_refusal(tmp_path):
    with pytest.raises(Refusal, match=r"absent\.csv: No such file"):
        gather([tmp_path / "absent.csv"])


def test_progress_runs_up_to_the_number_of_rows():
    told = []
    content = INVOICES + f"{ROW}\n" * 6000
    read([Upload("a.csv", content.encode())], ReadOptions(), lambda *step: told.append(step))
    assert told == [("Reading a.csv", 5001, 6001), ("Reading a.csv", 6001, 6001)]
