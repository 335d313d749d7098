EXTRA_PROGRAMS = tests/bench/bench
CLEANFILES += $(EXTRA_PROGRAMS)

# make bench MODULES="a.mod b.mod"
MODULES = data/demo.mod
tests_bench_bench_SOURCES = tests/bench/bench.c
tests_bench_bench_LDADD = libmodscope.a $(PEERS_LIBS)
.PHONY: bench
if HAVE_PEERS
bench: tests/bench/bench$(EXEEXT) data/demo.mod
	tests/bench/bench$(EXEEXT) $(MODULES)
else
bench:
	@echo "The benchmark needs libxmp and libopenmpt: install them and configure again." >&2; exit 1
endif
