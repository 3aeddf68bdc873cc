peaje init
peaje import examples/indexation
peaje figures INDEXED CARGO_FIJO --period 2014
peaje explain INDEX_VALUE 2014 CARGO_FIJO/IPPN
