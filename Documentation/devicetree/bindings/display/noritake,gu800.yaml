# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/noritake,gu800.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron GU-800 series graphic VFD modules

maintainers:
  - noritake-vfd maintainers <maintainers@users.noreply.noritakevfd.example>

description:
  Vacuum fluorescent displays of 128 by 32 dots and up. Jumpers choose SPI in
  mode 3 with a C/D line, or a parallel port in the i80 or the M68 style.

properties:
  compatible:
    enum:
      - noritake,gu128x32-800
      - noritake,gu128x64-800a
      - noritake,gu128x64-800b
      - noritake,gu160x16-800
      - noritake,gu256x32-800b

  reg:
    maxItems: 1

  spi-max-frequency:
    minimum: 10000
    maximum: 5000000

  spi-cpha: true
  spi-cpol: true

  default-brightness:
    maximum: 16

  dc-gpios:
    description: C/D, active (high) for a command.
    maxItems: 1

  reset-gpios:
    description: RESET, active low. If absent, it is left open.
    maxItems: 1

  frame-gpios:
    description:
      FRP, active (high) while the glass is scanned. The line must be able to
      interrupt. Its timing is known only for the -800B parts.
    maxItems: 1

  data-gpios:
    description: D0 to D7, in that order.
    minItems: 8
    maxItems: 8

  cs-gpios:
    description: CSS on a parallel port, active low. With i80 it may be grounded.
    maxItems: 1

  wr-gpios:
    description: WR with i80, active low.
    maxItems: 1

  rd-gpios:
    description:
      RD with i80, active low. Better absent, with RD tied to 5 V, as the module
      drives the data lines for as long as a host's pin holds it low.
    maxItems: 1

  enable-gpios:
    description: ENCK with M68, active high.
    maxItems: 1

  rw-gpios:
    description: R/W with M68, active (high) for a read. If absent, it is grounded.
    maxItems: 1

required:
  - compatible
  - dc-gpios

dependencies:
  rd-gpios: [wr-gpios]
  rw-gpios: [enable-gpios]
  enable-gpios: [data-gpios, cs-gpios]
  wr-gpios: [data-gpios]
  cs-gpios: [data-gpios]
  spi-max-frequency: [reg]
  spi-cpha: [reg]
  spi-cpol: [reg]

oneOf:
  - required: [reg]
  - required: [wr-gpios]
  - required: [enable-gpios]

allOf:
  - $ref: noritake,vfd-graphic.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      required: [reg]
    then:
      properties:
        data-gpios: false
      required:
        - spi-max-frequency

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "noritake,gu256x32-800b";
            reg = <0>;
            spi-max-frequency = <2000000>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            frame-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
            vcc-supply = <&vfd_5v>;
            default-brightness = <8>;
            rotation = <180>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    /* i80 */
    display {
        compatible = "noritake,gu128x64-800b";
        data-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>,
                     <&gpio 8 GPIO_ACTIVE_HIGH>, <&gpio 9 GPIO_ACTIVE_HIGH>,
                     <&gpio 10 GPIO_ACTIVE_HIGH>, <&gpio 11 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    /* M68 */
    display {
        compatible = "noritake,gu256x32-800b";
        data-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>,
                     <&gpio 8 GPIO_ACTIVE_HIGH>, <&gpio 9 GPIO_ACTIVE_HIGH>,
                     <&gpio 10 GPIO_ACTIVE_HIGH>, <&gpio 11 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
    };
