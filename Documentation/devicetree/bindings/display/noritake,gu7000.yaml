# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/noritake,gu7000.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron GU-7000 series graphic VFD modules

maintainers:
  - noritake-vfd maintainers <maintainers@users.noreply.noritakevfd.example>

description: |
  Vacuum fluorescent displays from which nothing can be read. A part whose number
  ends in 0 has a UART with RS-232 polarity and a parallel port. One that ends in
  3 has a UART and a synchronous serial mode, and a 7003B also SPI in mode 3 and
  I2C. Jumpers choose among the serial buses.

  Any part that is not listed is a noritake,gu7000 with its size.

properties:
  compatible:
    enum:
      - noritake,gu112x16g-7000
      - noritake,gu112x16g-7003
      - noritake,gu128x32d-7003
      - noritake,gu140x16g-7000
      - noritake,gu140x16g-7003
      - noritake,gu140x16g-7903
      - noritake,gu140x16j-7003
      - noritake,gu140x32f-7000
      - noritake,gu140x32f-7000b
      - noritake,gu140x32f-7003b
      - noritake,gu140x32f-7053
      - noritake,gu140x32f-7703a
      - noritake,gu140x32f-7903
      - noritake,gu256x64d-7000
      - noritake,gu280x16g-7000
      - noritake,gu7000

  noritake,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The width of the glass in dots.
    minimum: 16
    maximum: 512

  noritake,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The height of the glass in dots.
    enum: [16, 32, 64]

  reg:
    description: The chip select, or the I2C address (0x50 from the factory).
    maxItems: 1

  spi-max-frequency:
    description: Required on SPI and in synchronous mode.
    minimum: 10000
    maximum: 2000000

  spi-cpha: true
  spi-cpol: true

  noritake,synchronous:
    type: boolean
    description:
      The module is in synchronous serial mode. It has no chip select then, and
      must be alone on its SPI bus. That it takes bit 0 first is implied.

  current-speed:
    enum: [9600, 19200, 38400, 115200]
    default: 38400

  noritake,hw-flow-control:
    type: boolean
    description: SBUSY is wired to the host's CTS.

  default-brightness:
    maximum: 8

  reset-gpios:
    description: /RESET, active low.
    maxItems: 1

  busy-gpios:
    description:
      SBUSY or PBUSY, active while the module is busy. That is high, except for
      the SBUSY of a part whose number ends in 0.
    maxItems: 1

  data-gpios:
    description: D0 to D7, in that order.
    minItems: 8
    maxItems: 8

  wr-gpios:
    description: /WR, active low.
    maxItems: 1

  rd-gpios:
    description: /RD, active low. If absent, it is tied high.
    maxItems: 1

required:
  - compatible

dependencies:
  data-gpios: [wr-gpios]
  wr-gpios: [data-gpios]
  rd-gpios: [data-gpios]
  spi-max-frequency: [reg]
  noritake,synchronous: [spi-max-frequency]

allOf:
  - $ref: noritake,vfd-graphic.yaml#
  - $ref: /schemas/serial/serial-peripheral-props.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: noritake,gu7000
    then:
      required:
        - noritake,width
        - noritake,height
    else:
      properties:
        noritake,width: false
        noritake,height: false
  - if:
      anyOf:
        - required: [data-gpios]
        - required: [reg]
    then:
      properties:
        current-speed: false
        noritake,hw-flow-control: false
  - if:
      required: [reg]
    then:
      properties:
        data-gpios: false
  - if:
      properties:
        compatible:
          contains:
            pattern: '-7..0b?$'
    then:
      properties:
        reg: false
  - if:
      properties:
        compatible:
          contains:
            pattern: '-7..3[ab]?$'
    then:
      properties:
        data-gpios: false
  - if:
      properties:
        compatible:
          contains:
            pattern: '-7..3a?$'
      required: [reg]
    then:
      required:
        - noritake,synchronous

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "noritake,gu140x32f-7000";
            current-speed = <115200>;
            noritake,hw-flow-control;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "noritake,gu140x32f-7003b";
            reg = <0>;
            spi-max-frequency = <2000000>;
            busy-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "noritake,gu7000";
            reg = <0>;
            spi-max-frequency = <1000000>;
            noritake,synchronous;
            noritake,width = <128>;
            noritake,height = <64>;
            reset-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@50 {
            compatible = "noritake,gu140x32f-7003b";
            reg = <0x50>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "noritake,gu280x16g-7000";
        data-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>,
                     <&gpio 8 GPIO_ACTIVE_HIGH>, <&gpio 9 GPIO_ACTIVE_HIGH>,
                     <&gpio 10 GPIO_ACTIVE_HIGH>, <&gpio 11 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        busy-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
    };
