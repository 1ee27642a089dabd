# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # cases.sh comes first
# Applying overlays to a stand-in for a Raspberry Pi's tree, and validating the result.

need dt-schema device-tree-compiler libfdt-dev gcc libc6-dev make
folder=Documentation/devicetree/bindings
kernel=$("$lab/fetch" source stock "$folder/spi/*peripheral-props.yaml" \
	$folder/{serial/serial-peripheral-props,input/{input,matrix-keymap,touchscreen/touchscreen},vendor-prefixes}.yaml \
	$folder/i2c/i2c-gpio.yaml $folder/.yamllint include/dt-bindings/{gpio/gpio.h,input} \
	include/dt-bindings/interrupt-controller/irq.h include/uapi/linux/input-event-codes.h)

# The bindings lie among those of the kernel that they refer to.
make_schema() {
	cp -r "$kernel/$folder" "$top/$folder" .
	sed -i 's/^  "^nordic,.*/  "^noritake,.*":\n    description: Noritake\n&/' \
		bindings/vendor-prefixes.yaml
	dt-mk-schema -j -o schema.json bindings
}

schema=$cache/schemas/$({
	echo "$kernel" && dt-validate --version && cd "$top/$folder" && sha256sum ./*/*
} | digest)
once "$schema" make_schema

validate() {
	dt-validate -s "$schema/schema.json" "$@"
}

# Suites run side by side, and each builds the overlays.
locked "$(checkout_cache)/dtbs" expect_silence make -s -C "$top" dtbs
dtbos=$top/build/dts
gpio=100 # its phandle in base.dts
dtc -@ -o "$scratch/base.dtb" "$top/selftests/host/devicetree/base.dts"
cc -Wall -Wextra -Werror -o "$scratch/apply" "$top/selftests/host/devicetree/apply.c" -lfdt

# apply OVERLAY [PARAMETER]...: set $tree to the result.
apply() {
	tree="$*.dtb"
	tree=${tree// /,}
	"$scratch/apply" "$scratch/base.dtb" "$dtbos/$1.dtbo" "$tree" "${@:2}"
}

parameters_of() {
	fdtget -p "$dtbos/$1.dtbo" /__overrides__
}

# sample OVERLAY PARAMETER: print it with a value that is valid and not the default.
sample() {
	case $2 in
	*-gpio) echo "$2=4" ;;
	speed) [[ $1 = *-uart ]] && echo speed=9600 || echo speed=400000 ;;
	parity) [[ $1 = *cu[-2]* ]] && echo parity=odd || echo parity=even ;;
	rotate) echo rotate=270 ;;
	addr) echo addr=0x70 ;;
	label) echo label=front ;;
	*-ms) echo "$2=140" ;;
	brightness | touch-threshold | delay-us) echo "$2=3" ;;
	output-mask) echo gpio-controller output-mask=0x0f ;;
	width | height) echo width=256 height=32 ;;
	busy-inverted) echo busy-gpio=4 busy-inverted ;;
	dma-address) echo dma dma-address=3 ;;
	invx | invy | swapxy) echo touchscreen "$2" ;;
	*) echo "$2" ;;
	esac
}
