# yaml-language-server: $schema=./design.schema.json
#
# Lists of loads, frequencies (or bands) and laminates make a batch of every combination.
# Each design gets a folder, and summary.csv compares them all.
formatVersion: 1

load:
  - 75-50j
  - name: low-z # an entry may have a name, which its folders take
    value: 20+10j

freq: [2.45GHz, 5.8GHz]

substrate:
  - ro4003c
  - name: thin-ro4350b
    value: ro4350b
    height: 0.508mm # and any other settings, for that entry alone

# Quick to compare. Once you have chosen, run that folder's design.json with
# --board two-port --report.
board: none
report: false

out: out
