"""Parses each formula of a page as XML, and prints its text."""
import re
import sys
from xml.etree import ElementTree

for formula in re.findall(r"<math.*?</math>", sys.stdin.read(), re.DOTALL):
    print("".join(ElementTree.fromstring(formula).itertext()))
