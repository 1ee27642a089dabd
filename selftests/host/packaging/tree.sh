# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # run-slow comes first
# The copy into a kernel tree. The kernel's objects stay in the cache from run to run.

small=$cache/small-kernel
driver_symbols=(DRM_NORITAKE DRM_NORITAKE_GU{256X32_800B,256X64F_9372,256X32D_K612A8,128X32D_D903S}
	CU209_TW202A)

# Hard links keep the files' times, so that nothing of the kernel's own is built again.
fresh_tree() {
	local source

	source=$("$lab/fetch" source debug --all)
	rm -rf "$small/source"
	mkdir -p "$small"
	cp -al "$source" "$small/source"
	"$top/tools/packaging/copy-to-kernel" "$small/source"
}

kernel_make() {
	make -s -j"$(nproc)" -C "$small/source" O="$small/build" ARCH=arm64 \
		CROSS_COMPILE=aarch64-linux-gnu- "$@" 2>&1 | tee -a make.log
}

# build_in_tree y|m
build_in_tree() {
	need make gcc libc6-dev gcc-aarch64-linux-gnu flex bison bc perl
	[ -e "$scratch/have-tree" ] || fresh_tree
	touch "$scratch/have-tree"
	grep ^CONFIG_ "$here/small.config" >wanted
	printf "CONFIG_%s=$1\n" "${driver_symbols[@]}" >>wanted
	kernel_make KCONFIG_ALLCONFIG="$PWD/wanted" allnoconfig
	! grep -vxFf "$small/build/.config" wanted || fail "the kernel did not take these options"
	kernel_make Image modules
	expect_no_warnings make.log
	mkdir kernel drivers
	cp "$small/build/arch/arm64/boot/Image" kernel
	ln -s "$small/build" kernel/build
	sed 's/\.o$/.ko/' "$small/build/modules.order" | (cd "$small/build" && xargs -r cp -t "$OLDPWD/drivers")
	expect_lit --kernel kernel --drivers drivers
}

test_tree_built_in() {
	locked "$small" build_in_tree y
	[ -z "$(ls drivers)" ] || fail "modules were built:" drivers/*
}

test_tree_as_modules() {
	locked "$small" build_in_tree m
	[ -e drivers/noritake-drm.ko ] || fail "noritake-drm is not a module"
}

# A tree with just the files that are hooked into.
sketch_tree() {
	local source

	source=$("$lab/fetch" source debug --all)
	mkdir "$1"
	(cd "$source" && cp --parents -t "$OLDPWD/$1" drivers/auxdisplay/charlcd.c \
		drivers/{base/regmap,misc,gpu/drm,auxdisplay}/{Kconfig,Makefile} \
		Documentation/{admin-guide/index.rst,devicetree/bindings/vendor-prefixes.yaml})
}

test_tree_copy_is_idempotent() {
	local copy=$top/tools/packaging/copy-to-kernel

	sketch_tree once
	"$copy" once
	cp -a once twice
	touch twice/drivers/misc/noritake/stale.c
	"$copy" twice
	diff -r once twice

	cd once/Documentation || return
	diff -r -x vendor-prefixes.yaml "$top/Documentation/devicetree" devicetree
	[ "$(grep -o '^  "^no[a-z]*' devicetree/bindings/vendor-prefixes.yaml |
		grep -B 1 noritake | tr -dc '[:lower:]')" = nordicnoritake ] || fail "no vendor prefix in order"
	grep -x '   noritake-vfd/index' admin-guide/index.rst
	cmp "$top/Documentation/install.rst" admin-guide/noritake-vfd/install.rst
}

test_tree_copy_refuses_other_folders() {
	mkdir empty
	expect_failure 'not a whole kernel source tree' "$top/tools/packaging/copy-to-kernel" empty
	rmdir empty
}
