"""Writes, into the current folder, a song for each library that an installed player must find."""

from pathlib import Path

from archives import lha_member
from modules import mod, xm
from test_helper import PLAIN, prorunner, xpk

Path("packed.pru").write_bytes(prorunner())
Path("crunched.xpk").write_bytes(xpk(PLAIN))
Path("song.xm").write_bytes(xm())
Path("songs.lha").write_bytes(lha_member(b"mod.member", mod("member"), method=b"-lh5-"))
