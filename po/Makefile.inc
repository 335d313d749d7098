catalogues = po/de.po po/fr.po
EXTRA_DIST += $(catalogues) po/extract po/modscope.pot

if ENABLE_NLS
# Laid out as installed, so that the program also speaks them from the build folder.
languages = $(catalogues:po/%.po=%)
messages = $(languages:%=po/locale/%/LC_MESSAGES/modscope.mo)
noinst_DATA = $(messages)
CLEANFILES += $(messages)

$(messages): $(catalogues)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(MSGFMT) --check -o $@ $(srcdir)/po/$(@:po/locale/%/LC_MESSAGES/modscope.mo=%).po

install-data-local: $(messages)
	for language in $(languages); do \
	    $(MKDIR_P) "$(DESTDIR)$(localedir)/$$language/LC_MESSAGES" && \
	    $(INSTALL_DATA) po/locale/$$language/LC_MESSAGES/modscope.mo \
	        "$(DESTDIR)$(localedir)/$$language/LC_MESSAGES/" || exit; \
	done

uninstall-local:
	for language in $(languages); do rm -f "$(DESTDIR)$(localedir)/$$language/LC_MESSAGES/modscope.mo"; done
endif

.PHONY: update-po
update-po:
	$(srcdir)/po/extract $(srcdir)/po/modscope.pot
	cd $(srcdir) && for catalogue in $(catalogues); do \
	    msgmerge --quiet --update --backup=none $$catalogue po/modscope.pot || exit; \
	done
