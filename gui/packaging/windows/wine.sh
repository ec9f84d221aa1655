# shellcheck shell=bash disable=SC2154
# A Wine of the build's own, which downloads nothing and adds nothing to the user's menus.
export WINEPREFIX=${POWERRBD_WINEPREFIX:-$work/wine} WINEDEBUG=${WINEDEBUG:--all} LC_ALL=C.UTF-8
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe='

# What Wine starts for itself keeps the first program's streams open, so that one is given none.
start_wine() {
  mkdir -p "$WINEPREFIX"
  if wineserver --persistent=30; then wine cmd /c exit; fi </dev/null >/dev/null 2>&1
}
