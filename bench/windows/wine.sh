# shellcheck shell=sh
# Runs Windows programs under Wine, with no display and none of the user's settings. A script reads
# this file after bench/script.sh.
# shellcheck disable=SC2154 # script.sh sets work

# Without these libraries Wine offers no download, writes no menu and starts no debugger.
start_wine() {
    export WINEPREFIX="$work/wine" WINEARCH=win64 WINEDEBUG=-all
    export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe=d'
    unset DISPLAY WAYLAND_DISPLAY
    mkdir "$WINEPREFIX"
    trap 'wineserver -k; wineserver -w; rm -rf "$work"' EXIT
    trap 'exit 1' HUP INT TERM
    # Wine's own processes outlive the first program, and would keep its output open.
    wineserver -p >wine.log 2>&1 && wine wineboot --init >>wine.log 2>&1 && return
    cat wine.log
    return 1
}

# in_wine PROGRAM ARGUMENT...: its output has the line ends of Unix.
in_wine() {
    wine "$@" >"$work/wine.out" 2>&1 </dev/null
    wine_status=$?
    tr -d '\r' <"$work/wine.out"
    return $wine_status
}
