# shellcheck shell=sh
# What the scripts share. Source it from one that lies beside it.

root=$(cd "$(dirname "$0")/.." && pwd)

# Sets a build folder up with the options that follow, and shows only failure.
configure() {
    folder=$1
    shift
    if [ -f "$folder/build.ninja" ]; then
        set -- --reconfigure "$@"
    fi
    log=$(meson setup "$@" "$folder" "$root" 2>&1) || {
        echo "$log" >&2
        return 1
    }
}
