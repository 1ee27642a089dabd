# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/noritake,vfd-graphic.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Noritake Itron graphic VFD modules

maintainers:
  - noritake-vfd maintainers <maintainers@users.noreply.noritakevfd.example>

select: false

properties:
  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Degrees counter-clockwise by which the glass is mounted.
    enum: [0, 90, 180, 270]
    default: 0

allOf:
  - $ref: noritake,vfd-common.yaml#

additionalProperties: true
