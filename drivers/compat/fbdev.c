// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM's fbdev emulation is tuned for a console on a monitor. Here /dev/fbN is
 * the main interface of many programs, so a few of its habits are replaced.
 */

#include <linux/cleanup.h>
#include <linux/console.h>
#include <linux/fb.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "fbdev.h"

/* How long stores through mmap are collected. The emulation's own 50 ms is 20 frames a second. */
#define MMAP_DELAY_MS 4

/*
 * The emulation's own way from bytes to damage stops at the end of the first page
 * of a double buffer, and on some kernels loses what ends with its only line.
 */
static void noritake_damage_lines(struct fb_info *info, u32 start, u32 size)
{
	struct drm_fb_helper *helper = info->par;
	u32 first = start / info->fix.line_length;
	u32 end = min(DIV_ROUND_UP(start + size, info->fix.line_length), helper->fb->height);

	if (first < end)
		drm_fb_helper_damage_area(info, 0, first, helper->fb->width, end - first);
}

static ssize_t noritake_write_lines(struct fb_info *info, const char __user *buf, size_t count,
				    loff_t *pos)
{
	u32 start = *pos;
	ssize_t written;

	written = fb_sys_write(info, buf, count, pos);
	if (written > 0)
		noritake_damage_lines(info, start, written);

	return written;
}

static void noritake_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct fb_deferred_io_pageref *page;
	unsigned long start = ULONG_MAX, end = 0;

	list_for_each_entry(page, pages, list) {
		start = min(start, page->offset);
		end = max(end, page->offset + PAGE_SIZE);
	}
	if (start < end)
		noritake_damage_lines(info, start, end - start);
}

/* Exchange a position with the one that the emulation shows on our only CRTC. */
static void noritake_swap_origin(struct drm_client_dev *client, u32 *x, u32 *y)
{
	guard(mutex)(&client->modeset_mutex);
	swap(client->modesets->x, *x);
	swap(client->modesets->y, *y);
}

/*
 * The emulation moves by the difference from info->var. FBIOPUT_VSCREENINFO has
 * stored the new offsets there already, so start from where info->var says.
 */
static int noritake_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	u32 x = info->var.xoffset, y = info->var.yoffset;
	struct drm_fb_helper *helper = info->par;
	int ret;

	noritake_swap_origin(&helper->client, &x, &y);
	ret = drm_fb_helper_pan_display(var, info);
	/* While a KMS client has the display, the position is kept for when it leaves. */
	if (ret && ret != -EBUSY)
		noritake_swap_origin(&helper->client, &x, &y);

	return ret;
}

/* The order of pixels is fixed, and told in a field that the emulation wants to be 0. */
static int noritake_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	int ret;

	var->nonstd &= ~info->var.nonstd;
	ret = drm_fb_helper_check_var(var, info);
	var->nonstd = info->var.nonstd;

	return ret;
}

/* Only the fbdev's own framebuffer can be: DRM's formats have the first pixel in the top bit. */
bool noritake_fbdev_is_lsb_first(const struct drm_framebuffer *fb)
{
	struct drm_fb_helper *helper;
	bool lsb_first;
	int idx;

	if (!drm_dev_enter(fb->dev, &idx))
		return false;
	helper = fb->dev->fb_helper;
	lsb_first = helper && helper->fb == fb && READ_ONCE(helper->info->var.nonstd);
	drm_dev_exit(idx);

	return lsb_first;
}

/*
 * At 1 bpp the kernel's drawing functions take the order of pixels from the CPU's
 * byte order. These, for the console, take the framebuffer's.
 */
static u8 *noritake_mono_byte(struct fb_info *info, u32 x, u32 y)
{
	if (x >= info->var.xres_virtual || y >= info->var.yres_virtual)
		return NULL;

	return (u8 *)info->screen_buffer + y * info->fix.line_length + x / BITS_PER_BYTE;
}

static u8 noritake_mono_mask(u32 x, bool lsb_first)
{
	return lsb_first ? 1 << (x % BITS_PER_BYTE) : 0x80 >> (x % BITS_PER_BYTE);
}

static bool noritake_mono_get(struct fb_info *info, u32 x, u32 y)
{
	u8 *byte = noritake_mono_byte(info, x, y);

	return byte && *byte & noritake_mono_mask(x, info->var.nonstd);
}

static void noritake_mono_put(struct fb_info *info, u32 x, u32 y, bool lit)
{
	u8 mask = noritake_mono_mask(x, info->var.nonstd);
	u8 *byte = noritake_mono_byte(info, x, y);

	if (byte)
		*byte = lit ? *byte | mask : *byte & ~mask;
}

static void noritake_mono_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	for (u32 y = rect->dy; y < rect->dy + rect->height; y++)
		for (u32 x = rect->dx; x < rect->dx + rect->width; x++)
			noritake_mono_put(info, x, y, !!rect->color !=
					  (rect->rop == ROP_XOR && noritake_mono_get(info, x, y)));

	drm_fb_helper_damage_area(info, rect->dx, rect->dy, rect->width, rect->height);
}

static void noritake_mono_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	/* Start at the end that the overlap would destroy first. */
	for (u32 row = 0; row < area->height; row++) {
		u32 y = area->dy > area->sy ? area->height - 1 - row : row;

		for (u32 column = 0; column < area->width; column++) {
			u32 x = area->dx > area->sx ? area->width - 1 - column : column;

			noritake_mono_put(info, area->dx + x, area->dy + y,
					  noritake_mono_get(info, area->sx + x, area->sy + y));
		}
	}

	drm_fb_helper_damage_area(info, area->dx, area->dy, area->width, area->height);
}

static void noritake_mono_imageblit(struct fb_info *info, const struct fb_image *image)
{
	u32 pitch = DIV_ROUND_UP(image->width, BITS_PER_BYTE);

	/* Only a boot logo is deeper. */
	if (image->depth != 1)
		return;

	for (u32 y = 0; y < image->height; y++)
		for (u32 x = 0; x < image->width; x++)
			noritake_mono_put(info, image->dx + x, image->dy + y,
					  image->data[y * pitch + x / BITS_PER_BYTE] &
					  noritake_mono_mask(x, false) ?
					  image->fg_color : image->bg_color);

	drm_fb_helper_damage_area(info, image->dx, image->dy, image->width, image->height);
}

static const struct fb_ops *noritake_adapted_ops(struct drm_device *drm,
						 const struct fb_ops *stock, bool mono)
{
	const struct fb_ops ops = {
		.owner = stock->owner,
		.fb_open = stock->fb_open,
		.fb_release = stock->fb_release,
		.fb_read = stock->fb_read,
		.fb_write = noritake_write_lines,
		.fb_check_var = noritake_check_var,
		.fb_set_par = stock->fb_set_par,
		.fb_setcmap = stock->fb_setcmap,
		.fb_blank = stock->fb_blank,
		.fb_pan_display = noritake_pan_display,
		.fb_ioctl = stock->fb_ioctl,
		.fb_fillrect = mono ? noritake_mono_fillrect : stock->fb_fillrect,
		.fb_copyarea = mono ? noritake_mono_copyarea : stock->fb_copyarea,
		.fb_imageblit = mono ? noritake_mono_imageblit : stock->fb_imageblit,
		.fb_mmap = stock->fb_mmap,
		.fb_destroy = stock->fb_destroy,
	};
	void *copy = drmm_kmalloc(drm, sizeof(ops), GFP_KERNEL);

	return copy ? memcpy(copy, &ops, sizeof(ops)) : NULL;
}

/*
 * Some kernels' deferred I/O takes a mapped page away from its shmem file and
 * never gives it back, and shmem then looks for it for ever when the buffer is
 * freed. So outlive the emulation's own references, and give the pages back.
 */
static void noritake_return_pages(struct drm_device *drm, void *data)
{
	struct drm_gem_shmem_object *shmem = data;

	for (size_t i = 0; i < shmem->base.size >> PAGE_SHIFT; i++)
		page_folio(shmem->pages[i])->mapping = shmem->base.filp->f_mapping;

	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

static int noritake_hold_pages(struct drm_framebuffer *fb)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(fb->obj[0]);
	int ret;

	ret = drm_gem_shmem_pin(shmem);
	if (ret)
		return ret;
	drm_gem_object_get(&shmem->base);

	return drmm_add_action_or_reset(fb->dev, noritake_return_pages, shmem);
}

/* Call once the emulation is set up; there is no hook before it registers the fbdev. */
int noritake_fbdev_adapt(struct drm_device *drm, bool lsb_first)
{
	struct drm_fb_helper *helper = drm->fb_helper;
	struct fb_info *info = helper ? helper->info : NULL;
	const struct fb_ops *ops;
	bool mono;
	int ret;

	if (!info || !helper->fb)
		return 0;

	ret = noritake_hold_pages(helper->fb);
	if (ret)
		return ret;

	mono = info->var.bits_per_pixel == 1;
	ops = noritake_adapted_ops(drm, info->fbops, mono);
	if (!ops)
		return -ENOMEM;

	console_lock();
	/* Pairs with the dependent loads of whoever has opened the fbdev already. */
	smp_store_release(&info->fbops, ops);
	info->fbdefio->delay = msecs_to_jiffies(MMAP_DELAY_MS);
	WRITE_ONCE(info->fbdefio->deferred_io, noritake_deferred_io);

	if (mono) {
		info->fix.visual = FB_VISUAL_MONO10;
		WRITE_ONCE(info->var.nonstd, lsb_first ? FB_NONSTD_REV_PIX_IN_B : 0);
		/* Resuming makes the console draw its text again, the right way round. */
		fb_set_suspend(info, FBINFO_STATE_RUNNING);
	}

	/* Only the console would set a mode, and without one no write shows. */
	drm_fb_helper_set_par(info);
	console_unlock();

	return 0;
}

/*
 * The emulation waits for a vblank with only its own lock held, and warns if the
 * CRTC goes off meanwhile. These two keep that from happening.
 */
void noritake_fbdev_suspend(struct drm_device *drm)
{
	if (!drm->fb_helper)
		return;

	drm_fb_helper_set_suspend_unlocked(drm->fb_helper, true);
	flush_work(&drm->fb_helper->damage_work);
}

void noritake_fbdev_atomic_shutdown(struct drm_device *drm)
{
	struct drm_fb_helper *helper = drm->fb_helper;

	if (helper)
		mutex_lock(&helper->lock);
	drm_atomic_helper_shutdown(drm);
	if (helper)
		mutex_unlock(&helper->lock);
}
