peaje demo --ledger transmitter.db > report.txt
peaje export log.jsonl --ledger transmitter.db

peaje restore log.jsonl
peaje verify
peaje checkpoint > saved.checkpoint
peaje report 2011
peaje check 2011
peaje explain CORRDEM 2011
peaje explain FACDEMR 2011-05 --all
peaje log --table invoices --month 2011-05 --format json > may.json
peaje history CORRDEM 2010
peaje figures CORRDEM --period 2010 --as-of 1037
peaje diff 2010 --from 1037
peaje carry 2010 --into 2011 --reason "The late amendment is collected in 2012"
peaje close 2011 --reason "Audited"
peaje verify --checkpoint saved.checkpoint
