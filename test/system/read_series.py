"""Reads a run folder with VTK itself, and prints what it finds as JSON."""
import json
import os
import sys
from xml.etree import ElementTree

from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkFiltersCore import vtkMassProperties, vtkProbeFilter
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLPolyDataReader

folder = sys.argv[1]
messages = vtkStringOutputWindow()
vtkOutputWindow.SetInstance(messages)


def series(name, make_reader):
    for entry in ElementTree.parse(os.path.join(folder, name)).iter("DataSet"):
        reader = make_reader()
        reader.SetFileName(os.path.join(folder, entry.get("file")))
        reader.Update()
        yield float(entry.get("timestep")), int(entry.get("part")), reader.GetOutput()


def arrays(data):
    found = (data.GetArray(n) for n in range(data.GetNumberOfArrays()))
    return {array.GetName(): [array.GetTuple(i) for i in range(array.GetNumberOfTuples())] for array in found}


fields = {time: image for time, _, image in series("fields.pvd", vtkXMLImageDataReader)}
frames = []
for time, body, surface in series("surfaces.pvd", vtkXMLPolyDataReader):
    frame = {
        "time": time,
        "body": body,
        "cells": surface.GetNumberOfCells(),
        "points": [surface.GetPoint(i) for i in range(surface.GetNumberOfPoints())],
        "pointData": arrays(surface.GetPointData()),
        "cellData": arrays(surface.GetCellData()),
    }
    if surface.GetNumberOfPolys():
        mass = vtkMassProperties()
        mass.SetInputData(surface)
        mass.Update()
        frame["volume"] = mass.GetVolume()
    if time in fields:
        probe = vtkProbeFilter()
        probe.SetInputData(surface)
        probe.SetSourceData(fields[time])
        probe.Update()
        frame["probed"] = arrays(probe.GetOutput().GetPointData())
        frame["box"] = fields[time].GetBounds()
    frames.append(frame)

json.dump({"frames": frames, "messages": messages.GetOutput()}, sys.stdout)
