#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Install the Debian packages that "make demo", "make deb" or the tests need, if any are missing.
set -eu

deb="build-essential debhelper device-tree-compiler dh-dkms python3"
demo="build-essential cpio debian-archive-keyring device-tree-compiler gcc-aarch64-linux-gnu kmod
	libc6-dev-arm64-cross libelf-dev libssl-dev ncurses-bin pahole python3 python3-pil
	qemu-system-arm xz-utils"
test="$deb $demo bc bison clang dt-schema flake8 flex git imagemagick libclang-rt-dev mmdebstrap
	mount mypy python3-pyte python3-pytest python3-pytest-xdist python3-typeshed python3-yaml
	shellcheck sparse systemd uidmap"

case ${1:-} in
deb) wanted=$deb ;;
demo) wanted=$demo ;;
test) wanted=$test ;;
kernels) wanted="$test gcc-arm-linux-gnueabihf gcc-x86-64-linux-gnu" ;;
*)
	echo "usage: $0 deb|demo|test|kernels" >&2
	exit 2
	;;
esac

if ! command -v apt-get >/dev/null; then
	echo "$0: this needs Debian or Raspberry Pi OS" >&2
	exit 1
fi

# A cross compiler for the machine's own architecture is only a name that gcc provides.
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides} \n' | grep '^installed' |
	tr ',' ' ')
missing=
for package in $wanted; do
	case $installed in
	*" $package "*) ;;
	*) missing="$missing $package" ;;
	esac
done

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# The rig reads the mirror's address from apt's lists, so those must exist too.
if [ -n "$missing" ] || { [ "$1" != deb ] && [ -z "$(apt-get indextargets 'Label: Debian')" ]; }; then
	as_root apt-get update -q
fi
if [ -n "$missing" ]; then
	echo "installing$missing"
	# shellcheck disable=SC2086 # a list of words
	as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends $missing
fi
