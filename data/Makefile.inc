# Automake knows only the target's compiler, hence a rule of our own.
demo_sources = $(srcdir)/data/demo/make_demo.c $(srcdir)/data/demo/score.c $(srcdir)/data/demo/sounds.c \
    $(srcdir)/src/module/periods.c
EXTRA_DIST += data/demo/demo.h data/demo/make_demo.c data/demo/score.c data/demo/sounds.c
CLEANFILES += data/make-demo
data/make-demo: $(demo_sources) data/demo/demo.h src/base/numbers.h src/module/module.h src/module/periods.h
	$(AM_V_GEN)$(MKDIR_P) data && $(CC_FOR_BUILD) -D_XOPEN_SOURCE=700 -I$(srcdir) -I$(srcdir)/src $(AM_CFLAGS) \
	    $(CFLAGS_FOR_BUILD) -o $@ $(demo_sources) -lm

pkgdata_DATA = data/demo.mod
CLEANFILES += data/demo.mod
data/demo.mod: data/make-demo
	$(AM_V_GEN)data/make-demo > $@.part && mv $@.part $@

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
