/** What every subcommand is built on. */
@NullMarked
package org.otolith.cli.command;

import org.jspecify.annotations.NullMarked;
