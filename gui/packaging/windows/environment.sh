# shellcheck shell=bash disable=SC2034
# What the scripts of the Windows build share.
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../../.." && pwd)
work=$root/build-windows
prefix=$work/prefix
host=x86_64-w64-mingw32
program=$work/program
jobs=$(nproc)
dll_folders=("$prefix/bin" "$(dirname "$("$host-g++-posix" -print-libgcc-file-name)")" "/usr/$host/lib")

export WINDOWS_PREFIX=$prefix
export PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig:$prefix/share/pkgconfig PKG_CONFIG_PATH=
export CCACHE_BASEDIR=$root CCACHE_NOHASHDIR=1 CCACHE_DEPEND=1 CCACHE_SLOPPINESS=pch_defines,time_macros

# step NAME COMMAND…: runs the command with its output in a log, which is shown if it fails, and notes its time.
step() {
  local name=$1 log=$work/logs/$1.log status TIMEFORMAT="$1: %0R s, CPU %0U + %0S s"
  shift
  mkdir -p "$work/logs"
  echo "Building $name"
  set +e
  { time { (set -e; "$@") >"$log" 2>&1; }; } 2>>"$work/logs/times"
  status=$?
  set -e
  ((status == 0)) || { tail -n 40 "$log" >&2; echo "$name could not be built; see $log" >&2; exit 1; }
}

# compile TARGET…
compile() {
  local testing=OFF
  [[ ! -f $prefix/stamps/gtest ]] || testing=ON
  cmake -S "$root" -B "$program" -G Ninja --toolchain "$here/toolchain.cmake" -DCMAKE_CXX_COMPILER_LAUNCHER=ccache \
    -DBUILD_TESTING=$testing -DPOWERRBD_BY_FOLDER=ON
  cmake --build "$program" --parallel "$jobs" --target "$@"
}
