peaje init
peaje import examples/low-voltage
peaje figures VADE_BT CF_BT CPC_BT CE_BT --period 2018
peaje explain DUE_LOW_VOLTAGE 2020-01 MILL
peaje statement MILL 2020
