# yaml-language-server: $schema=./design.schema.json
#
# An antenna matched across the 2.4 GHz band, on boards that it screws on to.
formatVersion: 1
title: 2.4 GHz antenna

# A circuit stands in for the antenna here. For a measured one, use the lines below it.
load: 28ohm + 6.8nH + 0.7pF
# load: antenna.s1p   # Touchstone, or a table from an analyser or spreadsheet
# port: 1             # of a file with several; the others are terminated
# extension: 85ps     # an adapter to remove, as a one-way delay or a length

band: 2.4GHz..2.5GHz # tunes for the best worst case, in place of one freq
returnLoss: 15 # the goal in dB, for bandwidth and yield

substrate: ro4003c
height: 1.524mm
topology: [series, quarter-wave, single-stub]

# The second connector and its feed rotate the load, and inline designs for that.
board: inline
connector: johnson-142-0701-801
connectorDelay: 40ps # measure yours: half the delay that two add to a known line

out: out
