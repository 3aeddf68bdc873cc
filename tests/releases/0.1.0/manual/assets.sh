peaje init
peaje import examples/assets
peaje report 2011
peaje explain CORRDD 2011 L150
