// SPDX-License-Identifier: GPL-2.0-only
/* The GU-3900's graphic DMA mode (5), which has five commands and keeps nothing. */

#include "gu3900.h"

#define DMA_PACKET		"\x02\x44"	/* then the module's address, and one of these: */
#define DMA_WRITE		0x46
#define DMA_START_ADDRESS	0x53
#define DMA_WAIT_FOR_REFRESH	0x57
#define DMA_BRIGHTNESS		0x58

#define DMA_ANY_MODULE		0xff
#define DMA_SHOW_SIZE		6
/* That of a box, which earlier software may have begun. */
#define DMA_LONGEST_HEADER	10

struct gu3900_dma_write {
	u8 packet[2];
	u8 module;
	u8 opcode;
	__le16 address, len;
} __packed;

static u16 gu3900_dma_address(struct gu_d_module *module, const struct noritake_op *op)
{
	return op->x * module->stride + op->y / BITS_PER_BYTE;
}

static size_t gu3900_dma_header(struct gu_d_module *module, u8 *header,
				const struct noritake_op *op)
{
	*(struct gu3900_dma_write *)header = (struct gu3900_dma_write){
		.packet = { DMA_PACKET[0], DMA_PACKET[1] },
		.module = to_gu3900(module)->dma_address,
		.opcode = DMA_WRITE,
		.address = cpu_to_le16(gu3900_dma_address(module, op)),
		.len = cpu_to_le16(op->len),
	};

	return sizeof(struct gu3900_dma_write);
}

static const struct gu_d_dialect gu3900_dma_dialect = {
	.filler = 0,
	.header = gu3900_dma_header,
	.ends_danger = gu_series_ends_danger,
};

static void gu3900_dma_show(struct gu_series *gu, u16 address)
{
	u8 to = to_gu3900(&gu->module)->dma_address;

	if (gu->model.scan.show_waits)
		gu_d_command(&gu->module, DMA_PACKET, to, DMA_WAIT_FOR_REFRESH, 1);
	gu_d_command(&gu->module, DMA_PACKET, to, DMA_START_ADDRESS, address, address >> 8);
}

static void gu3900_dma_draw(struct noritake_vfd *vfd, const struct noritake_op *op)
{
	struct gu_series *gu = to_gu_series(vfd);

	if (op->type == NORITAKE_OP_SHOW)
		gu3900_dma_show(gu, gu3900_dma_address(&gu->module, op));
	else
		gu_d_draw(vfd, op);
}

static void gu3900_dma_dim(struct gu_d_module *module, unsigned int level)
{
	gu_d_command(module, DMA_PACKET, to_gu3900(module)->dma_address, DMA_BRIGHTNESS,
		     GU3900_BRIGHTNESS_BASE + level);
}

/* One byte lost from a header of ours can leave a write of any length pending. */
static void gu3900_dma_fill(struct gu_series *gu)
{
	gu_d_fill(&gu->module, DMA_LONGEST_HEADER + gu_series_memory_size(gu));
}

static void gu3900_dma_set_brightness(struct noritake_vfd *vfd, unsigned int level)
{
	struct gu_series *gu = to_gu_series(vfd);

	gu3900_dma_dim(&gu->module, level);

	/* Nothing will tell if a byte is lost, so darken twice. */
	if (!level) {
		gu3900_dma_fill(gu);
		gu3900_dma_dim(&gu->module, 0);
	}
}

static int gu3900_dma_start(struct noritake_vfd *vfd, enum noritake_start from)
{
	struct gu_series *gu = to_gu_series(vfd);

	if (from == NORITAKE_START_REPAIR)
		gu3900_dma_fill(gu);
	else
		gu3900_dma_set_brightness(vfd, 0);

	/* The planner places only a window that can move. */
	if (gu->model.layout.window == NORITAKE_WINDOW_FIXED)
		gu3900_dma_show(gu, 0);

	return 0;
}

static const struct noritake_protocol gu3900_dma_protocol = {
	.busy_name = "RDY",
	.busy_rise_ns = GU3900_RDY_NS,
};

/* Any faster, and the glass can flicker. */
static const struct noritake_parallel_config gu3900_dma_config = {
	GU3900_STROBE,
	.period_ns = 15000,
};

int gu3900_dma_register(struct gu3900 *gu, struct device *dev, bool knows_memory)
{
	struct noritake_graphic_model *model = &gu->series.model;
	struct noritake_layout *layout = &model->layout;
	u32 address = DMA_ANY_MODULE;
	struct noritake_bus *bus;
	int ret;

	ret = noritake_property_read_u32(dev, "noritake,dma-address", 0, U8_MAX, &address);
	if (ret)
		return ret;
	gu->dma_address = address;

	bus = devm_noritake_bus_parallel(dev, &gu3900_dma_protocol, &gu3900_dma_config);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	gu->series.module.dialect = &gu3900_dma_dialect;
	gu->series.module.buffer_size = GU_D_MAX_BUFFER;
	gu->series.module.paced_byte_ns = 0;
	model->common.start = gu3900_dma_start;
	model->common.set_brightness = gu3900_dma_set_brightness;
	model->draw = gu3900_dma_draw;

	layout->shape = NORITAKE_WRITE_LINEAR;
	layout->any_y = false;
	layout->max_write = 0;
	layout->cost = (struct noritake_costs){
		.write = sizeof(struct gu3900_dma_write),
		.show = DMA_SHOW_SIZE,
	};
	if (knows_memory) {
		layout->mem_width = gu->series.part.mem_width;
		layout->window = NORITAKE_WINDOW_CIRCLES;
		/* Only RDY tells when the wait for a refresh is over. */
		model->scan.show_waits = bus->busy;
	}

	return gu_series_register(&gu->series, bus);
}
