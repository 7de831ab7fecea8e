# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Copies files under $DESTDIR and notes each, and each new folder, so that remove_placed()
# can undo exactly that. The caller sets $placed_list to one of these two.

# shellcheck disable=SC2034
SOURCE_LIST=/var/lib/vfd-source.list PACKAGE_LIST=/var/lib/vfd-dkms.list
DESTDIR=${DESTDIR-}

# Prints the folders that "mkdir -p" would create.
missing_folders() {
	[ -n "$1" ] && [ ! -d "$DESTDIR$1" ] || return 0
	missing_folders "${1%/*}"
	echo "$1/"
}

make_folder() {
	new_folders=$(missing_folders "$1")
	mkdir -p "$DESTDIR$1"
	[ -z "$new_folders" ] || echo "$new_folders" >>"$DESTDIR${placed_list:?}"
}

# place MODE FOLDER FILE...; with no MODE it is a plain copy, as FAT has no modes.
place() {
	mode=$1 folder=$2
	shift 2
	make_folder "${placed_list%/*}"
	make_folder "$folder"
	for file; do
		target=$folder/${file##*/}
		grep -qsxF "$target" "$DESTDIR$placed_list" ||
			echo "$target" >>"$DESTDIR$placed_list"
		cp "$file" "$DESTDIR$target"
		[ -z "$mode" ] || chmod "$mode" "$DESTDIR$target"
	done
}

# The firmware looks beside config.txt, where Debian's own images have no overlays folder yet.
place_overlays() {
	boot=/boot/firmware
	[ -d "$DESTDIR$boot/overlays" ] || [ -e "$DESTDIR$boot/config.txt" ] || boot=/boot
	place "" $boot/overlays "$1"/*.dtbo
	echo "vfd: to use a display, add a line such as dtoverlay=vfd-gp1287 to $boot/config.txt,"
	echo "vfd: then run vfd-check and reboot."
}

remove_placed() {
	[ -e "$DESTDIR$placed_list" ] || return 0
	folders=$(grep '/$' "$DESTDIR$placed_list" | LC_ALL=C sort -ru)
	grep -v '/$' "$DESTDIR$placed_list" | while read -r file; do
		rm -f "$DESTDIR$file"
	done
	rm "$DESTDIR$placed_list"
	for folder in $folders; do
		[ ! -d "$DESTDIR$folder" ] || rmdir --ignore-fail-on-non-empty "$DESTDIR$folder"
	done
}
