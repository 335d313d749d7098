"""Large, slow and unanswering inputs: what is found, in what order, and that nothing waits for it."""

import io
import lzma
import tarfile

import harness
from modules import short_mod, zip_of


def tar_xz_of(members):
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w") as writer:
        for name, data in members.items():
            header = tarfile.TarInfo(name)
            header.size = len(data)
            writer.addfile(header, io.BytesIO(data))
    return lzma.compress(archive.getvalue(), preset=0)


@harness.needs("HAVE_LIBARCHIVE")
class SolidArchives(harness.Case):
    def test_members_are_found_in_any_order(self):
        pair = zip_of({"x": short_mod("x"), "y": short_mod("y")})
        self.write("s.txz", tar_xz_of({"a": short_mod("a"), "d/b": short_mod("b"), "pair": pair, "d/c": short_mod("c")}))
        wanted = ["a", "a", "pair/x", "pair/y", "pair/x", "d/b", "d", "d/c", "a", "pair", "d/c"]
        self.write("l.m3u", "".join(f"s.txz/{member}\n" for member in wanted))
        self.assertEqual("".join(self.titles("l.m3u")), "aaxyxbbccaxyc")
        self.assertIn("no such module", self.run_program("--info", "s.txz/a", "s.txz/gone", "s.txz/d/c", status=1)[1])


if __name__ == "__main__":
    harness.main()
