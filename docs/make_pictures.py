#!/usr/bin/python3 -B
"""Makes the README's pictures from the demo song. Needs build/modscope, pyte, Pillow and DejaVu Sans Mono."""

import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

DOCS = Path(__file__).resolve().parent
sys.path.insert(0, str(DOCS.parent / "tests" / "system"))

import harness
from terminal import Terminal

COLUMNS, LINES = 110, 32
WIDTH, HEIGHT = 9, 18
PAPER, INK = "#121216", "#d8d8d8"
FONTS = {False: ImageFont.truetype("DejaVuSansMono.ttf", 15), True: ImageFont.truetype("DejaVuSansMono-Bold.ttf", 15)}
# The column and row of each bit's dot.
BRAILLE = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
# Left, top, right and bottom, in eighths of a cell. A font's blocks leave seams.
BLOCKS = {"▀": (0, 0, 8, 4), "▐": (4, 0, 8, 8), "▔": (0, 0, 8, 1),
          **{block: (0, 7 - index, 8, 8) for index, block in enumerate("▁▂▃▄▅▆▇█")},
          **{block: (0, 0, index + 1, 8) for index, block in enumerate("▏▎▍▌▋▊▉")}}


def draw_cell(cell):
    ink = INK if cell.fg == "default" else f"#{cell.fg}"
    paper = PAPER if cell.bg == "default" else f"#{cell.bg}"
    if cell.reverse:
        ink, paper = paper, ink
    tile = Image.new("RGB", (WIDTH, HEIGHT), paper)
    if cell.data in BLOCKS:
        tile.paste(ink, [round(edge * size / 8) for edge, size in zip(BLOCKS[cell.data], (WIDTH, HEIGHT) * 2)])
    elif "\u2800" <= cell.data <= "\u28ff":
        for bit, (column, row) in enumerate(BRAILLE):
            x, y = 1 + column * WIDTH // 2, 1 + row * HEIGHT // 4
            if ord(cell.data) >> bit & 1:
                tile.paste(ink, (x, y, x + 2, y + 2))
    else:
        ImageDraw.Draw(tile).text((0, 0), cell.data, ink, FONTS[cell.bold])
    return tile


def draw_screen(screen):
    picture = Image.new("RGB", ((COLUMNS + 2) * WIDTH, (LINES + 1) * HEIGHT), PAPER)
    for line in range(LINES):
        for column in range(COLUMNS):
            picture.paste(draw_cell(screen.buffer[line][column]), ((column + 1) * WIDTH, line * HEIGHT + HEIGHT // 2))
    return picture.quantize(256, Image.Quantize.FASTOCTREE)


def take_picture(view):
    case = harness.Case()
    case.setUp()
    try:
        terminal = Terminal(case, "--demo", "--device=none", "--background=dark", "--start=3:12", f"--view={view}",
                            size=(COLUMNS, LINES))
        terminal.expect("0:26 /")
        draw_screen(terminal.screen).save(DOCS / f"{view}.png", optimize=True)
    finally:
        case.doCleanups()


if __name__ == "__main__":
    for name in "pattern", "channels", "roll":
        take_picture(name)
