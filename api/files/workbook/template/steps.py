"""The instructions on the template's first sheet, each with its label."""

from ledger.phrases import phrase

STEPS = (
    (
        phrase("1. Fill in"),
        phrase(
            "Start with years and agents. Leave empty any sheet that you do not need. A dark heading is "
            "required, and a pale one optional. Point at a heading to read its note."
        ),
    ),
    (
        phrase("2. Upload"),
        phrase(
            "Save it, and choose it on the Upload page. The preview lists every bad row, and nothing is "
            "recorded until you confirm."
        ),
    ),
    (
        phrase("3. Read"),
        phrase(
            "The Overview gives the corrections, and Months and Findings say what is missing or looks wrong."
        ),
    ),
    (
        phrase("4. Each month"),
        phrase("Add rows and upload it again: those already recorded are skipped."),
    ),
    (
        phrase("The least that works"),
        phrase(
            "A year, an agent, FACDEME for each month in figures, and each month's invoices give CORRDEM."
        ),
    ),
    (
        phrase("Stated figures"),
        phrase(
            "The figures sheet lists what each regime may need. Give the period, the value and the source"
            " of those that you have. A row with no value and no source is skipped, never taken for zero."
            " Copy a row for another period or key. Any other figure may be stated too."
        ),
    ),
    (phrase("Months and rates"), phrase("Write a month as 2025-03, and a rate as 9.17% or 0.0917.")),
    (
        phrase("Missing is not zero"),
        phrase(
            "A month with no row is not reported, and its correction stays provisional. To report that "
            "there was nothing, give an invoice of zero, or a performance row with its amounts blank."
        ),
    ),
    (
        phrase("To correct a row"),
        phrase(
            "Change it, and upload it with a reason, allowing other values for a key seen before. If you "
            "mend its number or delete it, also void the rows that have gone, or the old row goes on "
            "counting."
        ),
    ),
    (
        phrase("In a terminal"),
        phrase(
            "peaje import FILE.xlsx records it, and with --dry-run only tries it. To correct a row, add "
            "--amend or --void-missing, with --reason."
        ),
    ),
)
