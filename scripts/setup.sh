# shellcheck shell=bash
# Shared by the scripts: installs Debian packages and builds presets. All its output goes to stderr.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
# What takes long to fetch or build, and serves every checkout.
cache=${CADCONFORM_CACHE:-${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/cadconform-build}

# need GROUP...: installs the packages that scripts/packages.txt lists for these groups, if they are missing.
need() {
    local wanted missing
    mapfile -t wanted < <(awk -v groups=" $* " 'index(groups, " " $1 " ") { print $2 }' "$root/scripts/packages.txt")
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        [[ -d $root/build ]] ||
            echo "This is not a Debian system. Install its equivalents of: ${wanted[*]}" >&2
        return
    fi
    mapfile -t missing < <(
        comm -23 <(printf '%s\n' "${wanted[@]}" | sort -u) \
            <(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null |
                sed -n 's/^installed //p' | sort -u)
    )
    ((${#missing[@]})) || return 0

    local as_root=()
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    apt_when_free update && apt_when_free install --yes --no-install-recommends "${missing[@]}"
}

# apt_when_free ARGUMENT...: apt-get under the caller's as_root. It waits up to ten minutes for another apt to end.
# DPkg::Lock::Timeout would not do, since it covers neither the lock of the lists nor that of the downloads.
apt_when_free() {
    local output deadline=$((SECONDS + 600)) is_told=
    until output=$("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive LC_ALL=C apt-get -qq "$@" </dev/null 2>&1); do
        if [[ $output != *"Could not get lock"* ]] || ((SECONDS > deadline)); then
            echo "$output" >&2
            return 1
        fi
        [[ $is_told ]] || echo "Waiting for another package manager to finish" >&2
        is_told=1
        sleep 3
    done
}

# private_apt TYPE RELEASE ARGUMENT...: apt-get on a list of its own, of TYPE deb or deb-src, for a Debian release on
# the mirror that this machine uses. The system's lists and set-up stay as they are. Call it with `update` first.
private_apt() {
    local type=$1 release=$2 folder=$cache/apt/$1-$2 mirror
    shift 2
    # shellcheck disable=SC2016 # apt expands it.
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Identifier: Packages' 'Component: main' \
        "Release: $(source /etc/os-release && echo "$VERSION_CODENAME")" | sed -n 1p)
    if [[ -z $mirror ]]; then
        echo "apt has no Debian mirror among its sources." >&2
        return 1
    fi
    mkdir -p "$folder/lists/partial" "$folder/cache"
    echo "$type $mirror $release main" >"$folder/sources.list"
    apt-get -qq -o Dir::Etc::SourceList="$folder/sources.list" -o Dir::Etc::SourceParts=- \
        -o Dir::State::Lists="$folder/lists" -o Dir::Cache="$folder/cache" "$@" </dev/null
}

# Installs the npm packages that lint and test the page, if they are missing or out of date.
need_web_tools() {
    [[ $root/tests/web/node_modules -nt $root/tests/web/package-lock.json ]] ||
        npm ci --prefix "$root/tests/web" --ignore-scripts --no-audit --no-fund >&2
}

# configure PRESET [CMAKE_ARGUMENT...]
configure() {
    cmake -S "$root" --log-level=WARNING --preset "$@" >&2
}

# build PRESET [TARGET...]: silent when all is up to date. Calls that overlap, as a hook's do, take turns.
build() {
    local preset=$1 folder=$root/build/$1
    shift
    mkdir -p "$folder" || return
    (
        if command -v flock >/dev/null; then flock 9; fi
        [[ -f $folder/build.ninja ]] || configure "$preset" || exit
        cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "${@:-all}" 9>&- |
            { grep --line-buffered -v -e '^ninja: no work to do' -e 'Re-checking globbed directories' || true; } >&2
        exit "${PIPESTATUS[0]}"
    ) 9>"$folder/.lock"
}
