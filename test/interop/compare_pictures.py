"""Compares two dark-on-white pictures that share their top left corner."""
import json
import sys

from PIL import Image, ImageChops, ImageFilter

pictures = [Image.open(path).convert("L") for path in sys.argv[1:3]]
size = [min(picture.size[axis] for picture in pictures) for axis in (0, 1)]
first, second = (picture.crop((0, 0, *size)).point(lambda grey: 255 * (grey < 200)) for picture in pictures)


def count(picture):
    return picture.histogram()[255]


def beyond(these, those):
    """Dark in one picture, and over a pixel from anything dark in the other."""
    return count(ImageChops.subtract(these, those.filter(ImageFilter.MaxFilter(3))))


print(json.dumps({"ink": count(first), "apart": beyond(first, second) + beyond(second, first)}))
