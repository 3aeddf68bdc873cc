peaje init
peaje published transitional-tolls-2002 decree
peaje import decree examples/distribution/transitional-tolls
peaje figures PEAJE PEAJE_UTE PEAJE_CTM --period 2003-01
peaje explain PEAJE 2003-01 MILL
peaje statement MILL 2003
peaje check 2003
