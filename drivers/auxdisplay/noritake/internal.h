/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NORITAKE_VFD_INTERNAL_H
#define NORITAKE_VFD_INTERNAL_H

#include <linux/noritake-vfd.h>

/* device.c */
int noritake_vfd_power_up(struct noritake_vfd *vfd);
void noritake_vfd_power_down(struct noritake_vfd *vfd);
int noritake_vfd_reset(struct noritake_vfd *vfd);

/* worker.c */
void noritake_vfd_init_work(struct noritake_vfd *vfd);
int noritake_vfd_start(struct noritake_vfd *vfd);
void noritake_vfd_start_later(struct noritake_vfd *vfd, int err);
void noritake_vfd_stop(struct noritake_vfd *vfd);
void noritake_vfd_set_brightness(struct noritake_vfd *vfd, unsigned int brightness);
void noritake_vfd_schedule_repair(struct noritake_vfd *vfd);
const char *noritake_vfd_cause(struct noritake_vfd *vfd);

/* files.c */
int noritake_vfd_read_defaults(struct noritake_vfd *vfd);
int noritake_vfd_add_user_files(struct noritake_vfd *vfd);

#endif
