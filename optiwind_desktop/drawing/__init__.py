"""Painters shared by the window and every export. They know QPainter, and no widget.

Everything is painted in page units of 1/96 inch with ordinary pens, so a scaled painter gives the same
picture at any size.
"""
