# yaml-language-server: $schema=./design.schema.json
#
# The example of Hall et al. (2005), on 1.6 mm FR-4. Each key is a flag of
# `stripmatch design` in camelCase. Flags override this file, and paths are relative to it.
formatVersion: 1
title: The paper's example

load: 75-50j # or a circuit, or a file: antenna.s1p
source: 50 # the generator; each network presents its conjugate
freq: 2.45GHz

substrate: fr4 # `stripmatch templates` lists the laminates
# er: 4.3           # any of its values can be overridden
# height: 1.55mm

stub: open # or short
spacing: 3/8 # between the stubs of the double stub, in wavelengths
rank: length # or bandwidth, area or yield

board: two-port # or dummy-load, inline or none
fab: safe # or jlcpcb, pcbway or oshpark

out: out
