peaje demo > /dev/null                                                 # a synthetic ledger to try it on
peaje keygen regulator.key --name example.org/peaje > regulator.pub
peaje checkpoint --sign regulator.key > 2025-12.checkpoint
peaje verify --checkpoint 2025-12.checkpoint --key regulator.pub       # any time later
peaje export ledger.jsonl
peaje verify ledger.jsonl --checkpoint 2025-12.checkpoint --key regulator.pub
peaje restore ledger.jsonl --ledger copy.db
