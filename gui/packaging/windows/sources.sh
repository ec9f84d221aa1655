# shellcheck shell=bash disable=SC2154
# Debian's source packages, through lists of our own: the system's set-up of apt stays as it is.

private_apt() {
  local apt=$work/apt program=$1
  shift
  "$program" -o Dir::Etc::SourceList="$apt/sources.list" -o Dir::Etc::SourceParts="$apt/parts" \
    -o Dir::State::Lists="$apt/lists" -o Dir::Cache="$apt/cache" -o APT::Sandbox::User="$(id -un)" "$@"
}

list_sources() {
  mkdir -p "$work"/apt/{lists/partial,cache,parts}
  # shellcheck disable=SC2016
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' 'Origin: Debian' |
    sort -u >"$work/apt/sources.list"
  [[ -s $work/apt/sources.list ]] || { echo "apt knows no archive of Debian's. Run: apt-get update" >&2; return 1; }
  private_apt apt-get update -qq
}

# unpack PACKAGE: leaves the newest source that the archive really holds in sources/PACKAGE, and enters it.
# A mirror may list files that it lacks: then an older version is taken, or at last the authors' own, unpatched.
unpack() {
  local package=$1 folder=$work/sources/$1 version versions upstream
  mapfile -t versions < <(private_apt apt-cache showsrc --only-source "$package" | sed -n 's/^Version: //p' | sort -rV)
  rm -rf "$folder"
  mkdir -p "$work/sources"
  cd "$work/sources" || return
  for version in "${versions[@]}"; do
    private_apt apt-get source -qq --download-only --only-source "$package=$version" || continue
    dpkg-source --no-check --no-copy -x "${package}_${version#*:}.dsc" "$folder"
    break
  done
  if [[ ! -d $folder ]]; then
    private_apt apt-get source -qq --download-only --only-source --tar-only "$package" || true
    version=${versions[0]}
    upstream=${version%-*}
    mkdir "$folder"
    tar -xf "${package}_${upstream#*:}".orig.tar.*z -C "$folder" --strip-components=1
  fi
  cd "$folder" || return
  echo "$version" >.version
  mkdir -p "$prefix/licences"
  echo "$package $version" >"$prefix/licences/$package.version"
  find . debian -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copy*' \) -exec cat {} + \
    >"$prefix/licences/$package.txt" || [[ -s $prefix/licences/$package.txt ]]
}
