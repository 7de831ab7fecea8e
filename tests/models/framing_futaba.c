// SPDX-License-Identifier: GPL-2.0
/* Futaba's framing: one command, with all its arguments, in each chip-select period. */
#include "chip.h"

const struct command *find_command(const struct command *commands, u8 opcode)
{
	for (const struct command *command = commands; command->run || command->store; command++)
		if ((opcode & ~command->free_bits) == command->opcode)
			return command;
	return NULL;
}

static const struct command *decode(struct chip *chip, u8 opcode)
{
	const struct controller *controller = chip->part->controller;
	const struct command *command;

	if (controller->hears && !controller->hears(chip, opcode))
		return NULL;
	command = controller->find(chip, opcode);
	if (!command)
		breach(chip, UNLISTED_COMMAND, "command %02X", opcode);
	return command;
}

static void futaba_byte(struct chip *chip, u32 index, u8 value)
{
	struct serial *serial = &chip->serial;
	const struct command *command;

	chip->traffic.bytes++;
	if (!index) {
		serial->command = decode(chip, value);
		chip->slots_redrawn = 0;
	}
	command = serial->command;
	if (!command)
		return;
	if (index <= command->arguments) {
		serial->head[index] = value;
		if (index == command->arguments && command->run)
			command->run(chip, serial->head);
	} else if (command->store) {
		command->store(chip, serial->head, index - command->arguments - 1, value);
	} else if (index == command->arguments + command->spare + 1U) {
		breach(chip, LONG_COMMAND, "command %02X takes %u arguments", serial->head[0],
		       command->arguments);
	}
	if (!chip->part->tube)
		note_glass(chip);
}

static void futaba_deselected(struct chip *chip, u32 count)
{
	const struct command *command = chip->serial.command;
	u32 head;

	if (!command)
		return;
	head = 1 + command->arguments;
	if (count < head + command->group || (command->group && (count - head) % command->group))
		breach(chip, SHORT_COMMAND, "command %02X ended after %u bytes",
		       chip->serial.head[0], count);
	/* A write to hidden memory changes no picture. */
	if (!chip->part->tube || (command->store && !chip->graphic.write_shows))
		return;
	chip->part->controller->inspect(chip);
	note_glass(chip);
}

const struct framing futaba_framing = {
	.rules = BIT(UNLISTED_COMMAND) | BIT(SHORT_COMMAND) | BIT(LONG_COMMAND),
	.byte = futaba_byte,
	.deselected = futaba_deselected,
};
