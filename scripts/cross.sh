# shellcheck shell=bash
# Prepares the libraries for Windows and for Arm under build/, for scripts/package and scripts/test_ports. They
# come from the Debian archives that this machine uses, but its own packages and settings stay as they are.

# shellcheck source=scripts/setup.sh
source "$(dirname -- "$(readlink -f -- "${BASH_SOURCE[0]}")")/setup.sh"

# packages_of GROUP: the names in that group of packages.txt, one a line.
packages_of() { awk -v group="$1" '$1 == group { for (i = 2; i <= NF; ++i) print $i }' "$root/scripts/packages.txt"; }

# own_apt PROGRAM ARGUMENT...: apt on lists of its own, for an arm64 system that has nothing installed.
own_apt() {
  local state=$root/build/apt
  "$1" -o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=- -o "Dir::State::Lists=$state/lists" \
    -o "Dir::State::status=$state/status" -o "Dir::Cache=$state/cache" -o APT::Architecture=arm64 \
    -o APT::Architectures=arm64 -o Acquire::Languages=none -o Dir::Cache::pkgcache=packages.bin "${@:2}"
}

# shellcheck disable=SC2016  # The fields are apt's.
debian_archives() {
  apt-get indextargets --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' 'Origin: Debian' | sort -u
}

update_own_apt() {
  local state=$root/build/apt
  mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
  : >"$state/status"
  debian_archives | sed 's/.*/deb &\ndeb-src &/' >"$state/sources.list"
  if [[ ! -s $state/sources.list ]]; then
    say "a cross build needs Debian's package lists; on Debian, run: apt-get update"
    exit 2
  fi
  quietly own_apt apt-get update
}

# fetch_newest PACKAGE KIND COMMAND...: runs apt-get's COMMAND on the newest version that the mirror has. A mirror
# may list an update before it has the files. KIND is Packages or Sources.
fetch_newest() {
  local version output="apt does not know it"
  for version in $(own_apt apt-cache madison "$1" | awk -F ' *[|] *' "/$2\$/ { print \$2 }" | sort -urV); do
    output=$(own_apt apt-get "${@:3}" "$1=$version" 2>&1) && return
    say "could not fetch $1 $version"
  done
  say "$1: $output"
  exit 2
}

# unpack_packages FOLDER PACKAGE...: puts the files of these arm64 packages under FOLDER/root.
unpack_packages() (
  mkdir -p "$1/packages" "$1/root"
  cd "$1/packages" || exit 2
  rm -f ./*.deb
  own_apt apt-get download "${@:2}" >/dev/null 2>&1 || true
  for package in "${@:2}"; do
    compgen -G "${package}_*.deb" >/dev/null || fetch_newest "$package" Packages download
    dpkg-deb -x "$package"_*.deb ../root
  done
)

# unpack_sources FOLDER PACKAGE...: puts each source package in FOLDER/sources, and its licence with the others.
unpack_sources() (
  mkdir -p "$1/sources"
  cd "$1/sources" || exit 2
  for package in "${@:2}"; do
    if [[ ! -d $package ]]; then
      rm -f "$package"_*
      fetch_newest "$package" Sources source --only-source --download-only
      quietly dpkg-source -x "$package"_*.dsc "$package"
    fi
    install -D -m 644 "$package/debian/copyright" "../root/usr/share/doc/$package/copyright"
  done
)

# is_prepared FOLDER: whether FOLDER was made by these scripts as they are now. mark_prepared says that it is.
recipe() { cat "$root"/scripts/{cross.sh,packages.txt} "$root"/cmake/cross/{*.cmake,libraries/*} | sha256sum; }
is_prepared() { [[ -f $1/recipe && $(<"$1/recipe") == "$(recipe)" ]]; }
mark_prepared() { recipe >"$1/recipe"; }

prepare_windows() {
  local folder=$root/build/windows-libraries names
  need program mingw windows
  is_prepared "$folder" && return
  say "building the libraries for Windows in $folder"
  update_own_apt
  mapfile -t names < <(packages_of headers)
  unpack_packages "$folder" "${names[@]}"
  mapfile -t names < <(packages_of sources)
  unpack_sources "$folder" "${names[@]}"
  # SQLite generates its one C file with programs that run on this machine.
  [[ -f $folder/sources/sqlite3/sqlite3.c ]] ||
    (cd "$folder/sources/sqlite3" && quietly ./configure --disable-tcl CFLAGS=-O0 && quietly make sqlite3.c)
  quietly cmake -S "$root/cmake/cross/libraries" -B "$folder/build" -G Ninja -DCMAKE_BUILD_TYPE=Release \
    --toolchain "$root/cmake/cross/windows.cmake" --install-prefix "$folder/root/usr" -DSOURCES="$folder/sources"
  quietly cmake --build "$folder/build" --target install --parallel "$(job_count)"
  mark_prepared "$folder"
}

prepare_arm() {
  local folder=$root/build/arm-libraries names link
  need program arm
  is_prepared "$folder" && return
  say "unpacking the libraries for Arm in $folder"
  update_own_apt
  mapfile -t names < <(packages_of program | grep -e '-dev$' -e '-headers$')
  mapfile -t names < <(own_apt apt-get --simulate install --no-install-recommends "${names[@]}" catch2 |
    awk '$1 == "Inst" { print $2 }')
  rm -rf "$folder"
  unpack_packages "$folder" "${names[@]}"
  # An absolute link would lead to this machine's files.
  find "$folder/root" -lname '/*' -print0 | while IFS= read -r -d '' link; do
    ln -sfnr "$folder/root$(readlink "$link")" "$link"
  done
  mark_prepared "$folder"
}
