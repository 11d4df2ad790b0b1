# shellcheck shell=bash
# Collects the tools that a script lacks, and installs them with apt or says what they are.

missing_names=()
missing_packages=()

has() { command -v "$1" >/dev/null; }

# skipped NAME: whether ANOSOV_SKIP, a list with commas, has NAME.
skipped() { [[ ,${ANOSOV_SKIP:-}, == *,$1,* ]]; }

# need NAME DESCRIPTION PACKAGES TEST...: notes the packages, unless TEST succeeds or ANOSOV_SKIP has NAME.
need() {
    local packages
    if ! skipped "$1" && ! "${@:4}"; then
        read -r -a packages <<<"$3"
        missing_names+=("$2")
        missing_packages+=("${packages[@]}")
    fi
}

install_missing() {
    ((${#missing_names[@]})) || return 0
    if ! has apt-get; then
        echo "error: install these first, or name them in ANOSOV_SKIP:" >&2
        printf '  %s\n' "${missing_names[@]}" >&2
        return 1
    fi
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update
    "${as_root[@]}" apt-get install --yes --no-install-recommends "${missing_packages[@]}"
}

has_venv() { "${PYTHON:-python3}" -c 'import ensurepip' 2>/dev/null; }

# What the `check` scripts in `bindings` need.
need_bindings() {
    need python "Python 3.11 or later, with venv" "python3-venv" has_venv
    need js "Node.js 20.19 or later, and npm" "nodejs npm" has npm
}

# check_package NAME FOLDER test|lint: runs the folder's own `check`, unless ANOSOV_SKIP has NAME.
check_package() { skipped "$1" || "$2/check" "$3"; }
