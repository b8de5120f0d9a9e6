#!/usr/bin/env bash
# Lays out PyTorch for NVIDIA GPUs where Headcount looks for it: in $HEADCOUNT_CUDA, or else in
# ~/.headcount/cuda. It downloads libtorch, unless it is given that zip or a folder of its libraries.
set -euo pipefail

url=https://download.pytorch.org/libtorch/cu128/libtorch-cxx11-abi-shared-with-deps-2.7.1%2Bcu128.zip
target=${HEADCOUNT_CUDA:-$HOME/.headcount/cuda}
source=${1:-}

fail() {
  echo "$1" >&2
  exit 2
}

[[ $# -le 1 && (-z $source || -e $source) ]] || fail "Usage: $0 [LIBTORCH.zip | FOLDER]"
[[ $(uname -sm) == "Linux x86_64" ]] || fail "PyTorch's CUDA build is for Linux on x86-64."

mkdir -p "$target"
work=$(mktemp -d "$target/.unfinished.XXXXXX")
trap 'rm -rf "$work"' EXIT
mkdir "$work/lib" "$work/torch"

if [[ -z $source ]]; then
  echo "Downloading libtorch for CUDA 12.8, which is several gigabytes." >&2
  source=$work/libtorch.zip
  curl --fail --location --retry 3 --output "$source" "$url" ||
    fail "Cannot download $url; fetch it another way, and give its path."
fi
if [[ -d $source ]]; then
  cp -a "$source"/*.so* "$work/lib/"
else
  command -v unzip >/dev/null || fail "This needs unzip; install it."
  unzip -q -j "$source" '*/lib/*.so*' -d "$work/lib"
fi

# DJL loads every library in its folder and stops at the first that fails, and libtorch has some
# that need Python or RDMA. So its folder has only these, which find the rest beside themselves.
for name in c10 c10_cuda torch_cpu torch_cuda torch; do
  [[ -f $work/lib/lib$name.so ]] || fail "$source has no lib$name.so, so it is no CUDA build of libtorch."
  ln -s "../lib/lib$name.so" "$work/torch/"
done

# DJL counts GPUs through a library of exactly this name, and the zip's has a hash in it.
runtimes=("$work"/lib/libcudart*.so.12*)
[[ -f ${runtimes[0]} ]] || fail "$source has no CUDA 12 runtime; take the build with its dependencies."
ln -sf "$(basename "${runtimes[0]}")" "$work/lib/libcudart.so"

chmod -R a+rX "$work"
# Only an earlier layout of this script's is replaced.
if [[ -e $target/lib && ! -L $target/torch/libtorch.so ]]; then
  fail "$target has a lib folder of its own; choose another HEADCOUNT_CUDA."
fi
rm -rf "${target:?}/torch" "${target:?}/lib"
mv "$work/lib" "$work/torch" "$target/"
echo "The CUDA libraries are in $target. Check them with: headcount doctor" >&2
