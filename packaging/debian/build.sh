#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Builds vfd-dkms into a folder. Debian's tools want debian/ at the top and write all over
# the tree, so they get a copy.
set -eu
umask 022
mkdir -p "${1:?usage: $0 FOLDER}"
output=$(realpath "$1")
cd "$(dirname "$0")/../.."

staging=$(mktemp -d)
trap 'rm -rf "$staging"' EXIT
mkdir "$staging/vfd"
cp -R Kbuild Makefile ./*.md Documentation drivers dts fonts packaging scripts tools "$staging/vfd"
cp -R packaging/debian "$staging/vfd/debian"
cd "$staging/vfd"

# The project has no address, so whoever builds the package is its maintainer.
BUILDER="${DEBFULLNAME:-$(id -un)} <${DEBEMAIL:-$(id -un)@$(uname -n)}>" \
	perl -pi -e 's/\@BUILDER\@/$ENV{BUILDER}/' debian/control debian/changelog

unset MAKEFLAGS MAKELEVEL DESTDIR
dpkg-buildpackage --build=binary --no-sign
cp ../*.deb "$output"
echo "vfd: built $output/$(basename ../*.deb)"
