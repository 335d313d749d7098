AC_PREREQ([2.69])
AC_INIT([modscope], [1.2.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
PKG_PROG_PKG_CONFIG

dnl The build runs the program that writes the demo song, so that one is for this machine, whatever the rest is for.
AC_ARG_VAR([CC_FOR_BUILD], [C compiler for the build machine])
AC_ARG_VAR([CFLAGS_FOR_BUILD], [compiler and linker flags for CC_FOR_BUILD])
AS_IF([test "$cross_compiling" = yes],
    [AC_CHECK_PROGS([CC_FOR_BUILD], [cc gcc clang])],
    [: "${CC_FOR_BUILD:=$CC}" "${CFLAGS_FOR_BUILD=$CPPFLAGS $CFLAGS $LDFLAGS}"])
AS_IF([test -z "$CC_FOR_BUILD"], [AC_MSG_ERROR([a cross build needs a compiler for this machine too: set CC_FOR_BUILD])])

AC_SEARCH_LIBS([exp2], [m])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_CHECK_FUNCS([memfd_create posix_spawn_file_actions_addclosefrom_np])

PKG_CHECK_MODULES([CURSES], [ncursesw >= 6.1])
PKG_CHECK_MODULES([PORTAUDIO], [portaudio-2.0])
PKG_CHECK_MODULES([SNDFILE], [sndfile])
PKG_CHECK_MODULES([KISSFFT], [kissfft-float])
PKG_CHECK_MODULES([UTF8PROC], [libutf8proc])
dnl The lowest layer uses it, so every program does.
LIBS="$UTF8PROC_LIBS $LIBS"

dnl OPTIONAL_LIBRARY(name, VARIABLE, version, purpose, [pkg-config name])
dnl The player uses only the headers: it loads the library when a file first needs it.
AC_DEFUN([OPTIONAL_LIBRARY], [
    AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [do without $4])], [], [with_$1=check])
    AS_IF([test "$with_$1" != no], [
        PKG_CHECK_MODULES([$2], [m4_default([$5], [$1]) >= $3],
            [with_$1=yes; AC_DEFINE([HAVE_$2], [1], [Define to 1 to use $1.])],
            [AS_IF([test "$with_$1" = yes], [AC_MSG_ERROR([$1 $3 or later was not found])], [with_$1=no])])])])
OPTIONAL_LIBRARY([libopenmpt], [LIBOPENMPT], [0.6], [S3M, XM, IT and other formats])
OPTIONAL_LIBRARY([libarchive], [LIBARCHIVE], [3.4], [zip, RAR, gzip and other archives])
OPTIONAL_LIBRARY([liblhasa], [LIBLHASA], [0.3], [compressed LHA archives])
OPTIONAL_LIBRARY([expat], [EXPAT], [2.2], [XSPF playlists])
OPTIONAL_LIBRARY([dbus], [DBUS], [1.8], [media keys and desktop widgets], [dbus-1])
OPTIONAL_LIBRARY([sqlite3], [SQLITE3], [3.27], [the collection and its search])
OPTIONAL_LIBRARY([libebur128], [LIBEBUR128], [1.2], [bringing songs to one loudness])

dnl These two are linked, but only into modscope-helper.
OPTIONAL_LIBRARY([libxmp], [LIBXMP], [4.5], [packed modules such as NoisePacker's])
AC_ARG_VAR([CXX_RUNTIME], [linker flags for the C++ library, which libancient needs @<:@-lstdc++@:>@])
: "${CXX_RUNTIME:=-lstdc++}"
AC_LANG_PUSH([C++])
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <vector>]])], [],
    [AS_IF([test "$with_libancient" = yes], [AC_MSG_ERROR([libancient needs a C++ compiler])], [with_libancient=no])])
AC_LANG_POP([C++])
OPTIONAL_LIBRARY([libancient], [LIBANCIENT], [2.0], [XPK, StoneCracker and other crunchers])
AM_CONDITIONAL([HAVE_LIBXMP], [test "$with_libxmp" = yes])
AM_CONDITIONAL([HAVE_LIBANCIENT], [test "$with_libancient" = yes])
AM_CONDITIONAL([HAVE_HELPER], [test "$with_libxmp" = yes || test "$with_libancient" = yes])

AC_ARG_ENABLE([nls], [AS_HELP_STRING([--disable-nls], [do without translations])], [], [enable_nls=yes])
AC_CHECK_PROGS([MSGFMT], [msgfmt gmsgfmt])
AS_IF([test -z "$MSGFMT"], [enable_nls=no])
AS_IF([test "$enable_nls" = yes], [
    AC_SEARCH_LIBS([bindtextdomain], [intl],
        [AC_DEFINE([ENABLE_NLS], [1], [Define to 1 to translate messages with gettext.])], [enable_nls=no])])
AM_CONDITIONAL([ENABLE_NLS], [test "$enable_nls" = yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make compiler warnings errors])], [], [enable_werror=no])
AM_CONDITIONAL([WERROR], [test "$enable_werror" = yes])

dnl For the tests and the benchmark only.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [have_cmocka=yes], [have_cmocka=no])
AM_CONDITIONAL([HAVE_CMOCKA], [test "$have_cmocka" = yes])
PKG_CHECK_MODULES([PEERS], [libxmp libopenmpt], [have_peers=yes], [have_peers=no])
AM_CONDITIONAL([HAVE_PEERS], [test "$have_peers" = yes])
AC_CACHE_CHECK([for a Python with pyte and numpy], [ac_cv_path_PYTHON], [
    AC_PATH_PROGS_FEATURE_CHECK([PYTHON], [python3],
        [AS_IF([$ac_path_PYTHON -c 'import pyte, numpy' 2>/dev/null], [ac_cv_path_PYTHON=$ac_path_PYTHON ac_path_PYTHON_found=:])],
        [ac_cv_path_PYTHON=no])])
AC_SUBST([PYTHON], [$ac_cv_path_PYTHON])
AM_CONDITIONAL([HAVE_PYTHON], [test "$PYTHON" != no])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

AC_MSG_RESULT([
$PACKAGE_STRING will be installed under $prefix

  S3M, XM and IT (libopenmpt)   $with_libopenmpt
  archives (libarchive)         $with_libarchive
  LHA (liblhasa)                $with_liblhasa
  packed modules (libxmp)       $with_libxmp
  crunchers (libancient)        $with_libancient
  XSPF playlists (expat)        $with_expat
  the collection (SQLite)       $with_sqlite3
  one loudness (libebur128)     $with_libebur128
  media keys (libdbus)          $with_dbus
  translations                  $enable_nls
  unit tests (cmocka)           $have_cmocka
  system tests (Python, pyte)   $PYTHON
  benchmark (libxmp)            $have_peers
])
