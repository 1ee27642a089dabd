// SPDX-License-Identifier: GPL-2.0-only
/* Any ioctl on /dev/iomem-buffer returns a dma-buf that claims to lie in I/O memory. */

#include <linux/dma-buf.h>
#include <linux/dma-mapping.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sizes.h>

#define BUFFER_SIZE SZ_128K

static void *memory;
static struct scatterlist only_piece;
static struct sg_table pieces = { .sgl = &only_piece, .nents = 1, .orig_nents = 1 };

static struct sg_table *iomem_map(struct dma_buf_attachment *attachment,
				  enum dma_data_direction direction)
{
	sg_init_one(&only_piece, memory, BUFFER_SIZE);
	sg_dma_address(&only_piece) = virt_to_phys(memory);
	sg_dma_len(&only_piece) = BUFFER_SIZE;

	return &pieces;
}

static void iomem_unmap(struct dma_buf_attachment *attachment, struct sg_table *table,
			enum dma_data_direction direction)
{
}

static void iomem_release(struct dma_buf *buffer)
{
}

static int iomem_vmap(struct dma_buf *buffer, struct iosys_map *map)
{
	iosys_map_set_vaddr_iomem(map, (void __force __iomem *)memory);

	return 0;
}

static const struct dma_buf_ops iomem_ops = {
	.map_dma_buf = iomem_map,
	.unmap_dma_buf = iomem_unmap,
	.release = iomem_release,
	.vmap = iomem_vmap,
};

static long iomem_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	DEFINE_DMA_BUF_EXPORT_INFO(info);
	struct dma_buf *buffer;

	info.ops = &iomem_ops;
	info.size = BUFFER_SIZE;
	info.priv = memory;
	buffer = dma_buf_export(&info);

	return IS_ERR(buffer) ? PTR_ERR(buffer) : dma_buf_fd(buffer, O_CLOEXEC);
}

static const struct file_operations iomem_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = iomem_ioctl,
};

static struct miscdevice iomem_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "iomem-buffer",
	.fops = &iomem_fops,
};

static int __init iomem_init(void)
{
	memory = alloc_pages_exact(BUFFER_SIZE, GFP_KERNEL | __GFP_ZERO);

	return memory ? misc_register(&iomem_device) : -ENOMEM;
}
module_init(iomem_init);

/* MODULE_IMPORT_NS() takes a string on some kernels and a name on others. */
MODULE_INFO(import_ns, "DMA_BUF");
MODULE_DESCRIPTION("Exports a buffer in I/O memory, for a test");
MODULE_LICENSE("GPL");
