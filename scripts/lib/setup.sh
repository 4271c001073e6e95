# shellcheck shell=bash
# Set-up shared by the scripts. Everything here reports on standard error, and installs only what
# is missing.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$root/build

build_packages=(
  g++ make cmake ninja-build pkg-config verilator libsystemc-dev libyaml-cpp-dev libcli11-dev
  libfmt-dev nlohmann-json3-dev libarchive-dev zlib1g-dev libhwy-dev minisat libcadical-dev
)
# The known routes were made with these. Another Yosys would give another netlist.
synth_packages=(
  yosys nextpnr-ice40 fpga-icestorm opensta qflow-tech-osu018 qrouter magic netgen-lvs iverilog
  python3-venv
)
test_packages=(
  "${synth_packages[@]}" libgtest-dev libgmock-dev gtkwave chromium parallel python3-yaml
  python3-dev dpkg-dev file git xz-utils bzip2
)
lint_packages=(clang-format clang-tidy shellcheck python3-venv python3-yaml git)

install_packages() {
  local missing=() package as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. These or their like are needed: $*" >&2
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=120)
  "${apt[@]}" -qq update </dev/null >&2
  "${apt[@]}" -qq install --yes --no-install-recommends "${missing[@]}" </dev/null >&2
}

install_build_packages() { install_packages "${build_packages[@]}"; }
install_synth_packages() { install_packages "${synth_packages[@]}" openfpgaloader; }
install_test_packages() { install_packages "${build_packages[@]}" "${test_packages[@]}"; }
install_lint_packages() { install_packages "${lint_packages[@]}"; }

# Puts the tools of scripts/requirements.txt on PATH, from an environment in the build folder.
use_python_tools() {
  local venv=$build/venv wanted=$root/scripts/requirements.txt
  if ! cmp -s "$wanted" "$venv/installed.txt"; then
    /usr/bin/python3 -m venv --clear "$venv"
    "$venv/bin/python" -m pip install --quiet --requirement "$wanted" </dev/null >&2
    cp "$wanted" "$venv/installed.txt"
  fi
  PATH=$venv/bin:$PATH
}

# CMake options that build the Python package for that environment.
# shellcheck disable=SC2034
with_python=(-DSATFAB_PYTHON=ON "-DPython_EXECUTABLE=$build/venv/bin/python")

# configure [CMAKE OPTIONS]. A new build folder gets Ninja and a unity build, the quickest from
# nothing; an existing one keeps its settings.
configure() {
  local first=()
  [[ -f $build/CMakeCache.txt ]] || first=(-G Ninja -DCMAKE_UNITY_BUILD=ON)
  cmake -S "$root" -B "$build" --log-level=WARNING "${first[@]}" "$@" </dev/null >&2
}

# compile [CMAKE --build OPTIONS]
compile() {
  cmake --build "$build" --parallel "$(nproc)" "$@" </dev/null >&2
}

# run_tests [CTEST OPTIONS]. Ends with what was skipped and why, and the counts.
run_tests() {
  local results=$build/test-results.xml status=0
  rm -f "$results"
  ctest --test-dir "$build" --parallel "$(nproc)" --output-on-failure --no-tests=error \
    --output-junit "$results" --test-output-size-passed 65536 "$@" || status=$?
  [[ ! -f $results ]] || "$root/scripts/lib/summarize-tests" "$results"
  return "$status"
}

# Tests run in the build folder, so a relative SATFAB_BENCHMARKS is resolved first.
resolve_benchmarks() {
  [[ -n ${SATFAB_BENCHMARKS:-} ]] || return 0
  if [[ ! -d $SATFAB_BENCHMARKS/cnf/satlib ]]; then
    echo "SATFAB_BENCHMARKS=$SATFAB_BENCHMARKS has no cnf/satlib folder" >&2
    return 1
  fi
  SATFAB_BENCHMARKS=$(cd "$SATFAB_BENCHMARKS" && pwd)
  export SATFAB_BENCHMARKS
}
