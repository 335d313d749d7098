noinst_PROGRAMS = data/make-demo
data_make_demo_SOURCES = data/demo/demo.h data/demo/make_demo.c data/demo/score.c data/demo/sounds.c
data_make_demo_LDADD = libmodscope.a

pkgdata_DATA = data/demo.mod
CLEANFILES += data/demo.mod
data/demo.mod: data/make-demo$(EXEEXT)
	$(AM_V_GEN)data/make-demo$(EXEEXT) > $@.part && mv $@.part $@

dist_man_MANS = man/modscope.1

bashcompletiondir = $(datadir)/bash-completion/completions
dist_bashcompletion_DATA = data/completions/modscope
zshcompletiondir = $(datadir)/zsh/site-functions
dist_zshcompletion_DATA = data/completions/_modscope
fishcompletiondir = $(datadir)/fish/vendor_completions.d
dist_fishcompletion_DATA = data/completions/modscope.fish
desktopdir = $(datadir)/applications
dist_desktop_DATA = data/modscope.desktop

EXTRA_DIST += data/debian data/make-deb
CLEANFILES += modscope_*.deb
.PHONY: deb
deb: dist
	$(srcdir)/data/make-deb $(VERSION)
