# shellcheck shell=bash
# Installs packages and builds, for scripts/run, scripts/test and .ci/run. Nothing here reads stdin or writes to
# stdout: they belong to the program.

root=$(CDPATH='' cd -- "$(dirname -- "$(readlink -f -- "${BASH_SOURCE[0]}")")/.." && pwd -P)
wanted=()

say() { printf 'mesher: %s\n' "$*" >&2; }

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) && return
  printf '%s\n' "$output" >&2
  return 1
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# need GROUP...: installs what is missing of these groups of packages.txt.
need() {
  local group names package installed missing=() as_root=()
  while read -r group names; do
    if [[ " $* " == *" $group "* ]]; then
      read -r -a names <<<"$names"
      wanted+=("${names[@]}")
    fi
  done <"$root/scripts/packages.txt"
  has_apt || return 0

  installed=$(dpkg-query -W -f ' ${Package}=${db:Status-Status} ' "${wanted[@]}" 2>/dev/null || true)
  for package in "${wanted[@]}"; do
    [[ $installed == *" $package=installed "* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  say "installing ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300)
  # One unreachable source fails the update, but the others may have all that is needed.
  quietly "${apt[@]}" update || true
  quietly "${apt[@]}" install -y --no-install-recommends "${missing[@]}" && return
  say "could not install them; as root, run: apt-get install ${missing[*]}"
  exit 2
}

# need_npm NAME PACKAGE: installs the packages of scripts/NAME in build/NAME, unless PACKAGE is there.
need_npm() {
  local folder=$root/build/$1
  [[ -f $folder/node_modules/$2/package.json ]] && return
  # Debian's packages would replace a Node.js from elsewhere.
  command -v npm >/dev/null || need node
  say "installing $2 in $folder"
  mkdir -p "$folder"
  cp "$root/scripts/$1"/package{,-lock}.json "$folder"
  quietly npm ci --prefix "$folder" --ignore-scripts --no-audit --no-fund
}

# Installs the translators of shaders. naga is a package of npm, which mesher finds in build/naga.
need_translators() {
  need shaders
  command -v naga >/dev/null || need_npm naga naga-wasm || say "could not install it, so WGSL cannot be read"
}

# One job for each processor, as far as there are 1.5 GB of memory for each.
job_count() {
  local jobs kilobytes
  jobs=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
  if read -r _ kilobytes _ 2>/dev/null </proc/meminfo && ((kilobytes / 1500000 < jobs)); then
    jobs=$((kilobytes / 1500000))
  fi
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((jobs > 0 ? jobs : 1))}"
}

# configure PRESET TESTS: prepares build/PRESET unless it is ready. TESTS is ON, or OFF if they are not needed.
configure() {
  local folder=$root/build/$1
  local cache=$folder/CMakeCache.txt
  # A checkout that was moved or copied holds the paths of its old place.
  if [[ -f $cache ]] && ! grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$cache"; then
    rm -rf "$cache" "$folder/CMakeFiles" "$folder/build.ninja"
  fi
  if [[ -f $folder/build.ninja && -f $cache ]]; then
    [[ $2 == OFF ]] || grep -qx 'BUILD_TESTING:BOOL=ON' "$cache" && return
  fi
  say "building in $folder, which takes a few minutes the first time"
  quietly cmake -S "$root" --preset "$1" -DBUILD_TESTING="$2" && return
  rm -f "$folder/build.ninja"
  has_apt || say "install your system's equivalents of these Debian packages: ${wanted[*]}"
  exit 2
}

# build PRESET TARGET: any target but mesher needs the tests configured. Callers that run at once take turns.
build() (
  mkdir -p "$root/build"
  exec 9>"$root/build/$1.lock"
  if command -v flock >/dev/null; then flock 9; fi
  cd -P "$root" || exit 2
  configure "$1" "$([[ $2 == mesher ]] && echo OFF || echo ON)"
  quietly cmake --build "build/$1" --target "$2" --parallel "$(job_count)" 9>&- && exit
  say "the build failed"
  exit 2
)

# run_tests PRESET [CTEST_ARGUMENT...]: runs ctest, which shows a test that skips some of its cases as passed.
# So each skip adds its reason to the file MESHER_SKIPS, and they are counted at the end.
run_tests() {
  local status=0 skips
  skips=$(mktemp)
  MESHER_SKIPS=$skips ctest --preset "$1" --parallel "$(job_count)" --no-tests=error "${@:2}" || status=$?
  echo "Skipped tests: $(grep -c '' "$skips" || true)"
  sort "$skips" | uniq -c | sort -rn
  rm "$skips"
  return "$status"
}
