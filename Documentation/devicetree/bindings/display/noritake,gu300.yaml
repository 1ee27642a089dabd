# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/noritake,gu300.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron GU-300 series graphic VFD modules

maintainers:
  - noritake-vfd maintainers <maintainers@users.noreply.noritakevfd.example>

description:
  Vacuum fluorescent displays of 256 by 64 dots, with a parallel port in the
  i80 style. They have no reset line and no busy line. How BL and FRP behave is
  known only for the GU256X64F-9372.

properties:
  compatible:
    enum:
      - noritake,gu256x64-352
      - noritake,gu256x64-355
      - noritake,gu256x64-372
      - noritake,gu256x64f-3500
      - noritake,gu256x64f-9372
      - noritake,gu256x64f-9900

  default-brightness:
    maximum: 4

  data-gpios:
    description: D0 to D7, in that order.
    minItems: 8
    maxItems: 8

  dc-gpios:
    description: C/D, active (high) for a command.
    maxItems: 1

  wr-gpios:
    description: WR, active low.
    maxItems: 1

  rd-gpios:
    description:
      RD, active low. Better absent, with RD tied to 5 V, as the module
      drives the data lines for as long as a host's pin holds it low.
    maxItems: 1

  cs-gpios:
    description: CS, active low. If absent, it is grounded.
    maxItems: 1

  blank-gpios:
    description: BL, active (low) to darken the glass.
    maxItems: 1

  frame-gpios:
    description:
      FRP, active (high) between two scans of the glass. The line must be able
      to interrupt.
    maxItems: 1

required:
  - compatible
  - data-gpios
  - dc-gpios
  - wr-gpios

allOf:
  - $ref: noritake,vfd-graphic.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "noritake,gu256x64f-9372";
        data-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>,
                     <&gpio 8 GPIO_ACTIVE_HIGH>, <&gpio 9 GPIO_ACTIVE_HIGH>,
                     <&gpio 10 GPIO_ACTIVE_HIGH>, <&gpio 11 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        blank-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
        frame-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
        label = "front";
        noritake,repair-interval-ms = <60000>;
    };
