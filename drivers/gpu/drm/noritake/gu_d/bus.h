/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Links to a module that queues what it receives and what it has to say, as the
 * GU-D series does. Its busy signal means that the receive buffer is not empty.
 */
#ifndef NORITAKE_BUS_BUFFERED_H
#define NORITAKE_BUS_BUFFERED_H

#include <linux/mutex.h>
#include <linux/noritake-bus.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

struct i2c_client;
struct noritake_buffered;
struct noritake_buffered_ops;

/* What an I2C read gives once the module has no more to say. It is valid data too. */
#define NORITAKE_BUFFERED_PADDING 0xff

/**
 * struct noritake_buffered_config - a module's figures, and its driver's callbacks
 * @protocol: its busy line; all bytes go to port 0
 * @buffer_size: of each of its two buffers; 63 at most
 * @poll_ms: how often to look for reports, when no interrupt announces them
 * @spi_max_hz: fastest SPI clock
 * @spi_cs_setup_ns: from chip select to the first clock
 * @spi_gap_ns: after each SPI byte, and between two frames
 * @i2c_gap_ns: from a STOP to the next START
 * @uart: the settings that it offers, without a receive callback
 * @receive: takes the module's bytes in order, and must not use the link
 * @failed: told of an error that came up while listening; must not use the link
 */
struct noritake_buffered_config {
	struct noritake_protocol protocol;
	unsigned int buffer_size;
	unsigned int poll_ms;
	u32 spi_max_hz;
	u32 spi_cs_setup_ns;
	u32 spi_gap_ns;
	u32 i2c_gap_ns;
	struct noritake_uart_config uart;
	void (*receive)(struct noritake_buffered *link, const u8 *data, size_t len);
	void (*failed)(struct noritake_buffered *link, int err);
};

/**
 * struct noritake_buffered - a link; its driver embeds this and fills in @config
 * @config: the module's figures
 * @bus: the regmap bus underneath
 * @paced: writes wait for the busy signal. If not, the driver must itself keep
 *	from sending more than a bufferful behind a slow command.
 * @padded: %NORITAKE_BUFFERED_PADDING may follow what the module has to say
 * @no_answer: what to check if the module is silent
 */
struct noritake_buffered {
	const struct noritake_buffered_config *config;
	struct noritake_bus *bus;
	bool paced;
	bool padded;
	const char *no_answer;

	/* private: */
	const struct noritake_buffered_ops *ops;
	struct mutex wire; /* held for one write or one fetch; guards idle_interrupts */
	wait_queue_head_t received;
	struct delayed_work poll;
	int irq;
	unsigned int idle_interrupts;
	bool irq_stuck;
	bool listening;
};

/* Each returns 0, or a negative error code after logging the cause. */
int devm_noritake_buffered_spi(struct noritake_buffered *link, struct spi_device *spi);
int devm_noritake_buffered_i2c(struct noritake_buffered *link, struct i2c_client *client);
int devm_noritake_buffered_uart(struct noritake_buffered *link, struct serdev_device *serdev);

/* The caller keeps these four from running at the same time as each other. */
int noritake_buffered_write(struct noritake_buffered *link, const u8 *data, size_t len);
int noritake_buffered_drain(struct noritake_buffered *link);
int noritake_buffered_await(struct noritake_buffered *link,
			    bool (*done)(struct noritake_buffered *link));
void noritake_buffered_listen(struct noritake_buffered *link, bool listen);

#endif
