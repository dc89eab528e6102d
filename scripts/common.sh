# What the other scripts share. They source this file.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

say() {
    echo "==> $*"
}

is_installed() {
    local wanted=${1#*:}
    [[ $1 == *:* ]] || wanted="all|$(dpkg --print-architecture)"
    # A bare name matches every architecture, and the i386 package is no use in place of ours.
    dpkg-query --show --showformat='${Architecture} ${db:Status-Status}\n' "$1" 2>/dev/null |
        grep -xE "($wanted) installed" >/dev/null
}

# needs_i386 PACKAGE...: whether one of them is for i386, and dpkg does not know that architecture.
needs_i386() {
    [[ "$* " == *":i386 "* && $(dpkg --print-foreign-architectures) != *i386* ]]
}

# install_packages GROUP...: installs what is missing of those groups of packages.txt.
install_packages() {
    local group package packages=()
    if ! command -v apt-get >/dev/null; then
        say "This is not Debian, so install what scripts/packages.txt lists under: $*"
        return
    fi
    while read -r group package _; do
        if [[ " $* " == *" $group "* ]]; then
            packages+=("$package")
        fi
    done <"$root/scripts/packages.txt"
    install_named "${packages[@]}"
}

# install_named PACKAGE...: installs those that are missing. A name may end in :i386.
install_named() {
    local package first= missing=() as_root=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    if [ "$(id -u)" -ne 0 ]; then
        if ! command -v sudo >/dev/null; then
            if needs_i386 "${missing[@]}"; then
                first="dpkg --add-architecture i386 && apt-get update && "
            fi
            echo "Packages are missing. As root, run: ${first}apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    if needs_i386 "${missing[@]}"; then
        say "Adding the i386 architecture to dpkg"
        "${as_root[@]}" dpkg --add-architecture i386
    fi
    say "Installing with apt-get: ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq
               -o DPkg::Lock::Timeout=120 -o Acquire::Retries=3)
    # One broken source should not stop us while Debian's own still work.
    "${apt[@]}" update || true
    "${apt[@]}" install --no-install-recommends "${missing[@]}" >/dev/null
}

# configure [CMAKE OPTION...]: a build directory that exists keeps its generator and its options.
configure() {
    CMAKE_GENERATOR=Ninja cmake -S "$root" -B "$build" --log-level=WARNING "$@"
}

# add_parts [--windows] [--32bit]: installs what those parts need, and has the build include them.
add_parts() {
    local options=()
    if [[ $* == *--windows* ]]; then
        install_packages windows
        options+=(-DREFLOAT_BUILD_WINDOWS=ON)
    fi
    if [[ $* == *--32bit* ]]; then
        install_packages i386
        options+=(-DREFLOAT_BUILD_32BIT=ON)
    fi
    configure "${options[@]}"
}

# build_targets TARGET...
build_targets() {
    say "Building in $build"
    configure
    cmake --build "$build" --parallel "$(nproc)" --target "$@"
}

# run_tests [CTEST OPTION...]
run_tests() {
    say "Testing"
    ctest --test-dir "$build" --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"
}
