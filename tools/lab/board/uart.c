// SPDX-License-Identifier: GPL-2.0-only
/* A UART on the serial core, with a transmit FIFO and automatic CTS. */

#include <linux/irq.h>
#include <linux/module.h>
#include <linux/serdev.h>
#include <linux/serial_core.h>
#include <linux/tty_flip.h>

#include "sim.h"

#define PORTS		16
#define FIFO_SIZE	16
#define FASTEST_BAUD	4000000

/* One direction's shift register. */
struct shifter {
	struct hrtimer timer;
	bool busy;
	u8 byte;
	u64 end;
};

struct sim_uart {
	struct uart_port port;		/* its lock guards all below */
	struct sim_module *module;
	struct vfd_uart_format format;
	u64 character_ns;
	bool flow_wired, sending, receiving;
	DECLARE_KFIFO(fifo, u8, FIFO_SIZE);
	struct shifter tx, rx;
	struct sim_event arrival;	/* of the byte in @tx */
	struct vfd_uart_format arrival_format;
	u64 filled_at;			/* when the FIFO last ceased to be empty */
	struct sim_watch cts, start_bit;
	struct serdev_controller_ops serdev_ops;
	const struct serdev_controller_ops *tty_ops;
};

static struct uart_driver sim_serial = {
	.owner = THIS_MODULE,
	.driver_name = "vfd-sim",
	.dev_name = "ttyVFD",
	.nr = PORTS,
};

static struct sim_uart *to_sim(struct uart_port *port)
{
	return container_of(port, struct sim_uart, port);
}

static void shift(struct sim_uart *sim, struct shifter *shifter, u64 start)
{
	shifter->busy = true;
	shifter->end = start + sim->character_ns;
	hrtimer_start(&shifter->timer, shifter->end, HRTIMER_MODE_ABS);
}

/* An open CTS input never says "clear". */
static bool clear_to_send(struct sim_uart *sim)
{
	return sim->flow_wired && !sim_output(sim->module, VFD_OUT_BUSY);
}

static void byte_arrived(struct sim_module *m, struct sim_event *event)
{
	struct sim_uart *sim = container_of(event, struct sim_uart, arrival);

	vfd_uart_write(m->model, m->time, sim->tx.byte, &sim->arrival_format);
	m->counters.wire_bytes++;
}

/* The byte keeps its time on the wire even if its timer is late, as it can be on another CPU. */
static void send(struct sim_uart *sim, u64 start)
{
	struct sim_module *m = sim->module;

	shift(sim, &sim->tx, start);
	sim_enter(m, start);
	sim->arrival_format = sim->format;
	sim_schedule(m, &sim->arrival, byte_arrived, sim->tx.end);
	sim_leave(m);
}

static void transmit(struct sim_uart *sim, u64 now)
{
	struct uart_port *port = &sim->port;
	u8 byte;

	if (sim->sending && kfifo_len(&sim->fifo) <= FIFO_SIZE / 2) {
		while (!kfifo_is_full(&sim->fifo) && uart_fifo_get(port, &byte))
			kfifo_put(&sim->fifo, byte);
		if (kfifo_len(&port->state->port.xmit_fifo) < WAKEUP_CHARS)
			uart_write_wakeup(port);
	}
	if (sim->tx.busy || kfifo_is_empty(&sim->fifo))
		return;
	if ((port->status & UPSTAT_AUTOCTS) && !clear_to_send(sim)) {
		if (sim->flow_wired)
			sim_watch_set(&sim->cts, IRQ_TYPE_LEVEL_LOW);
	} else if (kfifo_get(&sim->fifo, &sim->tx.byte)) {
		send(sim, max(now, sim->filled_at));
	}
}

static enum hrtimer_restart byte_sent(struct hrtimer *timer)
{
	struct sim_uart *sim = container_of(timer, struct sim_uart, tx.timer);
	unsigned long flags;
	u64 now;

	uart_port_lock_irqsave(&sim->port, &flags);
	now = sim_enter(sim->module, sim->tx.end);
	sim_leave(sim->module);
	sim->tx.busy = false;
	/* The next follows without a gap, unless the module has lived past its end already. */
	transmit(sim, max(sim->tx.end, now - sim->character_ns));
	uart_port_unlock_irqrestore(&sim->port, flags);
	return HRTIMER_NORESTART;
}

static void cts_asserted(struct sim_watch *watch)
{
	struct sim_uart *sim = container_of(watch, struct sim_uart, cts);
	unsigned long flags;

	uart_port_lock_irqsave(&sim->port, &flags);
	transmit(sim, sim_now());
	uart_port_unlock_irqrestore(&sim->port, flags);
}

/* The module sends whether or not the port is open. */
static void receive(struct sim_uart *sim)
{
	struct sim_module *m = sim->module;
	u64 now = sim_enter(m, sim_now());
	int byte = vfd_uart_read(m->model, now);

	m->counters.wire_bytes += byte >= 0;
	sim_leave(m);
	if (byte < 0) {
		sim_watch_set(&sim->start_bit, IRQ_TYPE_LEVEL_HIGH);
		return;
	}
	sim->rx.byte = byte;
	shift(sim, &sim->rx, now);
}

static void start_bit_seen(struct sim_watch *watch)
{
	struct sim_uart *sim = container_of(watch, struct sim_uart, start_bit);
	unsigned long flags;

	uart_port_lock_irqsave(&sim->port, &flags);
	receive(sim);
	uart_port_unlock_irqrestore(&sim->port, flags);
}

static enum hrtimer_restart byte_received(struct hrtimer *timer)
{
	struct sim_uart *sim = container_of(timer, struct sim_uart, rx.timer);
	struct uart_port *port = &sim->port;
	unsigned long flags;

	uart_port_lock_irqsave(port, &flags);
	if (sim->receiving) {
		port->icount.rx++;
		tty_insert_flip_char(&port->state->port, sim->rx.byte, TTY_NORMAL);
		tty_flip_buffer_push(&port->state->port);
	}
	receive(sim);
	uart_port_unlock_irqrestore(port, flags);
	return HRTIMER_NORESTART;
}

static unsigned int sim_uart_tx_empty(struct uart_port *port)
{
	struct sim_uart *sim = to_sim(port);
	unsigned long flags;
	bool empty;

	uart_port_lock_irqsave(port, &flags);
	empty = !sim->tx.busy && kfifo_is_empty(&sim->fifo);
	uart_port_unlock_irqrestore(port, flags);
	return empty ? TIOCSER_TEMT : 0;
}

static void sim_uart_set_mctrl(struct uart_port *port, unsigned int lines)
{
	struct sim_module *m = to_sim(port)->module;

	sim_enter(m, sim_now());
	sim_set_pin(m, VFD_PIN_HOST_BUSY, !(lines & TIOCM_RTS));
	sim_leave(m);
}

static unsigned int sim_uart_get_mctrl(struct uart_port *port)
{
	return TIOCM_CAR | TIOCM_DSR | (clear_to_send(to_sim(port)) ? TIOCM_CTS : 0);
}

static void sim_uart_start_tx(struct uart_port *port)
{
	struct sim_uart *sim = to_sim(port);
	u64 now = sim_now();

	sim->sending = true;
	if (kfifo_is_empty(&sim->fifo))
		sim->filled_at = now;
	transmit(sim, now);
}

static void sim_uart_stop_tx(struct uart_port *port)
{
	to_sim(port)->sending = false;
}

static void sim_uart_stop_rx(struct uart_port *port)
{
	to_sim(port)->receiving = false;
}

static int sim_uart_startup(struct uart_port *port)
{
	unsigned long flags;

	uart_port_lock_irqsave(port, &flags);
	to_sim(port)->receiving = true;
	uart_port_unlock_irqrestore(port, flags);
	return 0;
}

/* What is still in the FIFO is lost, as when a real port loses its clock. */
static void sim_uart_shutdown(struct uart_port *port)
{
	struct sim_uart *sim = to_sim(port);
	unsigned long flags;

	uart_port_lock_irqsave(port, &flags);
	sim->sending = false;
	sim->receiving = false;
	kfifo_reset(&sim->fifo);
	sim_watch_set(&sim->cts, IRQ_TYPE_NONE);
	uart_port_unlock_irqrestore(port, flags);
}

static void sim_uart_set_termios(struct uart_port *port, struct ktermios *new,
				 const struct ktermios *old)
{
	unsigned int baud = uart_get_baud_rate(port, new, old, 1, FASTEST_BAUD);
	struct sim_uart *sim = to_sim(port);
	unsigned long flags;

	uart_port_lock_irqsave(port, &flags);
	new->c_cflag &= ~CMSPAR;
	sim->format.baud = baud;
	sim->format.data_bits = tty_get_char_size(new->c_cflag);
	sim->format.parity = !(new->c_cflag & PARENB) ? VFD_PARITY_NONE :
			     new->c_cflag & PARODD ? VFD_PARITY_ODD : VFD_PARITY_EVEN;
	sim->character_ns = DIV_ROUND_UP(tty_get_frame_size(new->c_cflag) * NSEC_PER_SEC, baud);
	uart_update_timeout(port, new->c_cflag, baud);
	port->status &= ~UPSTAT_AUTOCTS;
	if (new->c_cflag & CRTSCTS)
		port->status |= UPSTAT_AUTOCTS;
	transmit(sim, sim_now());
	uart_port_unlock_irqrestore(port, flags);
}

static const struct uart_ops sim_uart_ops = {
	.tx_empty = sim_uart_tx_empty,
	.set_mctrl = sim_uart_set_mctrl,
	.get_mctrl = sim_uart_get_mctrl,
	.start_tx = sim_uart_start_tx,
	.stop_tx = sim_uart_stop_tx,
	.stop_rx = sim_uart_stop_rx,
	.startup = sim_uart_startup,
	.shutdown = sim_uart_shutdown,
	.set_termios = sim_uart_set_termios,
};

static ssize_t write_or_fail(struct serdev_controller *controller, const u8 *bytes, size_t count)
{
	struct sim_uart *sim = container_of(controller->ops, struct sim_uart, serdev_ops);

	if (sim_take_error(&sim->module->bus_error))
		return -EIO;
	return sim->tty_ops->write_buf(controller, bytes, count);
}

/* The serial core gives a UART no way to fail a write, so bus errors go in just above it. */
static void intercept_writes(struct sim_uart *sim)
{
	struct serdev_controller *controller = sim->port.state->port.client_data;

	if (!controller)
		return;
	sim->tty_ops = controller->ops;
	sim->serdev_ops = *controller->ops;
	sim->serdev_ops.write_buf = write_or_fail;
	controller->ops = &sim->serdev_ops;
}

static int sim_uart_probe(struct platform_device *pdev)
{
	static unsigned int ports;
	struct sim_uart *sim = devm_kzalloc(&pdev->dev, sizeof(*sim), GFP_KERNEL);
	int ret;

	if (!sim)
		return -ENOMEM;
	sim->module = sim_module_of(&pdev->dev, 0);
	if (!sim->module || !sim->module->config.info)
		return -EINVAL;
	sim->flow_wired = sim->module->config.wired & BIT(VFD_PIN_HOST_BUSY);
	sim->character_ns = NSEC_PER_MSEC;
	INIT_KFIFO(sim->fifo);
	hrtimer_setup(&sim->tx.timer, byte_sent, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	hrtimer_setup(&sim->rx.timer, byte_received, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	sim_watch_init(&sim->cts, sim->module, VFD_OUT_BUSY, cts_asserted);
	sim_watch_init(&sim->start_bit, sim->module, VFD_OUT_UART_READY, start_bit_seen);

	sim->port.dev = &pdev->dev;
	sim->port.line = ports++;
	sim->port.type = PORT_GENERIC;
	sim->port.iotype = UPIO_MEM;
	sim->port.fifosize = FIFO_SIZE;
	sim->port.uartclk = 16 * FASTEST_BAUD;
	sim->port.ops = &sim_uart_ops;
	platform_set_drvdata(pdev, &sim->port);
	ret = uart_add_one_port(&sim_serial, &sim->port);
	if (ret)
		return ret;
	intercept_writes(sim);
	sim_watch_set(&sim->start_bit, IRQ_TYPE_LEVEL_HIGH);
	return 0;
}

static int sim_uart_suspend(struct device *dev)
{
	return uart_suspend_port(&sim_serial, dev_get_drvdata(dev));
}

static int sim_uart_resume(struct device *dev)
{
	return uart_resume_port(&sim_serial, dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_uart_pm, sim_uart_suspend, sim_uart_resume);

static const struct of_device_id sim_uart_ids[] = {
	{ .compatible = "vfd-sim,uart" },
	{ }
};

struct platform_driver sim_uart_driver = {
	.probe = sim_uart_probe,
	.driver = {
		.name = "vfd-sim-uart",
		.of_match_table = sim_uart_ids,
		.pm = pm_sleep_ptr(&sim_uart_pm),
		.suppress_bind_attrs = true,
	},
};

int sim_uart_register(void)
{
	return uart_register_driver(&sim_serial);
}
