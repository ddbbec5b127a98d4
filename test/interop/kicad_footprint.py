"""Drops a footprint into a new board as a user would, routes to its ports, and runs the check."""
import json
import re
import sys

import pcbnew

folder, feed_mm, scratch = sys.argv[1], float(sys.argv[2]), sys.argv[3]
board = pcbnew.NewBoard(f"{scratch}/user.kicad_pcb")
footprint = pcbnew.PCB_PLUGIN().FootprintLoad(folder, "network")
board.Add(footprint)

nets = {number: pcbnew.NETINFO_ITEM(board, name) for number, name in (("1", "IN"), ("2", "OUT"), ("3", "GND"))}
for net in nets.values():
    board.Add(net)
for pad in footprint.Pads():
    pad.SetNet(nets[pad.GetNumber()])
    if pad.GetNumber() != "3":
        track = pcbnew.PCB_TRACK(board)
        outwards = pcbnew.wxPointMM(-5 if pad.GetNumber() == "1" else 5, 0)
        track.SetStart(pad.GetPosition())
        track.SetEnd(pad.GetPosition() + outwards)
        track.SetWidth(pcbnew.FromMM(feed_mm))
        track.SetNet(pad.GetNet())
        board.Add(track)

edge = pcbnew.PCB_SHAPE(board)
edge.SetShape(pcbnew.SHAPE_T_RECT)
edge.SetStart(pcbnew.wxPointMM(-100, -100))
edge.SetEnd(pcbnew.wxPointMM(100, 100))
edge.SetLayer(pcbnew.Edge_Cuts)
board.Add(edge)
pcbnew.SaveBoard(f"{scratch}/user.kicad_pcb", board)

board = pcbnew.LoadBoard(f"{scratch}/user.kicad_pcb")
pcbnew.WriteDRCReport(board, f"{scratch}/drc.txt", pcbnew.EDA_UNITS_MILLIMETRES, True)
report = open(f"{scratch}/drc.txt").read()
print(json.dumps({
    "report": report,
    "violations": re.findall(r"^\[(\w+)\]", report, re.M),
    "ports": sorted([pad.GetNumber(), pad.GetPosition().x / 1e6] for pad in board.GetPads() if pad.GetNumber() != "3"),
}))
