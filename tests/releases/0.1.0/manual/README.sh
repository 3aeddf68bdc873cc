peaje init                      # an empty ledger in peaje.db; peaje template writes a workbook to fill in
peaje import examples/year      # a folder of tables, up to November; all or nothing, safe to repeat
peaje report 2025               # expected against actual, the corrections, the refunds
peaje explain CORRDEM 2025      # formulas and articles, down to the invoice rows
peaje verify                    # replay the log and check every hash
