# shellcheck shell=bash disable=SC2154
# A Wine of the build's own, which downloads nothing and adds nothing to the user's menus.
export WINEPREFIX=${POWERRBD_WINEPREFIX:-$work/wine} WINEDEBUG=${WINEDEBUG:--all} LC_ALL=C.UTF-8
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe='
